// Certificates against the runs that they bound, and the lemmas against their definitions.
#include "base/limit.h"
#include "base/memory.h"
#include "kernel/derived.h"
#include "machine/descent.h"
#include "machine/evaluate.h"
#include "machine/grades.h"
#include "machine/normalize.h"
#include "machine/occurrences.h"
#include "machine/readout.h"
#include "session/arguments.h"
#include "support/programs.h"
#include "support/runs.h"
#include "syntax/parse.h"
#include "unit/suites.h"

#include <string.h>

static Span span_of(const char *text) {
    return source_whole(source_new(NULL, text));
}

static const Certificate *certified(const Session *session, const char *function) {
    Judgement judgement = parse_whole_judgement(span_of(function));
    return certify_function(session, &judgement, NOWHERE);
}

static const Derivation *random_part(Random *random, const Type *type, bool may_share) {
    for (;;) {
        const Derivation *part = random_derivation(random, type, 1 + random_below(random, 4));
        if (may_share || !derivation_shares(part))
            return part;
    }
}

static const Type *function_type(const Type *domain, const Type *result) {
    return type_arrow(modal_linear(domain), result);
}

// Of a numeral and a string, which iterate steps on one random type.
static const char *random_function(Random *random, bool may_share) {
    static const char *const forms[] = {"\\n w. (%s) (n (%s) (w (%s) (%s)))",
                                        "\\n w. (%s) (n (n (%s)) (w (%s) (%s)))",
                                        "\\n w. (%s) (n ((%s) o w (%s)) (%s))"};
    const Type *state = random_type(random, 2);
    const Type *step = function_type(state, state);
    const Type *types[] = {function_type(state, type_boolean()), step,
                           function_type(type_boolean(), step), state};
    const char *parts[LENGTH(types)];
    for (size_t i = 0; i < LENGTH(types); i++)
        parts[i] = bare_text(derivation_subject(random_part(random, types[i], may_share)));
    return string_format(forms[random_below(random, LENGTH(forms))], parts[0], parts[1], parts[2],
                         parts[3]);
}

static void require_under_sharp(const SharpBounds *sharp, const uint64_t lengths[], Evaluation run,
                                const char *text) {
    REQUIRE(natural_compare(natural_new(run.space), sharp_space_at(sharp, lengths)) <= 0,
            "the sharp space of %s", text);
    REQUIRE(!sharp->time || natural_compare(run.transitions, sharp_time_at(sharp, lengths)) < 0,
            "the sharp time of %s", text);
}

// The inputs have unequal lengths, and some are empty.
static void require_sharp(const Certificate *certificate, Random *random, uint32_t longest,
                          const char *text) {
    const SharpBounds *sharp = &certificate->sharp;
    uint64_t *lengths = NEW_ARRAY(uint64_t, sharp->inputs.count);
    for (unsigned round = 0; round < 8; round++) {
        for (size_t i = 0; i < sharp->inputs.count; i++)
            lengths[i] = random_below(random, longest + 1);
        const Term *program = program_on(sharp, lengths, round, random);
        require_under_sharp(sharp, lengths, evaluate(program), text);
        if (!sharp->length)
            continue;
        const Term *result = normalize(term_part(term_part(program, 0), 0));
        uint64_t length = 1; // λs. s is the only other normal form
        if (!term_as_numeral(result, &length) && term_as_string(result))
            length = strlen(term_as_string(result));
        for (size_t i = 0; i < sharp->inputs.count; i++)
            lengths[i] = MAX(lengths[i], 1);
        REQUIRE(natural_compare(natural_new(length), polynomial_value(sharp->length, lengths)) <= 0,
                "the length of %s", text);
    }
}

static void require_bounded(const Session *session, Random *random, const char *function,
                            const Certificate *certificate) {
    for (uint32_t n = 0; n <= 3; n++) {
        Text bits = {0};
        for (uint32_t i = 0; i < n; i++)
            text_add_byte(&bits, random_below(random, 2) ? '1' : '0');
        const Term *program = derivation_subject(certificate->derivation);
        program = term_apply(program, derivation_subject(argument_derivation(
                                          session, span_of(string_format("#%u", n)))));
        program = term_apply(program,
                             derivation_subject(argument_derivation(
                                 session, span_of(string_format("\"%s\"", text_string(&bits))))));
        Evaluation run = evaluate(program);
        uint64_t r = MAX(n, certificate->rank);
        REQUIRE(natural_compare(natural_new(run.space), polynomial_at(certificate->space, r)) <= 0,
                "the space of %s at %u", function, n);
        REQUIRE(!certificate->time ||
                    natural_compare(run.transitions, polynomial_at(certificate->time, r)) < 0,
                "the time of %s at %u", function, n);
    }
}

