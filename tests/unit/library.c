// The programs of the library against brute force, and the class of each.
#include "base/memory.h"
#include "support/generate.h"
#include "unit/suites.h"

#include <string.h>

static const char *const FILES[] = {"paper",    "arithmetic", "lists", "binary",
                                    "automata", "formulas",   "graphs"};

static void load(Session *session, const char *name) {
    json_t *results = results_of(session, string_format(":load %s", name));
    REQUIRE(!session->failures && json_array_size(results) == 1 &&
                string_starts(field(json_array_get(results, 0), "text"), "loaded"),
            "%s: %s", name, json_dumps(results, 0));
}

static Session *session_with(const char *name) {
    Session *session = test_session();
    load(session, name);
    return session;
}

static bool expect_truth(Session *session, const char *program, bool expected) {
    json_t *result = result_of(session, program);
    REQUIRE(string_equal(field(result, "value"), expected ? "0" : "1"), "%s should be %s: %s",
            program, expected ? "true" : "false", json_dumps(result, 0));
    return expected;
}

static void expect_term(Session *session, const char *program, const char *expected) {
    const char *text = text_of(session, string_format(":assert %s = %s", program, expected));
    REQUIRE(!session->failures, "%s should be %s: %s", program, expected, text);
}

static void expect_numeral(Session *session, const char *program, unsigned expected) {
    expect_term(session, program, string_format("#%u", expected));
}

static const char *quoted(const char *bits) {
    return string_format("\"%s\"", bits);
}

static const char *applied(const char *function, const char *bits) {
    return string_format("%s \"%s\"", function, bits);
}

// The low digits of the value, the most significant first.
static const char *digits(unsigned value, unsigned width) {
    Text text = {0};
    while (width-- > 0)
        text_add(&text, value >> width & 1 ? "1" : "0");
    return text_string(&text);
}

typedef struct {
    const char *bits;
    unsigned length;
    unsigned value;
    unsigned ones;
} Word;

// The codes from 1 up to 2^(n + 1) - 1 give every word of up to n bits.
static Word word_of(unsigned code) {
    Word word = {0};
    for (unsigned rest = code; rest > 1; rest /= 2) {
        word.length++;
        word.ones += rest % 2;
    }
    word.value = code - (1U << word.length);
    word.bits = digits(word.value, word.length);
    return word;
}

START_TEST(the_files_load_together_in_either_order) {
    Session *forwards = test_session();
    Session *backwards = test_session();
    for (size_t i = 0; i < LENGTH(FILES); i++) {
        load(forwards, FILES[i]);
        load(backwards, FILES[LENGTH(FILES) - 1 - i]);
    }
    for (size_t i = 0; i < LENGTH(FILES); i++)
        load(backwards, FILES[i]);
}
END_TEST

// What each definition of a file starts with: "pred" or "type List".
static void add_names(Lines *names, const char *file) {
    Span rest = source_whole(project_file(string_format("share/%s.stab", file)));
    for (Span line; span_next_line(&rest, &line);) {
        const char *text = span_text(line);
        size_t keyword = string_starts(text, "type ") ? strlen("type ") : 0;
        if (ascii_is_letter(*text))
            PUSH(*names, string_slice(text, keyword + strcspn(text + keyword, " [")));
    }
}

START_TEST(no_name_is_defined_twice) {
    Lines names = {0};
    add_names(&names, "prelude");
    for (size_t i = 0; i < LENGTH(FILES); i++)
        add_names(&names, FILES[i]);
    ck_assert_uint_gt(names.count, 100);
    for (size_t i = 0; i < names.count; i++)
        for (size_t j = 0; j < i; j++)
            REQUIRE(!string_equal(names.items[i], names.items[j]), "%s", names.items[i]);
}
END_TEST

static void expect_class(Session *session, const char *class, const char *names) {
    while (*names) {
        size_t length = strcspn(names, " ");
        const char *entry = string_format(":complexity %s", string_slice(names, length));
        json_t *result = result_of(session, entry);
        REQUIRE(string_equal(field(result, "class"), class), "%s should be %s: %s", entry, class,
                json_dumps(result, 0));
        names += length + (names[length] == ' ');
    }
}

