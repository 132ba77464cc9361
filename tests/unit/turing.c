// The terms of Turing machines against direct simulation, and the reader's warnings.
#include "base/limit.h"
#include "base/memory.h"
#include "session/writing.h"
#include "support/generate.h"
#include "unit/suites.h"

#include <string.h>

// States are 0 to 2, A accepts and R rejects.
typedef struct {
    char rules[12][5];
    bool universal[3];
} Turing;

enum { TAPE = 32 };

static int specificity(const char rule[5], char state, char symbol) {
    bool matches = (rule[0] == state || rule[0] == '*') && (rule[1] == symbol || rule[1] == '*');
    return matches ? 1 + 2 * (rule[0] == state) + (rule[1] == symbol) : 0;
}

static bool accepts(const Turing *machine, char state, char tape[TAPE], int head, unsigned time) {
    if (state == 'A' || state == 'R' || !time)
        return state == 'A';
    char symbol = tape[head];
    int best = 1;
    for (size_t i = 0; i < LENGTH(machine->rules); i++)
        best = MAX(best, specificity(machine->rules[i], state, symbol));
    bool universal = machine->universal[state - '0'];
    for (size_t i = 0; i < LENGTH(machine->rules); i++) {
        const char *rule = machine->rules[i];
        if (specificity(rule, state, symbol) != best)
            continue;
        tape[head] = (char)(rule[2] == '*' ? symbol : rule[2]);
        bool verdict = accepts(machine, (char)(rule[4] == '*' ? state : rule[4]), tape,
                               head + (rule[3] == 'r') - (rule[3] == 'l'), time - 1);
        tape[head] = symbol;
        if (verdict != universal)
            return verdict;
    }
    return universal;
}

static const char *random_machine(Random *random, Turing *machine) {
    static const char *const fields[] = {"001122*", "01_x01*", "01_x*", "rrll*", "012012AAR*"};
    Text text = {0};
    text_add(&text, "2 y y * 1 ! ; never applies, but mentions the states\n");
    for (size_t i = 0; i < LENGTH(machine->rules); i++) {
        char *rule = machine->rules[i];
        for (size_t j = 0; j < LENGTH(fields); j++)
            rule[j] = fields[j][random_below(random, (uint32_t)strlen(fields[j]))];
        text_format(&text, "%c %c %c %c %s\n", rule[0], rule[1], rule[2], rule[3],
                    rule[4] == 'A'   ? "halt-accept1"
                    : rule[4] == 'R' ? "halt"
                                     : string_slice(&rule[4], 1));
    }
    for (int state = 0; state < 3; state++)
        if ((machine->universal[state] = random_below(random, 2)))
            text_format(&text, "; universal: %d\n", state);
    return text_string(&text);
}

START_TEST(machines_agree_with_a_direct_simulator) {
    static const char *const inputs[] = {"", "0", "1", "01", "10", "110"};
    enter_scratch_folder();
    Random random = {18};
    size_t accepted = 0;
    for (int round = 0; round < 40; round++) {
        Session *session = test_session();
        Turing machine;
        const char *text = random_machine(&random, &machine);
        unsigned slope = random_below(&random, 2);
        unsigned constant = random_below(&random, 3) + 2 * (1 - slope);
        file_write("m.tm", text, NOWHERE);
        text_of(session, string_format(":atm m m.tm %un + %u", slope, constant));
        for (size_t i = 0; i < LENGTH(inputs); i++) {
            char tape[TAPE];
            memset(tape, '_', TAPE);
            for (size_t j = 0; inputs[i][j]; j++)
                tape[TAPE / 2 + j] = inputs[i][j];
            bool expected = accepts(&machine, '0', tape, TAPE / 2,
                                    slope * (unsigned)strlen(inputs[i]) + constant);
            REQUIRE(is_true(session, string_format("m \"%s\"", inputs[i])) == expected,
                    "\"%s\" in time %un + %u on\n%s", inputs[i], slope, constant, text);
            json_t *run = result_of(
                session, string_format(":run m.tm \"%s\" %un + %u", inputs[i], slope, constant));
            REQUIRE(string_equal(field(run, "outcome"), "accept") == expected &&
                        string_equal(field(run, "value"), expected ? "0" : "1"),
                    "%s on\n%s", json_dumps(run, 0), text);
            accepted += expected;
        }
    }
    ck_assert(accepted > 24 && accepted < 216);
}
END_TEST

