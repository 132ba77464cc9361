// Generated terms against direct computation.
#include "base/memory.h"
#include "export/results.h"
#include "session/files.h"
#include "session/writing.h"
#include "support/checker.h"
#include "support/generate.h"
#include "support/named.h"
#include "unit/suites.h"

#include <stdlib.h>
#include <string.h>

START_TEST(polynomials_have_the_lemmas_type_and_their_values) {
    Session *session = test_session();
    Random random = {16};
    for (int round = 0; round < 40; round++) {
        unsigned degree = random_below(&random, 5);
        unsigned n = random_below(&random, 4);
        unsigned value = 0;
        Text text = {0};
        for (unsigned power = degree + 1; power-- > 0;) {
            unsigned coefficient = random_below(&random, 3) + (power == degree);
            text_format(&text, "%un^%u%s", coefficient, power, power ? " + " : "");
            value = value * n + coefficient;
        }
        json_t *defined = result_of(session, string_format(":poly p %s", text_string(&text)));
        ck_assert_str_eq(field(defined, "type"),
                         field(result_of(session, string_format(":type \\n. #0 : !^%u N -o N[%u]",
                                                                degree, 2 * degree + 1)),
                               "type"));
        ck_assert(named_equal(
            named_term(field(result_of(session, string_format("p #%u", n)), "term")),
            named_term(field(result_of(session, string_format("#%u", value)), "term"))));
    }
    ck_assert_ptr_null(check_derivation(result_of(session, ":poly p (n + 1)^2\n:derive p")));
}
END_TEST

enum { VARIABLES = 7, CLAUSES = 9, WIDTH = 3 };

typedef struct {
    int order[VARIABLES];
    char quantifier[VARIABLES];  // f for a free variable, which comes first
    int clauses[CLAUSES][WIDTH]; // 0 for no literal
    unsigned clause_count;
} Formula3;

static bool holds(const Formula3 *formula, unsigned position, unsigned assignment) {
    if (position < VARIABLES) {
        bool without = holds(formula, position + 1, assignment);
        bool with = holds(formula, position + 1, assignment | 1U << formula->order[position]);
        return formula->quantifier[position] == 'a' ? without && with : without || with;
    }
    for (unsigned i = 0; i < formula->clause_count; i++) {
        bool satisfied = false;
        for (const int *literal = formula->clauses[i]; literal < formula->clauses[i] + WIDTH;
             literal++)
            satisfied |= *literal && (*literal > 0) == (assignment >> abs(*literal) & 1);
        if (!satisfied)
            return false;
    }
    return true;
}

static const char *random_formula(Random *random, Formula3 *formula) {
    static const char *const gaps[] = {" ", " ", "\n", "\nc a comment\n", "\t"};
    Text text = {0};
    formula->clause_count = random_below(random, CLAUSES + 1);
    text_format(&text, "c generated\np cnf %d %u\n", VARIABLES, formula->clause_count);
    for (unsigned i = 0, free = random_below(random, 3), shift = random_below(random, VARIABLES);
         i < VARIABLES; i++) {
        formula->order[i] = 1 + (int)((3 * i + shift) % VARIABLES);
        formula->quantifier[i] = "faee"[i < free ? 0 : 1 + random_below(random, 3)];
        if (i >= free)
            text_format(&text, "%c %d 0\n", formula->quantifier[i], formula->order[i]);
    }
    for (unsigned i = 0; i < formula->clause_count; i++) {
        for (int *literal = formula->clauses[i]; literal < formula->clauses[i] + WIDTH; literal++) {
            *literal = (int)random_below(random, 2 * VARIABLES + 1) - VARIABLES;
            if (*literal)
                text_format(&text, "%d%s", *literal, gaps[random_below(random, LENGTH(gaps))]);
        }
        text_format(&text, "0%s", gaps[random_below(random, LENGTH(gaps))]);
    }
    text_add(&text, random_below(random, 4) ? "" : "\n%\n0\n");
    return text_string(&text);
}

START_TEST(formulas_agree_with_brute_force) {
    enter_scratch_folder();
    Session *session = test_session();
    Random random = {17};
    size_t true_ones = 0;
    for (int round = 0; round < 400; round++) {
        Formula3 formula;
        const char *text = random_formula(&random, &formula);
        file_write("f.qdimacs", text, NOWHERE);
        json_t *result = result_of(session, ":qbf formula f.qdimacs\nformula");
        REQUIRE(!session->failures && number_field(result, "degree") == 0 &&
                    (number_field(result, "value") == 0) == holds(&formula, 0, 0),
                "%s", text);
        true_ones += holds(&formula, 0, 0);
    }
    ck_assert(true_ones > 50 && true_ones < 350);
    ck_assert_ptr_null(
        check_derivation(result_of(session, ":qbf game examples/game.qdimacs\n:derive game")));
}
END_TEST

START_TEST(a_failing_branch_ends_early) {
    enter_scratch_folder();
    Text text = {0};
    text_add(&text, "p cnf 60 60\n");
    for (int variable = 1; variable <= 60; variable++)
        text_format(&text, "-%d 0\n", variable);
    file_write("units.cnf", text_string(&text), NOWHERE);
    json_t *result = result_of(test_session(), ":set max-steps 5000\n:qbf units units.cnf\nunits");
    ck_assert_str_eq(field(result, "value"), "0");
}
END_TEST