START_TEST(each_function_of_data_has_its_class) {
    Session *session = session_with("graphs");
    load(session, "automata");
    expect_class(session, "P",
                 "pred sub positive less leq eq min max odd half take_pebble divide remainder "
                 "divides sort_bits head tail push bit zeros count_ones increment plus at_most "
                 "same_number equal palindrome even_ones multiple_of_3 third_by_subsets cnf "
                 "adjacent has_edge full_adder order_bits");
    text_of(session, "reverse_bits : S -o S = reverse\nconcat_bits : S -o S -o S[2] = concat\n"
                     "has_bit : !B -o S -o B = member (\\x y. if x then y else not y)\n"
                     "only_zeros : S -o S = filter id");
    expect_class(session, "P", "reverse_bits concat_bits has_bit");
    expect_class(session, "PSPACE",
                 "only_zeros sort_bits_sharing third_by_guessing sat qbf reachable geography");
}
END_TEST

START_TEST(arithmetic_agrees_with_c) {
    Session *session = session_with("arithmetic");
    for (unsigned m = 0; m < 7; m++) {
        expect_numeral(session, string_format("pred #%u", m), m ? m - 1 : 0);
        expect_numeral(session, string_format("half #%u", m), m / 2);
        expect_truth(session, string_format("odd #%u", m), m % 2);
        expect_truth(session, string_format("positive #%u", m), m > 0);
        for (unsigned n = 0; n < 4; n++) {
            const char *both = string_format("#%u #%u", m, n);
            unsigned left = n ? m % n : m;
            expect_numeral(session, string_format("sub %s", both), m > n ? m - n : 0);
            expect_numeral(session, string_format("min %s", both), m < n ? m : n);
            expect_numeral(session, string_format("max %s", both), m < n ? n : m);
            expect_numeral(session, string_format("divide %s", both), n ? m / n : m);
            expect_numeral(session, string_format("remainder %s", both), left);
            expect_truth(session, string_format("less %s", both), m < n);
            expect_truth(session, string_format("leq %s", both), m <= n);
            expect_truth(session, string_format("eq %s", both), m == n);
            expect_truth(session, string_format("divides #%u #%u", n, m), !left);
        }
    }
}
END_TEST

START_TEST(functions_of_one_string_agree_with_c) {
    Session *session = session_with("binary");
    for (unsigned code = 1; code < 32; code++) {
        Word w = word_of(code);
        Text reversed = {0};
        for (unsigned i = w.length; i-- > 0;)
            text_add_byte(&reversed, w.bits[i]);
        const char *sorted = quoted(digits((1U << w.ones) - 1, w.length));
        expect_truth(session, applied("head", w.bits), w.bits[0] == '0');
        expect_truth(session, applied("bit #2", w.bits), w.length > 2 && w.bits[2] == '0');
        expect_truth(session, applied("palindrome", w.bits),
                     string_equal(w.bits, text_string(&reversed)));
        expect_numeral(session, applied("count_ones", w.bits), w.ones);
        expect_term(session, applied("tail", w.bits), quoted(w.bits + (w.length > 0)));
        expect_term(session, applied("reverse", w.bits), quoted(text_string(&reversed)));
        expect_term(session, applied("push 0", w.bits), quoted(digits(2 * w.value, w.length)));
        expect_term(session, applied("push 1", w.bits), quoted(digits(2 * w.value + 1, w.length)));
        expect_term(session, applied("increment", w.bits), quoted(digits(w.value + 1, w.length)));
        expect_term(session, string_format("zeros #%u", w.length), quoted(digits(0, w.length)));
        expect_term(session, applied("sort_bits", w.bits), sorted);
        expect_term(session, applied("sort_bits_sharing", w.bits), sorted);
    }
}
END_TEST

START_TEST(functions_of_two_strings_agree_with_c) {
    Session *session = session_with("binary");
    Random random = {31};
    for (unsigned round = 0; round < 80; round++) {
        // Every pair of up to two bits, and then longer ones.
        Word u = word_of(1 + (round < 49 ? round / 7 : random_below(&random, 63)));
        Word v = word_of(1 + (round < 49 ? round % 7 : random_below(&random, 63)));
        const char *both = string_format("\"%s\" \"%s\"", u.bits, v.bits);
        unsigned sum = u.value + v.value;
        unsigned width = MAX(u.length, v.length);
        expect_term(session, string_format("plus %s", both),
                    quoted(digits(sum, width + (sum >> width))));
        expect_truth(session, string_format("at_most %s", both), u.value <= v.value);
        expect_truth(session, string_format("same_number %s", both), u.value == v.value);
        expect_truth(session, string_format("equal %s", both), string_equal(u.bits, v.bits));
    }
}
END_TEST

enum { ELEMENTS = 5, VALUES = 4 };

typedef struct {
    unsigned items[2 * ELEMENTS];
    unsigned count;
} Numbers;

static void add_number(Numbers *numbers, unsigned number) {
    numbers->items[numbers->count++] = number;
}