START_TEST(the_shipped_machines_decide_their_languages) {
    Session *session = test_session();
    text_of(session,
            ":load paper\n:atm followed examples/followed.tm\n:atm parity examples/parity.tm");
    for (unsigned code = 1; code < 64; code++) {
        Text bits = {0};
        bool even = true;
        for (unsigned rest = code; rest > 1; rest /= 2) {
            text_add(&bits, rest % 2 ? "1" : "0");
            even ^= rest % 2;
        }
        const char *input = text_string(&bits);
        const char *last_zero = strrchr(input, '0');
        REQUIRE(is_true(session, string_format("parity \"%s\"", input)) == even, "parity of %s",
                input);
        REQUIRE(is_true(session, string_format("followed \"%s\"", input)) ==
                    (!last_zero || strstr(last_zero, "11")),
                "followed of %s", input);
        REQUIRE(is_true(session, string_format("has_11 \"%s\"", input)) ==
                    (strstr(input, "11") != NULL),
                "has_11 of %s", input);
    }
}
END_TEST

// One rule for each state and symbol, in the order of Turing's table.
static const char *random_deterministic(Random *random, Turing *machine) {
    Text text = {0};
    *machine = (Turing){0};
    for (size_t i = 0; i < LENGTH(machine->rules); i++) {
        char *rule = machine->rules[i];
        rule[0] = "012"[i / 4];
        rule[1] = "01_x"[i % 4];
        rule[2] = "01_x*"[random_below(random, 5)];
        rule[3] = "rrl*"[random_below(random, 4)];
        rule[4] = "012012012AR"[random_below(random, 11)];
        text_format(&text, "q%c %c %c %c q%c\n", rule[0], rule[1], rule[2], rule[3], rule[4]);
    }
    text_add(&text, "; start: q0\n; accept: qA\nqA * * * qR\n");
    return text_string(&text);
}

START_TEST(deterministic_terms_agree_and_are_in_p) {
    static const char *const inputs[] = {"", "1", "01", "110", "00101", "x1_x"};
    enter_scratch_folder();
    Random random = {19};
    size_t accepted = 0;
    for (int round = 0; round < 25; round++) {
        Session *session = test_session();
        Turing machine;
        const char *text = random_deterministic(&random, &machine);
        file_write("m.tm", text, NOWHERE);
        REQUIRE(string_equal(field(result_of(session, ":tm m m.tm 2n + 3\n:complexity m"), "class"),
                             "P"),
                "%s", text);
        for (size_t i = 0; i < LENGTH(inputs); i++) {
            char tape[TAPE];
            size_t length = strlen(inputs[i]);
            memset(tape, '_', TAPE);
            for (size_t j = 0; j < length; j++)
                tape[TAPE / 2 + j] = inputs[i][j];
            bool expected = accepts(&machine, '0', tape, TAPE / 2, 2 * (unsigned)length + 3);
            json_t *run = result_of(session, string_format(":run m.tm \"%s\" 2n + 3", inputs[i]));
            REQUIRE(string_equal(field(run, "outcome"), "accept") == expected &&
                        string_equal(field(run, "value"), expected ? "0" : "1") &&
                        (strchr(inputs[i], 'x') ||
                         is_true(session, string_format("m \"%s\"", inputs[i])) == expected),
                    "%s on \"%s\" and\n%s", json_dumps(run, 0), inputs[i], text);
            accepted += expected;
        }
    }
    ck_assert(accepted > 15 && accepted < 135);
}
END_TEST

