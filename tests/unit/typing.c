// The five promises of inference.
#include "base/memory.h"
#include "export/results.h"
#include "infer/core.h"
#include "infer/infer.h"
#include "print/type.h"
#include "support/checker.h"
#include "support/generate.h"
#include "support/harness.h"
#include "support/named.h"
#include "syntax/parse.h"
#include "unit/suites.h"

static json_t *checked_derivation(Session *session, const char *judgement) {
    json_t *result = result_of(session, string_format(":derive %s", judgement));
    const char *fault = check_derivation(result);
    REQUIRE(!fault, "%s: %s", judgement, fault);
    return result;
}

START_TEST(the_table_of_cases_holds) {
    Session *session = test_session();
    Span rest = source_whole(project_file("tests/cases/typing.tsv"));
    Span line;
    size_t rows = 0;
    for (span_next_line(&rest, &line); span_next_line(&rest, &line); rows++) {
        const char **row = split_fields(line).items;
        if (!*row[2]) {
            ck_assert_str_eq(field(result_of(session, row[0]), "class"), row[1]);
            continue;
        }
        json_t *result = checked_derivation(session, row[0]);
        uint64_t rank;
        ck_assert_msg(named_equal(named_type(field(result, "type")), named_type(row[1])),
                      "the type of %s", row[0]);
        ck_assert_str_eq(field(result, "degree"), row[2]);
        ck_assert(string_to_number(row[3], &rank) && number_field(result, "rank") <= rank);
        ck_assert_str_eq(field(result, "size"), row[4]);
    }
    ck_assert_uint_gt(rows, 30);
}
END_TEST

START_TEST(the_turing_machine_checks) {
    Session *session = test_session();
    text_of(session, string_format(":load %s", project_path("tests/cases/turing.stab")));
    ck_assert_uint_eq(session->failures, 0);
    checked_derivation(session, "Com");
    checked_derivation(session, "Dec");
    checked_derivation(session, "Init");
    ck_assert_str_eq(
        field(result_of(session,
                        "Init : S[i] -o ATM[i] = \\t c. <\\z. z, \\z. t (c 0) z, <0, <0, 0>>>"),
              "class"),
        "type");
    ck_assert_str_eq(
        field(result_of(session,
                        "Step : (ATM[i] -o B^2) -o ATM[i] -o B^2 = \\h c. let Kind c be a1, a2 in\n"
                        "  if a1 then <a1, snd (h (Tr c)) or snd (h (Tr c))> else <a1, a2>"),
              "class"),
        "modal");
}
END_TEST

START_TEST(awkward_derivations_check) {
    static const char *const judgements[] = {
        "f : B -o B -o B, x : !B |- f x x : B",
        "x : !!B, y : !(a -o a) |- x : !B",
        "f, x, unused |- f x x",
        "|- \\x. x : a -o a",
        "0 : !!B",
        "\\x. \\x. \\x. x",
        "\\x x_1 x1. x x_1 x_1 x1 x1",
        "\\α alpha. α alpha alpha",
        "\\(x : !!B) y. if y then 0 else 1",
        "(\\x y. x : forall a b c. c -o a -o c) @B @B",
        "\\not. (\\f. f) not",
        "(\\x. x) (\\x. x) (\\x. x) 0",
        "(0 : forall a. B)",
        "x : !(forall a. a) |- x x x : B -o B",
        "s |- s #2 #2 : B",
        "m : N, n : N |- (if 0 then m else n) @B",
        "x : forall a. a |- x @N : N",
        "\\(x : forall a. a). suc (x @N)",
        "x : forall a b. b |- x @B @(B * B) : (B -o B -o B) -o B"};
    Session *session = test_session();
    for (size_t i = 0; i < LENGTH(judgements); i++)
        checked_derivation(session, judgements[i]);
}
END_TEST

START_TEST(the_order_of_uses_does_not_decide_on_a_forall) {
    static const char *const uses[][2] = {{"x not 0", "suc x not 0"},
                                          {"x (\\a b. a)", "fst x"},
                                          {"x (\\b r. b) 0", "len x not 0"},
                                          {"x id 1", "(\\(n : N). n not 0) x"}};
    static const char *const forms[] = {"\\x. <%s, %s>", "x |- %s and %s",
                                        "\\p. let p be y, x in <%s, %s>"};
    Session *session = test_session();
    for (size_t i = 0; i < LENGTH(uses); i++) {
        for (size_t j = 0; j < LENGTH(forms); j++) {
            json_t *late =
                checked_derivation(session, string_format(forms[j], uses[i][0], uses[i][1]));
            json_t *early =
                checked_derivation(session, string_format(forms[j], uses[i][1], uses[i][0]));
            ck_assert_str_eq(field(late, "degree"), field(early, "degree"));
        }
    }
}
END_TEST