static const char *list_of(const Numbers *numbers) {
    Text text = {0};
    text_add(&text, "(\\c z. ");
    for (unsigned i = 0; i < numbers->count; i++)
        text_format(&text, "c #%u (", numbers->items[i]);
    text_add(&text, "z");
    text_repeat(&text, ")", numbers->count + 1);
    return text_string(&text);
}

START_TEST(lists_of_numerals_agree_with_c) {
    Session *session = session_with("lists");
    load(session, "arithmetic");
    Random random = {32};
    expect_term(session, "nil", list_of(&(Numbers){0}));
    for (unsigned round = 0; round < 18; round++) {
        Numbers all = {0};
        Numbers halves = {0};
        Numbers odd = {0};
        Numbers reversed = {0};
        Numbers sorted = {0};
        unsigned sought = random_below(&random, VALUES);
        Numbers longer = {{sought}, 1};
        bool found = false;
        unsigned from_left = 0;
        unsigned from_right = 0;
        while (all.count < round % (ELEMENTS + 1)) {
            unsigned x = random_below(&random, VALUES);
            add_number(&all, x);
            add_number(&longer, x);
            add_number(&halves, x / 2);
            if (x % 2)
                add_number(&odd, x);
            found |= x == sought;
            from_left = x > from_left ? x - from_left : 0;
        }
        for (unsigned i = all.count; i-- > 0;) {
            add_number(&reversed, all.items[i]);
            from_right = all.items[i] > from_right ? all.items[i] - from_right : 0;
        }
        for (unsigned value = 0; value < VALUES; value++)
            for (unsigned i = 0; i < all.count; i++)
                if (all.items[i] == value)
                    add_number(&sorted, value);
        Numbers joined = all;
        for (unsigned i = 0; i < odd.count; i++)
            add_number(&joined, odd.items[i]);
        text_of(session, string_format("l : List N = %s", list_of(&all)));
        expect_numeral(session, "length l", all.count);
        expect_numeral(session, "fold sub #0 l", from_right);
        expect_numeral(session, "fold_left sub #0 l", from_left);
        expect_truth(session, string_format("member eq #%u l", sought), found);
        expect_term(session, string_format("prepend #%u l", sought), list_of(&longer));
        expect_term(session, "map half l", list_of(&halves));
        expect_term(session, "reverse l", list_of(&reversed));
        expect_term(session, "concat l (filter odd l)", list_of(&joined));
        expect_term(session, "sort (order_by leq) #0 l", list_of(&sorted));
    }
}
END_TEST

START_TEST(automata_decide_their_languages) {
    Session *session = session_with("automata");
    for (unsigned code = 1; code < 64; code++) {
        Word w = word_of(code);
        expect_truth(session, applied("even_ones", w.bits), w.ones % 2 == 0);
        expect_truth(session, applied("multiple_of_3", w.bits), w.value % 3 == 0);
        expect_truth(session, applied("third_by_subsets", w.bits), w.value >> 2 & 1);
        expect_truth(session, applied("third_by_guessing", w.bits), w.value >> 2 & 1);
    }
}
END_TEST

enum { CLAUSES = 4 };

// An assignment is a number whose binary digits are its string: x0 comes first and 0 is true.
typedef struct {
    unsigned variables;
    unsigned count;
    unsigned positive[CLAUSES]; // the variables of each clause, as digits in the same places
    unsigned negative[CLAUSES];
    const char *text;
} Cnf;

static Cnf random_cnf(Random *random, unsigned variables, unsigned clauses, unsigned width) {
    Cnf cnf = {.variables = variables, .count = clauses};
    Text text = {0};
    for (unsigned i = 0; i < clauses; i++) {
        unsigned literals = random_below(random, 20) ? 1 + random_below(random, width) : 0;
        while (literals-- > 0) {
            unsigned variable = random_below(random, variables);
            bool negated = random_below(random, 2);
            (negated ? cnf.negative : cnf.positive)[i] |= 1U << (variables - 1 - variable);
            text_repeat(&text, "00", variable);
            text_add(&text, negated ? "11" : "10");
        }
        text_add(&text, random_below(random, 3) ? "01" : "0001"); // an idle 00 changes nothing
    }
    cnf.text = quoted(text_string(&text));
    return cnf;
}

static bool satisfies(const Cnf *cnf, unsigned assignment) {
    for (unsigned i = 0; i < cnf->count; i++)
        if (!(cnf->positive[i] & ~assignment) && !(cnf->negative[i] & assignment))
            return false;
    return true;
}

static bool holds(const Cnf *cnf, const char *prefix, unsigned assignment) {
    if (!*prefix)
        return satisfies(cnf, assignment);
    bool if_true = holds(cnf, prefix + 1, 2 * assignment);
    bool if_false = holds(cnf, prefix + 1, 2 * assignment + 1);
    return *prefix == '0' ? if_true && if_false : if_true || if_false;
}

