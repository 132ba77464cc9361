// The stepper and the evaluator, against the machine of the paper's table.
#include "base/memory.h"
#include "export/results.h"
#include "infer/core.h"
#include "machine/evaluate.h"
#include "machine/normalize.h"
#include "machine/run.h"
#include "support/generate.h"
#include "support/harness.h"
#include "support/literal.h"
#include "syntax/parse.h"
#include "unit/suites.h"

START_TEST(the_papers_example_has_its_trace) {
    Session *session = test_session();
    session->json = true;
    ck_assert(string_equal(text_of(session, ":trace (\\f z. f (f z)) (\\x. if x then x else x) 0"),
                           project_file("tests/cases/example-trace.jsonl")->text));
}
END_TEST

START_TEST(the_table_of_cases_holds) {
    static const char *const keys[] = {"value", "transitions", "space", "size"};
    Span rest = source_whole(project_file("tests/cases/evaluation.tsv"));
    Span line;
    size_t rows = 0;
    for (span_next_line(&rest, &line); span_next_line(&rest, &line); rows++) {
        const char **row = split_fields(line).items;
        Session *session = test_session();
        if (*row[5])
            text_of(session, string_format(":load %s/%s", project_path("tests/cases"), row[5]));
        json_t *result = result_of(session, row[0]);
        for (size_t i = 0; i < LENGTH(keys); i++)
            ck_assert_str_eq(field(result, keys[i]), row[i + 1]);
    }
    ck_assert_uint_gt(rows, 15);
}
END_TEST

// The literal machine numbers its copies in one sequence; this gives them the product's names.
typedef VECTOR(const char *) CopyList;

static bool same_term(const Named *literal, const CopyList *copies, const char *shown) {
    const Named *term = named_term(shown);
    for (size_t i = 0; i < copies->count; i++)
        term = named_substitute(term, symbol(copies->items[i]),
                                named_atom(string_format("copy?%zu", i + 1)));
    return named_equal(literal, term);
}

static bool same_m_context(const Assignment *literal, const CopyList *copies, const json_t *shown) {
    for (size_t i = json_array_size(shown); i-- > 0; literal = literal->earlier) {
        const json_t *pair = json_array_get(shown, i);
        if (!literal ||
            !same_term(named_atom(literal->name->text), copies,
                       json_string_value(json_array_get(pair, 0))) ||
            !same_term(literal->term, copies, json_string_value(json_array_get(pair, 1))))
            return false;
    }
    return !literal;
}

static bool same_configuration(const Literal *literal, const CopyList *copies,
                               const json_t *shown) {
    const json_t *stack = json_object_get(shown, "m_stack");
    bool same = json_array_size(stack) == literal->m_stack.count &&
                string_equal(field(shown, "rule"), literal->rule);
    for (size_t i = 0; same && i < literal->m_stack.count; i++)
        same = same_m_context(literal->m_stack.items[i], copies, json_array_get(stack, i));
    return same &&
           same_m_context(literal->m_context, copies, json_object_get(shown, "m_context")) &&
           same_term(literal->subject, copies, field(shown, "term")) &&
           same_term(literal_b_context(literal), copies, field(shown, "b_context")) &&
           literal_size(literal) == number_field(shown, "size");
}

START_TEST(every_configuration_is_the_literal_machines) {
    Session *session = test_session();
    Random random = {6};
    for (int i = 0; i < 150; i++) {
        const char *program = bare_text(random_program(&random));
        json_t *trace = results_of(session, string_format(":trace %s", program));
        Literal literal = {.subject = named_term(program), .rule = ""};
        CopyList copies = {0};
        for (size_t step = 0; step < json_array_size(trace); step++) {
            const json_t *shown = json_array_get(trace, step);
            const json_t *context = json_object_get(shown, "m_context");
            if (string_equal(field(shown, "rule"), "beta"))
                PUSH(copies, json_string_value(json_array_get(
                                 json_array_get(context, json_array_size(context) - 1), 0)));
            REQUIRE(same_configuration(&literal, &copies, shown), "step %zu of %s", step, program);
            REQUIRE(literal_step(&literal) == (step + 1 < json_array_size(trace)), "the end of %s",
                    program);
        }
    }
}
END_TEST

static void require_outcome(const Term *program, Outcome expected) {
    Evaluation found = evaluate(program);
    REQUIRE((found.value == BOOLEAN_0) == (expected.value == symbol("0")) &&
                !natural_compare(found.transitions, expected.transitions) &&
                found.space == expected.space,
            "%s: %s transitions and space %s, not %s and %s", bare_text(program),
            natural_digits(found.transitions), with_commas(found.space),
            natural_digits(expected.transitions), with_commas(expected.space));
}

