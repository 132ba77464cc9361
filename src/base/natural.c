#include "base/natural.h"

#include "base/memory.h"

_Static_assert(sizeof(unsigned long) == sizeof(uint64_t), "GMP's small operands must hold 64 bits");

mpz_ptr natural_new(uint64_t value) {
    mpz_ptr number = memory_allocate(sizeof(mpz_t));
    mpz_init_set_ui(number, value);
    return number;
}

Natural natural_scaled_power(uint64_t factor, uint64_t base, uint64_t exponent) {
    mpz_ptr number = natural_new(base);
    mpz_pow_ui(number, number, exponent);
    mpz_mul_ui(number, number, factor);
    return number;
}

const char *natural_digits(Natural number) {
    return mpz_get_str(memory_allocate_bytes(mpz_sizeinbase(number, 10) + 2), 10, number);
}