START_TEST(a_run_gives_its_moves_outcome_and_tape) {
    static const struct {
        const char *machine;
        const char *rest;
        const char *expected; // value, outcome, moves, tape
    } cases[] = {
        {"0 a b r 0\n0 _ c l halt-accept\n", "aa n + 1", "0 accept 3 bbc"},
        {"0 a b r 0\n0 _ c l halt-accept\n", "aa n", "1 clock 2 bb"},
        {"0 a b r 0\n0 _ c l halt-accept\n", "aza 9", "1 reject 1 bza"},
        {"0 * _ l 1\n1 _ é l halt\n; accept: halt\n", "\"x y\" 5", "0 accept 2 é__y"},
        {"0 − - r 0\n0 - − r 0\n0 _ _ * halt–accept\n", "-- 5", ""},
        {"0 − - r 0\n0 - − r 0\n0 _ _ * halt–accept\n", "\"--\" 5", "0 accept 3 −−"},
        {"0 ! ! r !\n! _ ! * halt-accept !\n", "! 2", "0 accept 2 !!"},
        {"0 _ _ * halt-accept\n; Start: at the left end\n; Accept: all that is empty\n", "\"\" 1",
         "0 accept 1 "},
        {"0 _ _ * halt\n0 _ _ r 0\n; universal: 0\n", "\"\" 4", "1 clock 4 null"},
        {"halt-accept _ _ * 0\n; start: halt-accept\n", "1 0", "0 accept 0 1"},
    };
    enter_scratch_folder();
    Session *session = test_session();
    const Environment *before = session->state.environment;
    for (size_t i = 0; i < LENGTH(cases); i++) {
        file_write("m.tm", cases[i].machine, NOWHERE);
        json_t *run = result_of(session, string_format(":run m.tm %s", cases[i].rest));
        const char *found =
            !string_equal(field(run, "kind"), "machine")
                ? ""
                : string_format("%s %s %s %s", field(run, "value"), field(run, "outcome"),
                                field(run, "moves"),
                                json_is_null(json_object_get(run, "tape")) ? "null"
                                                                           : field(run, "tape"));
        REQUIRE(string_equal(found, cases[i].expected), "%s: %s", cases[i].machine,
                json_dumps(run, 0));
    }
    ck_assert_ptr_eq(session->state.environment, before);
}
END_TEST

START_TEST(a_doubtful_machine_gets_one_warning) {
    static const char *const cases[][2] = {
        {"0 0 0 r halt\n", "; accept: halt`"},
        {"0 0 0 r halt\n0 1 1 r Halt_Accept\n", "; accept: Halt_Accept`"},
        {"0 0 0 r qreject\n0 1 1 r qacc\n", "; accept: qacc`"},
        {"0 0 0 r 0\nlost 0 0 r halt-accept\n", "; accept: STATE`"},
        {"q0 0 0 r halt-accept\n", "; start: q0`"},
        {"0 0 0 r 0\n0 0 1 r 0\n0 1 0 r 0\n0 1 1 r halt-accept\n", "taken as choices"},
        {"0 0 0 r 0!\n0 1 1 r halt-accept\n", "sixth word"},
        {"0 0 0 r halt-accept\n0 0 * r halt-accept\n", NULL},
        {"0 0 0 r 1\n; universal: 1\n", NULL},
        {"* 0 0 r done\n; accept: done\n", NULL},
    };
    enter_scratch_folder();
    for (size_t i = 0; i < LENGTH(cases); i++) {
        file_write("m.tm", cases[i][0], NOWHERE);
        json_t *results = results_of(test_session(), ":atm m m.tm n");
        const char *text = json_dumps(results, 0);
        REQUIRE(json_array_size(results) == 1U + (cases[i][1] != NULL) &&
                    !strstr(text, "\"error\"") && (!cases[i][1] || strstr(text, cases[i][1])),
                "%s: %s", cases[i][0], text);
    }
}
END_TEST

void add_turing_tests(TCase *tests) {
    tcase_add_test(tests, machines_agree_with_a_direct_simulator);
    tcase_add_test(tests, the_shipped_machines_decide_their_languages);
    tcase_add_test(tests, deterministic_terms_agree_and_are_in_p);
    tcase_add_test(tests, a_run_gives_its_moves_outcome_and_tape);
    tcase_add_test(tests, a_doubtful_machine_gets_one_warning);
}