// (λf. f (… (f b))) step
static const Term *iterated(const Term *step, unsigned times, Boolean start) {
    const Term *body = term_boolean(start);
    while (times--)
        body = term_apply(term_bound(0), body);
    return term_apply(term_lambda(variable_new(symbol("g"), SUGAR_NONE), body), step);
}

static const Term *random_step(Random *random) {
    return derivation_subject(
        random_derivation(random, type_arrow(modal_linear(type_boolean()), type_boolean()), 3));
}

START_TEST(the_evaluator_agrees_with_the_literal_machine) {
    Random random = {7};
    for (int i = 0; i < 3000; i++) {
        const Term *program =
            i % 3 ? random_program(&random) : iterated(random_step(&random), 3, BOOLEAN_1);
        Outcome expected = literal_run(bare_text(program));
        require_outcome(program, expected);
        require_outcome(program, literal_run_remembering(bare_text(program)));
        REQUIRE(term_equal(normalize(program), term_boolean(evaluate(program).value)),
                "the normal form of %s", bare_text(program));
    }
}
END_TEST

// Booleans under many binders: far variables, tests of tests, aliases and closures that go back to
// older environments, which is what the display and the compiled tests must get right.
static const char *random_deep(Random *random, unsigned variables, unsigned fuel) {
    if (!fuel)
        return variables && random_below(random, 8)
                   ? string_format("v%u", random_below(random, variables))
               : random_below(random, 2) ? "0"
                                         : "1";
    uint32_t form = random_below(random, 7);
    const char *small = random_deep(random, variables, random_below(random, MIN(fuel, 4)));
    const char *other = random_deep(random, variables, random_below(random, MIN(fuel, 2)));
    const char *large = random_deep(random, variables + (form < 5), fuel - 1);
    if (form < 4)
        return string_format("((\\v%u. %s) %s)", variables, large, small);
    if (form == 4)
        return string_format("((\\f. if f %s then f %s else f 1) (\\v%u. %s))", small, other,
                             variables, large);
    return form == 5 ? string_format("(if %s then %s else %s)", large, small, other)
                     : string_format("(if %s then %s else %s)", small, large, other);
}

static const Term *term_of(const char *text) {
    Judgement judgement = parse_whole_judgement(source_whole(source_new(NULL, text)));
    return core_erase(core_expand(&(Scope){0}, &judgement, (Extras){0}));
}

START_TEST(deep_environments_agree_too) {
    Random random = {19};
    for (int i = 0; i < 1200; i++) {
        const char *text = random_deep(&random, 0, 6 + random_below(&random, 16));
        require_outcome(term_of(text), i % 12 ? literal_run_remembering(text) : literal_run(text));
    }
}
END_TEST

static const char *random_decision(Random *random, unsigned variables, unsigned depth) {
    if (!depth)
        return random_below(random, 6) ? string_format("v%u", random_below(random, variables))
                                       : "1";
    const char *test = random_decision(random, variables, depth - 1);
    const char *first = random_decision(random, variables, random_below(random, depth));
    return string_format("(if %s then %s else %s)", test, first,
                         random_decision(random, variables, depth - 1));
}

// Its variables are constants in some runs only, and some are too far out to be kept as bits.
START_TEST(a_decision_on_bits_has_the_same_figures) {
    static const char *const binders[] = {
        "(\\v%u. %s) 0", "(\\v%u. %s) 1", "(\\f. f 0 and f 1) (\\v%u. %s)",
        "(\\v%u. %s) (if 0 then 1 else 0)", "(\\w. (\\v%u. %s) w) 1"};
    Random random = {22};
    for (unsigned i = 0; i < 300; i++) {
        unsigned variables = i % 10 ? 1 + random_below(&random, 6) : 28 + random_below(&random, 8);
        const char *text = random_decision(&random, variables, 3 + i % 2);
        for (unsigned v = variables; v-- > 0;)
            text = string_format(
                binders[random_below(&random, variables > 6 ? 2 : LENGTH(binders))], v, text);
        text = bare_text(term_of(text));
        require_outcome(term_of(text), literal_run(text));
    }
}
END_TEST