START_TEST(no_run_passes_its_polynomial) {
    Session *session = test_session();
    Random random = {30};
    uint64_t in_p = 0;
    uint64_t rounds = seeded_count(120, 600);
    for (uint64_t round = 0; round < rounds; round++) {
        const char *function =
            string_format("n : N, w : S |- (%s) n w", random_function(&random, true));
        const Certificate *certificate = certified(session, function);
        require_bounded(session, &random, function, certificate);
        require_sharp(certificate, &random, 4, function);
        REQUIRE(!certificate->time == derivation_shares(certificate->derivation), "%s", function);
        in_p += certificate->time != NULL;
    }
    ck_assert_uint_gt(in_p, rounds / 6);
    ck_assert_uint_lt(in_p, rounds - rounds / 20);
}
END_TEST

START_TEST(no_program_passes_its_sharp_bounds) {
    Random random = {35};
    Session *session = test_session();
    text_of(session, ":load paper");
    size_t in_p = 0;
    uint64_t count = seeded_count(1000, 10000);
    for (uint64_t seed = 0; seed < count; seed++) {
        const Derivation *program =
            random_derivation(&random, type_boolean(), 3 + (unsigned)(seed % 3));
        SharpBounds sharp = sharp_bounds_of_program(program);
        const Term *subject = derivation_subject(program);
        require_under_sharp(&sharp, NULL, evaluate(subject), bare_text(subject));
        in_p += sharp.time != NULL;
        // These have ∀, definitions, tuples and results of every kind.
        const char *text = random_polymorphic_program(seed, WAY_PLAIN).judgement;
        const Certificate *certificate = seed % 4 ? NULL : certificate_of(session, text);
        if (certificate)
            require_sharp(certificate, &random, 4, text);
    }
    ck_assert(in_p > count / 4 && in_p < count);
}
END_TEST

START_TEST(no_function_of_the_library_passes_its_sharp_bounds) {
    Random random = {36};
    Session *session = test_session();
    Lines names = load_libraries(session);
    size_t functions = 0;
    for (size_t i = 0; i < names.count; i++) {
        const Certificate *certificate = certificate_of(session, names.items[i]);
        functions += certificate != NULL;
        for (uint64_t round = 0; round < seeded_count(1, 3) && certificate; round++)
            require_sharp(certificate, &random,
                          certificate->time ? (uint32_t)seeded_count(6, 9) : 3, names.items[i]);
    }
    ck_assert_uint_gt(functions, 60);
}
END_TEST

// Lowering the grade of any one claim to 1 must be noticed, since the grading is the least.
START_TEST(the_checker_refuses_a_grading_that_is_too_low) {
    const Derivation *program =
        certified(test_session(), "m : N, n : N |- mul (suc m) (add n #2)")->sharp.derivation;
    Grading grading = find_grading(program);
    ck_assert_ptr_nonnull(grading_check(program, grading));
    size_t lowered = 0;
    for (size_t i = 0; i < grading.count; i++) {
        const GradedType *claim = grading.items[i];
        if (polynomial_is(grade_of(claim), 1))
            continue;
        grading.items[i] =
            MAKE(GradedType, polynomial_term(1, 0), claim->domain, claim->result, NULL);
        ck_assert_ptr_null(grading_check(program, grading));
        grading.items[i] = claim;
        lowered++;
    }
    ck_assert_uint_gt(lowered, 5);
    grading.count--;
    ck_assert_ptr_null(grading_check(program, grading));
}
END_TEST

START_TEST(what_is_built_without_sharing_is_in_p) {
    Session *session = test_session();
    Random random = {31};
    int solved_again = 0;
    for (int round = 0; round < 2500; round++) {
        const Type *type =
            type_arrow((Modal){random_below(&random, 3), type_boolean()}, type_boolean());
        const char *function =
            round % 5 ? bare_text(derivation_subject(random_part(&random, type, false)))
                      : random_function(&random, false);
        const char *asked =
            string_format(round % 5 ? "b : B |- (%s) b" : "n : N, w : S |- (%s) n w", function);
        REQUIRE(certified(session, asked)->time, "%s", asked);
        solved_again +=
            round % 5 && derivation_shares(argument_derivation(session, span_of(function)));
    }
    ck_assert_int_gt(solved_again, 20);
}
END_TEST

