// The big-step machine, subject reduction, and the translation into System F.
#include "base/memory.h"
#include "calculus/system_f.h"
#include "export/results.h"
#include "machine/normalize.h"
#include "machine/reduce.h"
#include "session/arguments.h"
#include "support/checker.h"
#include "support/generate.h"
#include "support/named.h"
#include "unit/suites.h"

#include <string.h>

static const json_t *element(const json_t *object, const char *list, const json_t *index) {
    return json_array_get(json_object_get(object, list), (size_t)json_integer_value(index));
}

// The m-stack and the m-context of a configuration, which the big-step machine has as one.
static json_t *all_bindings(const json_t *configuration) {
    json_t *all = json_array();
    const json_t *stack = json_object_get(configuration, "m_stack");
    for (size_t i = 0; i < json_array_size(stack); i++)
        json_array_extend(all, json_array_get(stack, i));
    json_array_extend(all, json_object_get(configuration, "m_context"));
    return all;
}

static json_t *bindings_of(const json_t *computation, const json_t *index) {
    if (json_is_null(index))
        return json_array();
    const json_t *context = element(computation, "m_contexts", index);
    json_t *all = bindings_of(computation, json_object_get(context, "extends"));
    json_array_append_new(all, json_pack("[ss]", field(context, "name"), field(context, "term")));
    return all;
}

static const Named *b_context_of(const json_t *computation, const json_t *index) {
    if (json_is_null(index))
        return named_term("[]");
    const json_t *context = element(computation, "b_contexts", index);
    return named_substitute(b_context_of(computation, json_object_get(context, "extends")),
                            symbol("_hole"), named_term(field(context, "frame")));
}

static void visit(const json_t *computation, const json_t *node, const json_t *trace,
                  size_t *step) {
    const json_t *configuration = json_array_get(trace, (*step)++);
    REQUIRE(configuration && string_equal(field(node, "term"), field(configuration, "term")) &&
                string_equal(field(node, "size"), field(configuration, "size")) &&
                json_equal(bindings_of(computation, json_object_get(node, "m_context")),
                           all_bindings(configuration)) &&
                named_equal(b_context_of(computation, json_object_get(node, "b_context")),
                            named_term(field(configuration, "b_context"))),
            "step %zu", *step - 1);
    const json_t *premises = json_object_get(node, "premises");
    const char *rule = field(node, "rule");
    size_t count = json_array_size(premises);
    REQUIRE(count == (string_equal(rule, "Ax")    ? 0U
                      : string_starts(rule, "if") ? 2U
                                                  : 1U),
            "the premises of %s", rule);
    REQUIRE(count || string_equal(field(node, "term"), field(node, "value")),
            "the value of an axiom");
    for (size_t i = 0; i < count; i++) {
        const json_t *premise = element(computation, "nodes", json_array_get(premises, i));
        REQUIRE(string_equal(field(premise, "value"),
                             i + 1 == count ? field(node, "value") : rule + strlen("if ")),
                "the value above %s", rule);
        visit(computation, premise, trace, step);
    }
}

START_TEST(the_left_depth_first_visit_is_the_trace) {
    Session *session = test_session();
    Random random = {10};
    for (int i = 0; i < 200; i++) {
        const char *program = bare_text(random_program(&random));
        json_t *computation = result_of(session, string_format(":bigstep %s", program));
        json_t *trace = results_of(session, string_format(":trace %s", program));
        size_t steps = 0;
        visit(computation, json_array_get(json_object_get(computation, "nodes"), 0), trace, &steps);
        REQUIRE(steps == json_array_size(trace), "the length of %s", program);
    }
}
END_TEST

// Any redex at all when `random` is given. The checker is slow, so it sees only small reducts.
static void reduce_to_the_end(const Derivation *derivation, ReductionStrategy strategy,
                              Random *random) {
    const Term *term = derivation_subject(derivation);
    Reduct reduct = reduct_first(term, derivation);
    for (TermPath redex = {0}; find_redex(reduct.term, strategy, &redex);) {
        TermPath other = {0};
        bool picks = random && find_nth_redex(reduct.term, random_below(random, 4), &other);
        Reduct next = reduct_next(&reduct, picks ? &other : &redex);
        const Step *before = derivation_step(reduct.derivation);
        const Step *after = derivation_step(next.derivation);
        REQUIRE(modal_equal(before->type, after->type) &&
                    context_equal(before->context, after->context),
                "the judgement of a reduct of %s", bare_text(term));
        REQUIRE(after->rank <= before->rank && after->degree <= before->degree,
                "the rank or degree of a reduct of %s", bare_text(term));
        REQUIRE(natural_compare(derivation_weight(next.derivation, next.first_rank),
                                derivation_weight(reduct.derivation, next.first_rank)) <= 0,
                "the weight of a reduct of %s", bare_text(term));
        const char *fault =
            after->size < 30 && next.steps % 4 == 1
                ? check_derivation(json_loads(json_text(json_derivation(next.derivation)), 0, NULL))
                : NULL;
        REQUIRE(!fault, "%s: %s", bare_text(next.term), fault);
        reduct = next;
    }
    REQUIRE(term_equal(reduct.term, normalize(term)), "the normal form of %s", bare_text(term));
}