START_TEST(generated_terms_survive_redefinition_and_saving) {
    enter_scratch_folder();
    Session *session = test_session();
    text_of(session, "add = 0\nsnd = 0\ntype N = B\n:atm parity examples/parity.tm\n:poly p n + "
                     "1\n:qbf pigeons examples/pigeons.cnf\n:save saved");
    Session *fresh = test_session();
    text_of(fresh, ":load saved\n:step parity \"1\"\n:next 100");
    ck_assert_uint_eq(session->failures + fresh->failures, 0);
    ck_assert(is_true(fresh, "parity \"11\"") && is_true(fresh, "p #1 not 0") &&
              !is_true(fresh, "pigeons"));
    ck_assert(json_equal(result_of(session, "parity \"10\""), result_of(fresh, "parity \"10\"")));
    ck_assert_ptr_null(check_derivation(result_of(fresh, ":derive parity_Tr1")));
}
END_TEST

START_TEST(a_malformed_file_gets_its_line_and_defines_nothing) {
    static const struct {
        const char *command;
        const char *text;
        const char *line;
        const char *cause;
    } cases[] = {{"qbf", "", "1", "header"},
                 {"qbf", "c\n1 2 0\n", "2", "header"},
                 {"qbf", "p cnf two 1\n", "1", "two numbers"},
                 {"qbf", "p dnf 1 1\n", "1", "p cnf"},
                 {"qbf", "p cnf 1 1\np cnf 1 1\n", "2", "second"},
                 {"qbf", "p cnf 2 1\n1 x 0\n", "2", "`x`"},
                 {"qbf", "p cnf 2 1\n1 0\na 2 0\n", "3", "before the first clause"},
                 {"qbf", "p cnf 2 1\na 1 0\ne 1 0\n", "3", "twice"},
                 {"qbf", "p cnf 2 1\na -1 0\n", "2", "negated"},
                 {"qbf", "p cnf 2 1\ne 1\n2 0\n", "2", "does not end with 0"},
                 {"qbf", "p cnf 1 1\n99999999999 0\n", "2", "limit"},
                 {"atm", "; nothing\n", "1", "no rule"},
                 {"atm", "0 0 0 r\n", "1", "five fields"},
                 {"atm", "\n0 0 0 up 0\n", "2", "l, r or *"},
                 {"atm", "0 ab 0 r 0\n", "1", "one character"},
                 {"atm", "0 0 0 r q\n; universal: p\n", "2", "state p"},
                 {"atm", "0 0 0 r halt\n; universal: 0,halt\n", "2", "halts"},
                 {"atm", "0 0 0 r 0\n\n; time: n - 1\n", "3", "minus"},
                 {"atm", "0 0 0 r 0\n; time: n\n; time: 2n\n", "3", "twice"},
                 {"atm", "0 0 0 r q\n; start: p\n", "2", "state p"},
                 {"atm", "0 0 0 r q\n; start: q\n; start: 0\n", "3", "one start"},
                 {"atm", "0 0 0 r yes\n; accept: yess\n", "2", "state yess"},
                 {"atm", "0 0 0 r qA\n; accept: qa qb\n", "2", "state qa"},
                 {"atm", "0 0 0 r q ! !\n", "1", "five fields"},
                 {"tm", "0 0 0 r q\n0 0 0 l q\n", "2", "choices"},
                 {"tm", "<?xml version=\"1.0\"?>\n<structure>\n", "1", "JFLAP"},
                 {"tm", "# adds\ninput: '1'\nblank: ' '\ntable:\n", "3", "YAML"},
                 {"atm", "name: even\ninit: q0\naccept: q1\n\nq0,0\nq1,0,>\n", "2",
                  "turingmachinesimulator.com"},
                 {"atm", "0 0 0 r 0\n; time: n m\n", "2", "one variable"}};
    enter_scratch_folder();
    Session *session = test_session();
    const Environment *before = session->state.environment;
    for (size_t i = 0; i < LENGTH(cases); i++) {
        file_write("input", cases[i].text, NOWHERE);
        json_t *error = result_of(session, string_format(":%s name input", cases[i].command));
        REQUIRE(string_equal(field(error, "file"), "input") &&
                    string_equal(field(error, "line"), cases[i].line) &&
                    strstr(field(error, "message"), cases[i].cause),
                "%s: %s", cases[i].text, json_dumps(error, 0));
    }
    file_write("input", "0 0 0 r 0\n", NOWHERE);
    ck_assert_str_eq(field(result_of(session, ":atm name input 999999"), "class"), "limit");
    ck_assert_ptr_eq(session->state.environment, before);
}
END_TEST

void add_encoding_tests(TCase *tests) {
    tcase_add_test(tests, polynomials_have_the_lemmas_type_and_their_values);
    tcase_add_test(tests, formulas_agree_with_brute_force);
    tcase_add_test(tests, a_failing_branch_ends_early);
    tcase_add_test(tests, generated_terms_survive_redefinition_and_saving);
    tcase_add_test(tests, a_malformed_file_gets_its_line_and_defines_nothing);
}