// Church data hands its arguments on, and the steps test what is bound further out.
static const char *random_fold(Random *random) {
    static const char *const wrappers[] = {
        "\\c z. s c z", "\\c. s c", "\\c z. s (\\b. c (not b)) z",
        "\\c z. s (\\b r. c b r) (c v1 z)", "\\c z. (\\d y. s d y) c z"};
    const char *not = "(\\x. if x then 1 else 0)";
    const char *first = wrappers[random_below(random, LENGTH(wrappers))];
    const char *second = wrappers[random_below(random, LENGTH(wrappers))];
    const char *start = random_deep(random, 2, 3);
    const char *step = random_deep(random, 4, 4);
    return string_format(
        "(\\not v0 v1. #3 (\\h s. h (%s) and not (h (%s)) or v0) "
        "(\\s. s (\\v2 v3. if %s then v2 else %s) 1) \"01\") %s 1 (if 0 then 1 else 0)",
        first, second, start, step, not );
}

START_TEST(what_is_compiled_away_still_counts) {
    Random random = {21};
    for (int i = 0; i < 300; i++) {
        const char *text = bare_text(term_of(random_fold(&random)));
        require_outcome(term_of(text), literal_run_remembering(text));
    }
}
END_TEST

// Only (if) meets the inner test again, so no binding's record could stand for it.
START_TEST(a_test_is_kept_while_its_variables_are) {
    static const char rest[] = "(\\k b. (\\f. f 0 and f 1) (\\x. k b and 0)) (\\b. b) 0";
    const char *text = bare_text(term_of(string_format("#6 %s", rest)));
    require_outcome(term_of(text), literal_run(text));
    const Term *huge = term_of(string_format("#90 %s", rest));
    Natural transitions = evaluate(huge).transitions;
    ck_assert_int_gt(natural_compare(transitions, natural_scaled_power(1, 2, 90)), 0);
    const Run *end = run_seek(run_start(huge), NULL, (Stop){0});
    ck_assert_str_eq(natural_digits(tally_value(end->machine.step)), natural_digits(transitions));
}
END_TEST

// The stack crosses from chunk to chunk many times, in tests and in records.
START_TEST(deep_stacks_agree_too) {
    Random random = {20};
    for (int i = 0; i < 12; i++) {
        const char *step = bare_text(random_step(&random));
        const char *text = bare_text(term_of(
            string_format("#3 (\\y. if #%u (\\x. (%s) (if x then x else 0)) y then y else 1) 0",
                          150 + random_below(&random, 100), step)));
        require_outcome(term_of(text), literal_run_remembering(text));
    }
}
END_TEST

START_TEST(counts_pass_64_bits) {
    Random random = {8};
    size_t large = 0;
    for (int i = 0; i < 400; i++) {
        const Term *program = iterated(random_step(&random), 60 + random_below(&random, 40),
                                       i % 2 ? BOOLEAN_0 : BOOLEAN_1);
        Outcome expected = literal_run_remembering(bare_text(program));
        require_outcome(program, expected);
        large += natural_compare(expected.transitions, natural_new(UINT64_MAX)) > 0;
    }
    ck_assert_uint_gt(large, 20);

    json_t *result = result_of(test_session(), "#1000 (\\x. if x then x else x) 0");
    Natural transitions = natural_subtract(natural_scaled_power(7, 2, 1000), natural_new(4));
    ck_assert_str_eq(field(result, "transitions"), natural_digits(transitions));
    ck_assert_str_eq(field(result, "space"), "504510");
}
END_TEST

START_TEST(going_back_gives_what_going_forward_gave) {
    static const char start[] = ":step #18 (\\x. if x then x else x) 0";
    static const unsigned steps[] = {1800000, 1799999, 262144, 262143, 1500000, 3, 900000, 0};
    Session *session = test_session();
    text_of(session, start);
    for (size_t i = 0; i < LENGTH(steps); i++) {
        const char *move = string_format(":goto %u", steps[i]);
        json_t *fresh = result_of(test_session(), string_format("%s\n%s", start, move));
        ck_assert_uint_eq(number_field(fresh, "step"), steps[i]);
        ck_assert(json_equal(result_of(session, move), fresh));
    }
}
END_TEST

void add_machine_tests(TCase *tests) {
    tcase_add_test(tests, the_papers_example_has_its_trace);
    tcase_add_test(tests, the_table_of_cases_holds);
    tcase_add_test(tests, every_configuration_is_the_literal_machines);
    tcase_add_test(tests, the_evaluator_agrees_with_the_literal_machine);
    tcase_add_test(tests, deep_environments_agree_too);
    tcase_add_test(tests, a_decision_on_bits_has_the_same_figures);
    tcase_add_test(tests, what_is_compiled_away_still_counts);
    tcase_add_test(tests, a_test_is_kept_while_its_variables_are);
    tcase_add_test(tests, deep_stacks_agree_too);
    tcase_add_test(tests, counts_pass_64_bits);
    tcase_add_test(tests, going_back_gives_what_going_forward_gave);
}