START_TEST(certificates_have_their_known_figures) {
    static const char *const cases[][2] = {
        {"n : N |- n not 0", "\"degree\": 1, \"rank\": 1, \"weight\": [\"9\", \"5\"], \"space\": "
                             "[\"108\", \"69\", \"5\"], \"time\": [\"9\", \"6\"]"},
        {"\\n. n not 0", "\"time\": [\"9\", \"6\"]"},
        {"\\w. w (\\b r. r) 0", "\"weight\": [\"9\", \"7\"]"},
        {"n |- n (\\y. if y then y else y) 0", "\"time\": null, \"shared\": \"y\""},
        {"\\(n : N). add n n", "\"class\": \"P\""},
        {"\\n. every (\\b. n not b)", "\"class\": \"P\""},
        {"\\n. n (\\k b. every k) not 0", "\"shared\": \"f\""},
        {"\\n. n (\\k w. k w or k w) id 0", "\"shared\": \"k\""},
        {"\\b. if b then b else b", "\"class\": \"P\""},
        {"\\m n. <add m n, n not 0>", "\"class\": \"P\""},
        {"boxed", "\"class\": \"P\""},
        {"has_11", "\"class\": \"PSPACE\""},
        {"\\n. n #2", "no one type"},
        {"n : N |- n #2 not 0", "the degree is 1, 2 and 3"},
        {"add", "\"length\": [[\"1\", [1, 0]], [\"1\", [0, 1]]]"},
        {"mul", "\"length\": [[\"1\", [1, 1]]]"},
        {"\\k. k not 0", "\"inputs\": [\"k\"], \"from\": 1, \"time\": [[\"5\", [1]], [\"6\", "
                         "[0]]], \"space\": [[\"1/2\", [2]]"},
        {"\\m n. m n", "With both m and n as inputs"},
        {"m : N, n : N |- n (\\k s z. k (\\g h. h (g s)) (\\u. z) (\\u. u)) m", "\"class\": \"P\""},
        {"\\n. <\\s z. s (n s z), \\s z. z>", "\"class\": \"P\""},
        {"\\n. id @(B -o B) (\\x. x and x) (n not 0)", "\"class\": \"P\""},
        {"p : N * (B * S) |- fst p", "\"inputs\": [\"p[1]\", \"p[2]\", \"p[3]\"]"},
        {"\\p. let p be m, n in add m n", "\"class\": \"P\""},
        {"w : S, n : N |- n (\\f x. f (f x)) not (all w)", "each value of n "},
        {"n |- n (\\y. y and y) 0", "if y then 0 else 1) 0\"}"},
        {"\\m n. n #2 not (m not 0)", "no one type"},
        {"#5 (\\x. if x then x else x) 0", "takes no input"},
        {"f : B -o B |- f 0", "must have type B, N or S"},
        {"n : N, n : N |- n", "twice"},
        {"\\x. x x x", "\"error\""},
    };
    Session *session = test_session();
    text_of(session, ":load paper\nboxed : !(B -o B) = \\x. x and x");
    for (size_t i = 0; i < LENGTH(cases); i++) {
        const char *found =
            json_dumps(result_of(session, string_format(":complexity %s", cases[i][0])), 0);
        REQUIRE(strstr(found, cases[i][1]), "%s gives %s", cases[i][0], found);
    }
    ck_assert_ptr_nonnull(strstr(text_of(session, ":complexity \\n m. m n"), "a guess"));
    ck_assert_ptr_null(strstr(text_of(session, ":complexity all"), "a guess"));
}
END_TEST

START_TEST(growth_stays_under_its_bounds) {
    static const char *const families[] = {"n = 0..6 : mul #n #n not 0",
                                           "w in S 0..9 : len (append w w) not (all w)",
                                           "n in 0..6 : M #n"};
    Session *session = test_session();
    text_of(session, ":load paper");
    for (size_t i = 0; i < LENGTH(families); i++) {
        json_t *rows = json_object_get(
            result_of(session, string_format(":growth bound %s", families[i])), "rows");
        ck_assert_uint_ge(json_array_size(rows), 7);
        for (size_t j = 0; j < json_array_size(rows); j++) {
            json_t *row = json_array_get(rows, j);
            ck_assert_uint_le(number_field(row, "space"), number_field(row, "space_bound"));
            ck_assert(i == 2 ? !*field(row, "time_bound")
                             : number_field(row, "transitions") < number_field(row, "time_bound"));
        }
    }
    json_t *rows = json_object_get(
        result_of(session, ":growth w in S 3..3 : w (\\b r. if b then r else not r) 0"), "rows");
    ck_assert_str_eq(field(json_array_get(rows, 0), "slowest"), "111");
}
END_TEST