START_TEST(the_checker_notices_a_changed_node) {
    Session *session = test_session();
    json_t *derivation = checked_derivation(session, "\\f x y. if y then #2 f x else x");
    json_t *nodes = json_object_get(derivation, "nodes");
    for (size_t i = 0; i < json_array_size(nodes); i++) {
        json_t *changed = json_deep_copy(derivation);
        json_t *node = json_array_get(json_object_get(changed, "nodes"), i);
        json_object_set_new(node, "type",
                            json_string(string_format("B -o B -o (%s) -o B", field(node, "type"))));
        REQUIRE(check_derivation(changed), "a change to node %zu went unnoticed", i);
    }
}
END_TEST

static uint64_t most_sliced_occurrences(const char *term) {
    Counts counts = named_sliced_occurrences(named_term(term));
    uint64_t most = 1;
    for (size_t i = 0; i < counts.count; i++)
        most = MAX(most, counts.items[i]);
    return most;
}

START_TEST(terms_built_by_the_rules_are_accepted) {
    Session *session = test_session();
    Random random = {1};
    size_t with_boxes = 0;
    for (int i = 0; i < 1500; i++) {
        const Type *type = random_type(&random, 3);
        const Derivation *built = random_derivation(&random, type, 1 + random_below(&random, 5));
        const Term *term = derivation_subject(built);
        const char *text = bare_text(term);
        json_t *result = term->size < 40 && i % 3 == 0
                             ? checked_derivation(session, text)
                             : result_of(session, string_format(":type %s", text));
        REQUIRE(number_field(result, "degree") <= derivation_step(built)->degree,
                "the degree of %s", text);
        REQUIRE(number_field(result, "rank") <= most_sliced_occurrences(text), "the rank of %s",
                text);
        with_boxes += number_field(result, "degree") > 0;
        const char *written = render_type(names_new(VIEW_BARE), modal_linear(type));
        result = result_of(session, string_format(":type %s : %s", text, written));
        REQUIRE(string_equal(field(result, "type"), written), "%s at %s", text, written);
    }
    ck_assert_uint_gt(with_boxes, 50);
}
END_TEST

// Defines each closed abstraction, and gives the term that uses the names.
static const Term *with_definitions(Session *session, const Term *term) {
    static unsigned defined;
    const Term *parts[3];
    for (unsigned i = 0; i < term_part_count(term); i++)
        parts[i] = with_definitions(session, term_part(term, i));
    const Term *named = term_with_parts(term, parts);
    if (term->loose || term->kind != TERM_LAMBDA)
        return named;
    const char *name = string_format("d%u", defined++);
    text_of(session, string_format("%s = %s", name, bare_text(named)));
    return term_free(variable_new(symbol(name), SUGAR_NONE));
}

static void require_same_typing(Session *session, const char *folded, const char *unfolded) {
    static const char *const keys[] = {"class", "degree", "size"};
    json_t *a = result_of(session, string_format(":type %s", folded));
    json_t *b = result_of(session, string_format(":type %s", unfolded));
    for (size_t i = 0; i < LENGTH(keys); i++)
        REQUIRE(string_equal(field(a, keys[i]), field(b, keys[i])), "%s differs for %s: %s and %s",
                keys[i], unfolded, json_dumps(a, 0), json_dumps(b, 0));
}

// Iterating a step and fixing its ! both lean on the bounds that a definition keeps.
START_TEST(a_definition_types_as_its_unfolding) {
    Random random = {2};
    for (int i = 0; i < 300; i++) {
        Session *session = test_session();
        const Type *type = random_type(&random, 2);
        const Term *term = derivation_subject(random_derivation(
            &random, type_arrow((Modal){random_below(&random, 2), type}, type), 3));
        const char *folded = bare_text(with_definitions(session, term));
        require_same_typing(session, folded, bare_text(term));
        require_same_typing(session, string_format("(\\f x. f (f x)) (%s)", folded),
                            string_format("(\\f x. f (f x)) (%s)", bare_text(term)));
        const char *other =
            render_type(names_new(VIEW_BARE),
                        modal_linear(type_arrow((Modal){random_below(&random, 3), type}, type)));
        require_same_typing(session, string_format("%s : %s", folded, other),
                            string_format("%s : %s", bare_text(term), other));
    }
}
END_TEST

