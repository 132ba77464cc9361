// The inequalities of the space theorem, and the samples of the plot.
#include "machine/bounds.h"
#include "machine/evaluate.h"
#include "machine/profile.h"
#include "session/arguments.h"
#include "support/generate.h"
#include "support/literal.h"
#include "unit/suites.h"

static const Derivation *inferred(Session *session, const char *text) {
    return argument_program(session, source_whole(source_new(NULL, text)));
}

static void require_bounds(const Derivation *derivation) {
    const Term *program = derivation_subject(derivation);
    Bounds bounds = bounds_of(derivation);
    for (BoundKind kind = 0; kind < BOUND_COUNT; kind++)
        REQUIRE(
            ((kind == BOUND_TIME || kind == BOUND_SHARP_TIME) && derivation_shares(derivation)) ||
                inequality_holds(bounds.of[kind]),
            "inequality %d fails for %s", (int)kind, bare_text(program));
    for (size_t i = 0; i < bounds.variables.count; i++)
        REQUIRE(inequality_holds(bounds.variables.items[i].occurrences), "%s in %s",
                bounds.variables.items[i].name->text, bare_text(program));
}

START_TEST(every_inequality_holds) {
    Session *session = test_session();
    Random random = {14};
    for (int i = 0; i < 1500; i++) {
        const Derivation *built =
            random_derivation(&random, type_boolean(), 1 + random_below(&random, 5));
        require_bounds(built);
        require_bounds(inferred(session, bare_text(derivation_subject(built))));
    }
}
END_TEST

typedef struct {
    uint64_t heads;
    uint64_t betas_and_ifs;
} Path;

START_TEST(what_is_measured_is_the_literal_machines) {
    Random random = {15};
    for (int i = 0; i < 500; i++) {
        const Derivation *derivation = random_derivation(&random, type_boolean(), 4);
        const char *text = bare_text(derivation_subject(derivation));
        Literal machine = {.subject = named_term(text)};
        VECTOR(Path) at_ifs = {0};
        Path path = {0};
        uint64_t most[BOUND_COUNT] = {0};
        for (bool running = true; running;) {
            uint64_t subject = named_size(machine.subject);
            uint64_t b_context = named_size(literal_b_context(&machine));
            uint64_t size = literal_size(&machine);
            uint64_t now[] = {
                size,       size - subject - b_context, subject, b_context, path.betas_and_ifs,
                path.heads, machine.b_context.count};
            for (BoundKind kind = 0; kind <= BOUND_FRAMES; kind++)
                most[kind] = MAX(most[kind], now[kind]);
            if (!(running = literal_step(&machine)))
                break;
            path.heads += machine.rule[0] == 'h';
            path.betas_and_ifs += machine.rule[0] == 'b' || machine.rule[0] == 'i';
            if (machine.rule[0] == 'i')
                PUSH(at_ifs, path);
            if (machine.rule[0] == 'r')
                path = at_ifs.items[--at_ifs.count];
        }
        Bounds bounds = bounds_of(derivation);
        for (BoundKind kind = 0; kind <= BOUND_FRAMES; kind++)
            REQUIRE(natural_is(bounds.of[kind].measured, most[kind]), "measure %d of %s", (int)kind,
                    text);
        Counts sliced = named_sliced_occurrences(named_term(text));
        REQUIRE(bounds.variables.count == sliced.count, "the binders of %s", text);
        for (size_t j = 0; j < sliced.count; j++)
            REQUIRE(natural_is(bounds.variables.items[j].occurrences.measured, sliced.items[j]),
                    "binder %zu of %s", j, text);
    }
}
END_TEST

START_TEST(sampling_keeps_the_peak) {
    Session *session = test_session();
    for (int n = 0; n <= 16; n++) {
        const Term *program = derivation_subject(
            inferred(session, string_format("#%d (\\x. if x then not x else x) (#9 not 1)", n)));
        Evaluation evaluation = evaluate(program);
        const Profile *profile = profile_of(program, evaluation.transitions);
        ck_assert_uint_eq(sample_size(profile_peak(profile, 0, 1)), evaluation.space);
        ck_assert(profile->is_complete);
        uint64_t greatest = 0;
        for (size_t column = 0; column < 77; column++)
            greatest = MAX(greatest, sample_size(profile_peak(profile, column, 77)));
        ck_assert_uint_eq(greatest, evaluation.space);
    }
}
END_TEST

void add_theorem_tests(TCase *tests) {
    tcase_add_test(tests, every_inequality_holds);
    tcase_add_test(tests, what_is_measured_is_the_literal_machines);
    tcase_add_test(tests, sampling_keeps_the_peak);
}
