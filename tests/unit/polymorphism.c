// Whether a term is accepted does not depend on how it is written.
#include "support/programs.h"
#include "unit/suites.h"

typedef enum { ACCEPTED, REFUSED, PART_REFUSED } Verdict;

static Verdict verdict_on(Session session, Program program) {
    text_of(&session, program.definitions);
    if (session.failures)
        return PART_REFUSED;
    const char *class =
        field(result_of(&session, string_format(":type %s", program.judgement)), "class");
    REQUIRE(!*class || string_equal(class, "type") || string_equal(class, "modal"), "%s: %s", class,
            program.judgement);
    return *class ? REFUSED : ACCEPTED;
}

// Reordering changes nothing. The other ways may also cure a refusal, as η does.
START_TEST(another_way_of_writing_costs_no_acceptance) {
    enum { SEEDS = 1000 };
    Way way = (Way)_i;
    Session *session = test_session();
    text_of(session, ":load paper");
    size_t verdicts[PART_REFUSED + 1] = {0};
    for (uint64_t seed = 0; seed < SEEDS; seed++) {
        Program plain = random_polymorphic_program(seed, WAY_PLAIN);
        Program other = random_polymorphic_program(seed, way);
        if (string_equal(plain.judgement, other.judgement))
            continue;
        Verdict first = verdict_on(*session, plain);
        Verdict second = verdict_on(*session, other);
        REQUIRE(first == second || second == PART_REFUSED ||
                    (second == ACCEPTED && way > WAY_PARTS_NAMED),
                "%s\nbut\n%s%s", plain.judgement, other.definitions, other.judgement);
        verdicts[second]++;
    }
    ck_assert(verdicts[ACCEPTED] > SEEDS / 5 && verdicts[REFUSED] > 0);
}
END_TEST

void add_polymorphism_tests(TCase *tests) {
    tcase_add_loop_test(tests, another_way_of_writing_costs_no_acceptance, WAY_PLAIN + 1,
                        WAY_COUNT);
}