START_TEST(derivations_built_by_the_rules_reduce) {
    Random random = {11};
    for (int i = 0; i < 600; i++) {
        const Derivation *derivation = random_derivation(&random, random_type(&random, 2), 4);
        reduce_to_the_end(derivation, (ReductionStrategy)(i % 4),
                          i % 4 == REDUCE_PICK ? &random : NULL);
    }
}
END_TEST

START_TEST(polymorphic_derivations_reduce) {
    static const char *const judgements[] = {
        "mul (add #1 #2) (suc #1)",
        "#2 #2 not",
        "square (len \"01\")",
        "(\\(f : !(forall a. a -o a)). f f (f 0)) id",
        "swap (swap <#1, copy 0>)",
        "n : !!N |- add (mul n n) (suc n)",
        "f : !!(B -o B), x : !B |- (\\(g : !(B -o B)). g (g x)) (f o f) : B",
        "x : !B |- (\\y. <y, y>) (not x)",
        "Ext (Tr bet (Init #1 \"1\"))",
        "x : !B |- id x : !B"};
    Session *session = test_session();
    text_of(session, ":load paper");
    Random random = {12};
    for (size_t i = 0; i < LENGTH(judgements); i++)
        for (int round = 0; round < 7; round++)
            reduce_to_the_end(
                argument_derivation(session, source_whole(source_new(NULL, judgements[i]))),
                (ReductionStrategy)MIN(round, REDUCE_PICK), round >= REDUCE_PICK ? &random : NULL);
}
END_TEST

START_TEST(one_strategy_costs_time_and_another_size) {
    Session *session = test_session();
    for (uint64_t n = 3, power = 27; n <= 8; n++, power *= 3) {
        const char *term = string_format("#%d (\\x. if x then x else x) 0", (int)n);
        json_t *outermost = result_of(session, string_format(":reduce outermost: %s", term));
        json_t *beta_first = result_of(session, string_format(":reduce beta-first: %s", term));
        ck_assert_uint_eq(number_field(outermost, "steps"), (uint64_t)2 << n);
        ck_assert_uint_ge(number_field(beta_first, "greatest_size"), power);
        ck_assert_uint_lt(number_field(outermost, "greatest_size"), 6 * n * n);
    }
}
END_TEST

// The simulation lemma: the redex becomes one β-step of the translation, or for δ two.
START_TEST(system_f_simulates_each_step) {
    Random random = {13};
    size_t deltas = 0;
    for (int i = 0; i < 500; i++) {
        Reduct reduct = reduct_first(random_program(&random), NULL);
        for (TermPath redex = {0}; find_nth_redex(reduct.term, random_below(&random, 2), &redex);) {
            TermPath path = {0};
            const Term *subterm = reduct.term;
            for (size_t j = 0; j < redex.count; subterm = term_part(subterm, redex.items[j++])) {
                if (subterm->kind == TERM_IF && redex.items[j] < 2)
                    PUSH(path, 0);
                PUSH(path, subterm->kind == TERM_IF ? redex.items[j] > 0 : redex.items[j]);
            }
            Reduct translated = reduct_first(system_f_term(reduct.term), NULL);
            reduct = reduct_next(&reduct, &redex);
            if (!reduct.by_beta) {
                PUSH(path, 0);
                translated = reduct_next(&translated, &path);
                path.count--;
                deltas++;
            }
            REQUIRE(term_is_beta_redex(term_at(translated.term, &path)), "no redex in %s",
                    bare_text(translated.term));
            REQUIRE(term_equal(reduct_next(&translated, &path).term, system_f_term(reduct.term)),
                    "towards %s", bare_text(reduct.term));
        }
    }
    ck_assert_uint_gt(deltas, 100);
}
END_TEST

void add_semantics_tests(TCase *tests) {
    tcase_add_test(tests, the_left_depth_first_visit_is_the_trace);
    tcase_add_test(tests, derivations_built_by_the_rules_reduce);
    tcase_add_test(tests, polymorphic_derivations_reduce);
    tcase_add_test(tests, one_strategy_costs_time_and_another_size);
    tcase_add_test(tests, system_f_simulates_each_step);
}