START_TEST(formulas_agree_with_truth_tables) {
    enum { ROUNDS = 60 };
    Session *session = session_with("formulas");
    Random random = {33};
    unsigned true_ones[3] = {0};
    for (unsigned round = 0; round < ROUNDS; round++) {
        unsigned n = 1 + round % 4;
        Cnf cnf = random_cnf(&random, n, round % (CLAUSES + 1), 3);
        unsigned values = random_below(&random, 1U << n);
        const char *prefix = digits(random_below(&random, 1U << n), n);
        true_ones[0] +=
            expect_truth(session, string_format("cnf %s \"%s\"", cnf.text, digits(values, n)),
                         satisfies(&cnf, values));
        true_ones[1] += expect_truth(session, string_format("sat #%u %s", n, cnf.text),
                                     holds(&cnf, digits(~0U, n), 0));
        true_ones[2] += expect_truth(session, string_format("qbf \"%s\" %s", prefix, cnf.text),
                                     holds(&cnf, prefix, 0));
    }
    for (size_t i = 0; i < LENGTH(true_ones); i++)
        ck_assert(true_ones[i] >= 5 && true_ones[i] <= ROUNDS - 5);
}
END_TEST

enum { NODE_BITS = 2, NODES = 1 << NODE_BITS };

// The least number of edges from u to v, or NODES if there is no path.
static unsigned distance(const Cnf *edges, unsigned u, unsigned v) {
    unsigned reached = 1U << u;
    unsigned steps = 0;
    for (; steps < NODES && !(reached >> v & 1); steps++)
        for (unsigned before = reached, edge = 0; edge < NODES * NODES; edge++)
            if ((before >> (edge / NODES) & 1) && satisfies(edges, edge))
                reached |= 1U << (edge % NODES);
    return steps;
}

START_TEST(savitch_agrees_with_breadth_first_search) {
    enum { EACH = 6 };
    Session *session = session_with("graphs");
    Random random = {34};
    // Long paths are rare, so instances are drawn until there are enough at each distance.
    for (unsigned done = 0; done < EACH * (NODES + 1);) {
        Cnf edges = random_cnf(&random, 2 * NODE_BITS, CLAUSES, 3);
        unsigned u = random_below(&random, NODES);
        unsigned v = random_below(&random, NODES);
        unsigned steps = distance(&edges, u, v);
        if (steps != done / EACH)
            continue;
        expect_truth(session,
                     string_format("reachable #%d %s \"%s\" \"%s\"", NODE_BITS, edges.text,
                                   digits(u, NODE_BITS), digits(v, NODE_BITS)),
                     steps < NODES);
        done++;
    }
}
END_TEST

static bool wins(const char *matrix, unsigned n, unsigned u, unsigned seen) {
    seen |= 1U << u;
    for (unsigned v = 0; v < n; v++)
        if (matrix[u * n + v] == '1' && !(seen >> v & 1) && !wins(matrix, n, v, seen))
            return true;
    return false;
}

START_TEST(geography_agrees_with_the_game_tree) {
    enum { ROUNDS = 60 };
    Session *session = session_with("graphs");
    Random random = {35};
    unsigned won = 0;
    for (unsigned round = 0; round < ROUNDS; round++) {
        unsigned n = 1 + round % 5;
        const char *matrix = digits(random_below(&random, 1U << (n * n)), n * n);
        unsigned start = random_below(&random, n);
        won += expect_truth(session, string_format("geography #%u \"%s\" #%u", n, matrix, start),
                            wins(matrix, n, start, 0));
    }
    ck_assert(won >= 10 && won <= ROUNDS - 10);
}
END_TEST

void add_library_tests(TCase *tests) {
    tcase_add_test(tests, the_files_load_together_in_either_order);
    tcase_add_test(tests, no_name_is_defined_twice);
    tcase_add_test(tests, each_function_of_data_has_its_class);
    tcase_add_test(tests, arithmetic_agrees_with_c);
    tcase_add_test(tests, functions_of_one_string_agree_with_c);
    tcase_add_test(tests, functions_of_two_strings_agree_with_c);
    tcase_add_test(tests, lists_of_numerals_agree_with_c);
    tcase_add_test(tests, automata_decide_their_languages);
    tcase_add_test(tests, formulas_agree_with_truth_tables);
    tcase_add_test(tests, savitch_agrees_with_breadth_first_search);
    tcase_add_test(tests, geography_agrees_with_the_game_tree);
}