static const char *random_sugar(Random *random, unsigned depth) {
    static const char *const leaves[] = {"#0",     "#1",   "#2",         "\"0\"",
                                         "\"10\"", "0",    "id",         "not",
                                         "two",    "pair", "(\\x y. x)", "(\\x. <x, x>)"};
    static const char *const forms[] = {"(%s %s)",
                                        "(%s %s)",
                                        "(%s %s)",
                                        "<%s, %s>",
                                        "(%s o %s)",
                                        "(let %s be a, b in a %s)",
                                        "(if 0 then %s else %s)"};
    if (!depth || !random_below(random, 4))
        return leaves[random_below(random, LENGTH(leaves))];
    const char *left = random_sugar(random, depth - 1);
    const char *right = random_sugar(random, depth - 1);
    return string_format(forms[random_below(random, LENGTH(forms))], left, right);
}

// Sugar suggests polymorphic types, which must never cost a typing or a degree.
// NULL if it is refused. Wording the refusal would take far longer, since repairs are tried.
static const Derivation *derived(const Session *session, const char *text) {
    Judgement judgement = parse_whole_judgement(source_whole(source_new(NULL, text)));
    return infer_judgement(core_expand(&session->state.environment->scope, &judgement, (Extras){0}))
        .derivation;
}

START_TEST(sugar_types_whenever_its_expansion_does) {
    Session *session = test_session();
    text_of(session, "two = #2\npair = <#1, id>");
    Random random = {3};
    size_t typable = 0;
    for (int i = 0; i < 2000; i++) {
        const char *text = random_sugar(&random, 3);
        Entry entry = parse_entry(source_whole(source_new(NULL, text)));
        const char *expanded = bare_text(core_erase(
            core_expand(&session->state.environment->scope, &entry.judgement, (Extras){0})));
        const Derivation *plain = derived(session, expanded);
        const Derivation *sweet = derived(session, text);
        REQUIRE(!plain || sweet, "%s is refused", text);
        REQUIRE(!plain || !sweet ||
                    derivation_step(sweet)->degree <= derivation_step(plain)->degree,
                "the degree of %s", text);
        typable += plain != NULL;
    }
    ck_assert_uint_gt(typable, 500);
}
END_TEST

// With ∀ no type is principal, so the one inferred for a definition must not hide the others.
#define USE "x : a |- (%s : N -o a -o _) #2 x"
START_TEST(naming_a_term_costs_it_no_type) {
    Session *session = test_session();
    text_of(session, "two = #2\npair = <#1, id>");
    Random random = {4};
    size_t typable = 0;
    for (int i = 0; i < 1500; i++) {
        const char *step = random_sugar(&random, 1);
        const char *body = string_format("\\n y. <y, n %s %s>", step, random_sugar(&random, 2));
        const char *definition = string_format("named = %s", body);
        if (!derived(session, string_format(USE, body)) || !derived(session, body) ||
            *field(result_of(session, definition), "class"))
            continue;
        const char *judgement = string_format(USE, "named");
        REQUIRE(!*field(result_of(session, judgement), "class"), "%s is refused", definition);
        checked_derivation(session, judgement);
        size_t failures = session->failures;
        text_of(session, string_format(":reduce %s", judgement));
        REQUIRE(session->failures == failures, "reducing %s with %s", judgement, definition);
        typable++;
    }
    ck_assert_uint_gt(typable, 30);
}
END_TEST

void add_typing_tests(TCase *tests) {
    tcase_add_test(tests, the_table_of_cases_holds);
    tcase_add_test(tests, the_turing_machine_checks);
    tcase_add_test(tests, awkward_derivations_check);
    tcase_add_test(tests, the_order_of_uses_does_not_decide_on_a_forall);
    tcase_add_test(tests, the_checker_notices_a_changed_node);
    tcase_add_test(tests, terms_built_by_the_rules_are_accepted);
    tcase_add_test(tests, a_definition_types_as_its_unfolding);
    tcase_add_test(tests, naming_a_term_costs_it_no_type);
    tcase_add_test(tests, sugar_types_whenever_its_expansion_does);
}
