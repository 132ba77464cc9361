// Natural numbers, against GMP's own integers.
#include "base/natural.h"
#include "base/memory.h"
#include "support/generate.h"
#include "unit/suites.h"

#include <gmp.h>
#include <math.h>

// Runs of 9 and of 0 make long carries and borrows.
static const char *random_digits(Random *random) {
    static const char *const pieces[] = {"0",
                                         "1",
                                         "7",
                                         "4294967296",
                                         "18446744073709551615",
                                         "99999999999999999999",
                                         "00000000000000000000"};
    Text text = {0};
    for (size_t count = 1 + random_below(random, random_below(random, 8) ? 3 : 300); count; count--)
        text_add(&text, pieces[random_below(random, LENGTH(pieces))]);
    return text_string(&text);
}

static void require_same(Natural found, mpz_srcptr expected) {
    const char *digits = mpz_get_str(NULL, 10, expected);
    REQUIRE(string_equal(natural_digits(found), digits), "%s for %s", natural_digits(found),
            digits);
    uint64_t saturated;
    string_to_number(digits, &saturated);
    REQUIRE(natural_saturated(found) == saturated &&
                natural_is(found, saturated) == (mpz_sizeinbase(expected, 2) <= 64),
            "%s in 64 bits", digits);
}

START_TEST(arithmetic_agrees_with_mpz) {
    Random random = {21};
    mpz_t x, y, result;
    mpz_inits(x, y, result, NULL);
    for (unsigned i = 0; i < 2000; i++) {
        const char *digits[] = {random_digits(&random), random_digits(&random)};
        Natural a = natural_parse(digits[0]);
        Natural b = natural_parse(digits[1]);
        mpz_set_str(x, digits[0], 10);
        mpz_set_str(y, digits[1], 10);
        mpz_add(result, x, y);
        require_same(natural_add(a, b), result);
        mpz_mul(result, x, y);
        require_same(natural_multiply(a, b), result);
        mpz_sub(result, x, mpz_cmp(x, y) < 0 ? x : y);
        require_same(natural_subtract(a, b), result);
        REQUIRE((natural_compare(a, b) < 0) == (mpz_cmp(x, y) < 0) &&
                    !natural_compare(a, b) == !mpz_cmp(x, y),
                "%s against %s", digits[0], digits[1]);
        mpz_ui_pow_ui(result, i, i % 90);
        mpz_mul_ui(result, result, i % 7);
        require_same(natural_scaled_power(i % 7, i, i % 90), result);
        REQUIRE(!mpz_sgn(y) ||
                    fabs(natural_ratio(natural_multiply(b, natural_new(i)), b) - i) < 1e-9,
                "%u times %s", i, digits[1]);
    }
}
END_TEST

void add_natural_tests(TCase *tests) {
    tcase_add_test(tests, arithmetic_agrees_with_mpz);
}