START_TEST(the_polynomial_is_the_weight) {
    Random random = {32};
    for (int round = 0; round < 1500; round++) {
        const Derivation *derivation = random_derivation(&random, random_type(&random, 2), 4);
        Weight weight = weight_in_r(derivation, WEIGHT_SPACE);
        for (uint64_t r = 1; r < 20; r *= 2) {
            int order = natural_compare(derivation_weight(derivation, r),
                                        polynomial_at(weight.polynomial, r));
            REQUIRE(weight.is_exact ? order == 0 : order <= 0, "%s",
                    bare_text(derivation_subject(derivation)));
        }
    }
    // One branch weighs r + 3 and the other 7, so each is the greater somewhere.
    const char *crossing =
        text_of(test_session(), ":type r = 9 : if 0 then (\\(x : !B). 0) 0 else id (id 0)");
    ck_assert_msg(strstr(crossing, "δ(Π, r) ≤ r + 8; at r = 9 it is 13"), "%s", crossing);
}
END_TEST

START_TEST(the_weight_of_the_closure_falls) {
    Random random = {33};
    for (int round = 0; round < 300; round++) {
        const Derivation *program = random_derivation(&random, type_boolean(), 4);
        const char *text = bare_text(derivation_subject(program));
        uint32_t rank = derivation_step(program)->rank;
        Machine machine = machine_start(derivation_subject(program));
        while (machine_step(&machine) && machine.moves < 40) {
            Descent path = descent_to(program, machine.step);
            REQUIRE(path.count == 1 + machine.bindings.count + machine.measures.ifs,
                    "the path in %s", text);
            REQUIRE(term_equal(derivation_subject(LAST(path).closure),
                               readout_subject(&(Readout){.machine = &machine, .closes = true})),
                    "the closure in %s", text);
            REQUIRE(natural_compare(derivation_weight(LAST(path).closure, rank),
                                    derivation_weight(path.items[path.count - 2].closure, rank)) <
                        0,
                    "the weight in %s", text);
        }
    }
}
END_TEST

// The paper's definition, case by case.
static uint64_t literal_height(const Derivation *derivation, const Variable *variable) {
    const Step *step = derivation_step(derivation_spell_out(derivation));
    if (step->rule == RULE_AXIOM || (step->rule == RULE_WEAKEN && step->variable == variable))
        return 0;
    bool merges = step->rule == RULE_MULTIPLEXOR && step->variable == variable;
    uint64_t most = 0;
    for (size_t i = 0; i < (merges ? step->count : step->premise_count); i++) {
        const Derivation *premise = step->premises[merges ? 0 : i];
        const Variable *there = merges ? step->copies[i] : variable;
        uint64_t height = context_find(derivation_step(premise)->context, there)
                              ? literal_height(premise, there)
                              : 0;
        most = MAX(most, height);
    }
    return most + 1;
}

static size_t require_heights(const Derivation *derivation) {
    const Step *step = derivation_step(derivation);
    size_t count = context_count(step->context);
    for (size_t i = 0; i < count; i++) {
        const Assumption *assumption = context_at(step->context, i);
        const Term *subject = derivation_subject(derivation);
        REQUIRE(variable_height(derivation, assumption->variable) ==
                    literal_height(derivation, assumption->variable),
                "%s", bare_text(subject));
        REQUIRE(sliced_occurrences(subject, assumption->variable) <=
                    natural_saturated(natural_scaled_power(1, step->rank, assumption->type.bangs)),
                "%s", bare_text(subject));
    }
    for (unsigned i = 0; i < step->premise_count; i++)
        count += require_heights(step->premises[i]);
    return count;
}

START_TEST(heights_and_slices_are_the_papers) {
    Random random = {34};
    size_t checked = 0;
    for (int round = 0; round < 300; round++)
        checked += require_heights(random_derivation(&random, random_type(&random, 3), 3));
    ck_assert_uint_gt(checked, 1000);
    json_t *variables = json_object_get(
        result_of(test_session(), ":bounds f, x |- if f x then f (f x) else x"), "variables");
    ck_assert_str_eq(field(json_array_get(variables, 0), "measured"), "2");
    ck_assert_str_eq(field(json_array_get(variables, 1), "measured"), "1");
}
END_TEST

void add_complexity_tests(TCase *tests) {
    tcase_add_test(tests, no_run_passes_its_polynomial);
    tcase_add_test(tests, no_program_passes_its_sharp_bounds);
    tcase_add_test(tests, no_function_of_the_library_passes_its_sharp_bounds);
    tcase_add_test(tests, the_checker_refuses_a_grading_that_is_too_low);
    tcase_add_test(tests, what_is_built_without_sharing_is_in_p);
    tcase_add_test(tests, certificates_have_their_known_figures);
    tcase_add_test(tests, growth_stays_under_its_bounds);
    tcase_add_test(tests, the_polynomial_is_the_weight);
    tcase_add_test(tests, the_weight_of_the_closure_falls);
    tcase_add_test(tests, heights_and_slices_are_the_papers);
}
