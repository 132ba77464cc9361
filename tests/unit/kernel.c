// Each rule's conclusion, and a refusal for each of its side conditions.
#include "kernel/derived.h"
#include "print/judgement.h"
#include "support/harness.h"
#include "unit/suites.h"

static const Variable *x;
static const Variable *y;
static const Variable *z;
static const TypeVariable *a;
static Modal B;
static Modal bang_B;
static Modal A;
static const Derivation *zero;

static void set_up(void) {
    x = variable_new(symbol("x"), SUGAR_NONE);
    y = variable_new(symbol("y"), SUGAR_NONE);
    z = variable_new(symbol("z"), SUGAR_NONE);
    a = type_variable_new(symbol("a"));
    B = modal_linear(type_boolean());
    bang_B = (Modal){1, type_boolean()};
    A = modal_linear(type_free(a));
    zero = granted(rule_boolean_intro(BOOLEAN_0));
}

static const Derivation *axiom(const Variable *variable, Modal type) {
    return granted(rule_axiom(variable, type));
}

static Modal arrow(Modal domain, Modal result) {
    return modal_linear(type_arrow(domain, result.linear));
}

// z : B -o B -o B, x : B, y : B |- z x y : B
static const Derivation *both_used(void) {
    return granted(rule_arrow_elim(
        granted(rule_arrow_elim(axiom(z, arrow(B, arrow(B, B))), axiom(x, B))), axiom(y, B)));
}

static const Derivation *identity(void) {
    return granted(rule_forall_intro(granted(rule_arrow_intro(axiom(x, A), x)), &a, 1));
}

static const char *concluded(Ruling ruling) {
    const Step *step = derivation_step(granted(ruling));
    return render_judgement(names_new(VIEW_BARE), step->context,
                            derivation_subject(ruling.derivation), step->type);
}

#define CONCLUDES(ruling, text) ck_assert_str_eq(concluded(ruling), text)
#define REFUSED(ruling, expected) \
    ck_assert(!(ruling).derivation && (ruling).violation == (expected))

START_TEST(axioms) {
    CONCLUDES(rule_axiom(x, A), "x : a |- x : a");
    CONCLUDES(rule_boolean_intro(BOOLEAN_0), "|- 0 : B");
    CONCLUDES(rule_boolean_intro(BOOLEAN_1), "|- 1 : B");
    REFUSED(rule_axiom(x, bang_B), VIOLATION_MODAL_ASSUMPTION);
    REFUSED(rule_axiom(x, modal_linear(type_bound(0))), VIOLATION_MALFORMED_TYPE);
}
END_TEST

START_TEST(weakening) {
    CONCLUDES(rule_weaken(zero, x, A), "x : a |- 0 : B");
    REFUSED(rule_weaken(zero, x, bang_B), VIOLATION_MODAL_ASSUMPTION);
    REFUSED(rule_weaken(axiom(x, B), x, B), VIOLATION_ALREADY_ASSUMED);
    REFUSED(rule_weaken(zero, x, modal_linear(type_bound(0))), VIOLATION_MALFORMED_TYPE);
}
END_TEST

START_TEST(a_run_of_weakenings) {
    Context wider = context_add(context_add((Context){0}, x, B), y, bang_B);
    CONCLUDES(rule_weaken_to(axiom(x, B), wider), "x : B, y : !B |- x : B");
    REFUSED(rule_weaken_to(axiom(z, B), wider), VIOLATION_NOT_AN_EXTENSION);
    REFUSED(rule_weaken_to(axiom(y, B), wider), VIOLATION_NOT_AN_EXTENSION);
    REFUSED(rule_weaken_to(zero, context_add(wider, z, modal_linear(type_bound(0)))),
            VIOLATION_MALFORMED_TYPE);
    const Step *last =
        derivation_step(derivation_spell_out(granted(rule_weaken_to(axiom(x, B), wider))));
    ck_assert(last->rule == RULE_MULTIPLEXOR && context_equal(last->context, wider));
    ck_assert(derivation_step(last->premises[0])->rule == RULE_WEAKEN);
}
END_TEST

START_TEST(arrow_introduction) {
    CONCLUDES(rule_arrow_intro(axiom(x, A), x), "|- \\x. x : a -o a");
    REFUSED(rule_arrow_intro(axiom(x, A), y), VIOLATION_NOT_ASSUMED);
    REFUSED(rule_arrow_intro(derive_promote(axiom(x, A), 1), x), VIOLATION_MODAL_PREMISE);
}
END_TEST

START_TEST(arrow_elimination) {
    const Derivation *function = axiom(x, arrow(B, A));
    CONCLUDES(rule_arrow_elim(function, axiom(y, B)), "x : B -o a, y : B |- x y : a");
    REFUSED(rule_arrow_elim(zero, zero), VIOLATION_NOT_A_FUNCTION);
    REFUSED(rule_arrow_elim(identity(), zero), VIOLATION_NOT_A_FUNCTION);
    REFUSED(rule_arrow_elim(derive_promote(function, 1), zero), VIOLATION_NOT_A_FUNCTION);
    REFUSED(rule_arrow_elim(function, axiom(y, A)), VIOLATION_WRONG_ARGUMENT);
    REFUSED(rule_arrow_elim(function, derive_promote(zero, 1)), VIOLATION_WRONG_ARGUMENT);
    REFUSED(rule_arrow_elim(axiom(x, arrow(bang_B, B)), zero), VIOLATION_WRONG_ARGUMENT);
    REFUSED(rule_arrow_elim(function, axiom(x, B)), VIOLATION_CONTEXTS_OVERLAP);
    REFUSED(rule_arrow_elim(granted(rule_weaken(function, y, B)), granted(rule_weaken(zero, y, B))),
            VIOLATION_CONTEXTS_OVERLAP);
}
END_TEST

START_TEST(multiplexor) {
    const Variable *w = variable_new(symbol("w"), SUGAR_NONE);
    const Variable *copies[] = {x, y, z};
    const Variable *twice[] = {x, x};
    CONCLUDES(rule_multiplexor(both_used(), copies, 2, w), "z : B -o B -o B, w : !B |- z w w : B");
    REFUSED(rule_multiplexor(both_used(), copies, 0, w), VIOLATION_NO_COPIES);
    REFUSED(rule_multiplexor(both_used(), &w, 1, w), VIOLATION_NOT_ASSUMED);
    REFUSED(rule_multiplexor(both_used(), twice, 2, w), VIOLATION_NOT_ASSUMED);
    REFUSED(rule_multiplexor(both_used(), copies, 3, w), VIOLATION_COPIES_DIFFER);
    REFUSED(rule_multiplexor(both_used(), copies, 2, z), VIOLATION_ALREADY_ASSUMED);
    const Variable *unequal[] = {w, y};
    REFUSED(rule_multiplexor(granted(rule_multiplexor(both_used(), &x, 1, w)), unequal, 2, x),
            VIOLATION_COPIES_DIFFER);
}
END_TEST

START_TEST(rank_counts_only_the_copies_that_occur) {
    const Variable *w = variable_new(symbol("w"), SUGAR_NONE);
    const Variable *copies[] = {x, y, w};
    const Derivation *three =
        granted(rule_multiplexor(granted(rule_weaken(both_used(), w, B)), copies, 3, x));
    ck_assert_uint_eq(derivation_step(three)->rank, 2);
    const Derivation *none = granted(rule_multiplexor(granted(rule_weaken(zero, x, B)), &x, 1, y));
    ck_assert_uint_eq(derivation_multiplexor_rank(none), 0);
    ck_assert_uint_eq(derivation_step(none)->rank, 1);
}
END_TEST

START_TEST(promotion) {
    CONCLUDES(rule_promote(both_used()), "x : !B, y : !B, z : !(B -o B -o B) |- z x y : !B");
    const Derivation *boxed = derive_promote(both_used(), 2);
    ck_assert_uint_eq(derivation_step(boxed)->degree, 2);
    ck_assert_str_eq(natural_digits(derivation_weight(boxed, 3)), "45");
}
END_TEST

START_TEST(forall_rules) {
    const Type *instances[] = {derivation_step(identity())->type.linear, type_boolean(),
                               type_boolean()};
    const Type *malformed = type_bound(0);
    CONCLUDES(rule_forall_elim(identity(), &instances[1], 1), "|- \\x. x : B -o B");
    CONCLUDES(rule_forall_elim(identity(), instances, 1),
              "|- \\x. x : (forall a. a -o a) -o forall b. b -o b");
    REFUSED(rule_forall_elim(zero, instances, 1), VIOLATION_NOT_QUANTIFIED);
    REFUSED(rule_forall_elim(identity(), &instances[1], 2), VIOLATION_NOT_QUANTIFIED);
    REFUSED(rule_forall_elim(derive_promote(identity(), 1), instances, 1),
            VIOLATION_NOT_QUANTIFIED);
    REFUSED(rule_forall_elim(identity(), &malformed, 1), VIOLATION_MALFORMED_TYPE);
    CONCLUDES(rule_forall_intro(axiom(x, B), &a, 1), "x : B |- x : forall a. B");
    REFUSED(rule_forall_intro(axiom(x, A), &a, 1), VIOLATION_FREE_IN_CONTEXT);
    REFUSED(rule_forall_intro(granted(rule_weaken(axiom(x, B), y, arrow(A, B))), &a, 1),
            VIOLATION_FREE_IN_CONTEXT);
    REFUSED(rule_forall_intro(derive_promote(zero, 1), &a, 1), VIOLATION_MODAL_PREMISE);
}
END_TEST

START_TEST(boolean_elimination) {
    const Derivation *variable = axiom(x, B);
    const Derivation *boxed = derive_promote(zero, 1);
    CONCLUDES(rule_boolean_elim(variable, variable, variable), "x : B |- if x then x else x : B");
    ck_assert_str_eq(natural_digits(derivation_weight(derive_if(variable, both_used(), zero), 1)),
                     "6");
    REFUSED(rule_boolean_elim(identity(), zero, zero), VIOLATION_TEST_NOT_BOOLEAN);
    REFUSED(rule_boolean_elim(boxed, zero, zero), VIOLATION_TEST_NOT_BOOLEAN);
    REFUSED(rule_boolean_elim(zero, zero, identity()), VIOLATION_BRANCHES_DIFFER);
    REFUSED(rule_boolean_elim(zero, boxed, boxed), VIOLATION_MODAL_PREMISE);
    REFUSED(rule_boolean_elim(variable, zero, zero), VIOLATION_CONTEXTS_DIFFER);
    REFUSED(rule_boolean_elim(variable, variable, axiom(y, B)), VIOLATION_CONTEXTS_DIFFER);
    REFUSED(rule_boolean_elim(variable, variable, granted(rule_weaken(zero, x, A))),
            VIOLATION_CONTEXTS_DIFFER);
}
END_TEST

START_TEST(a_repetition_is_its_steps) {
    const Variable *const copies[] = {x, y};
    const Variable *w = variable_new(symbol("w"), SUGAR_NONE);
    const Derivation *merged = granted(rule_multiplexor(both_used(), copies, 2, w));
    const Derivation *run = granted(rule_multiplexor_times(merged, w, x, 3));
    CONCLUDES(rule_promote_times(run, 2), "x : !!!!!!B, z : !!(B -o B -o B) |- z x x : !!B");
    REFUSED(rule_multiplexor_times(merged, y, x, 3), VIOLATION_NOT_ASSUMED);
    REFUSED(rule_multiplexor_times(merged, w, z, 3), VIOLATION_ALREADY_ASSUMED);
    size_t steps = 0;
    for (const Derivation *at = granted(rule_promote_times(run, 4)); at != merged; steps++) {
        const Step *step = derivation_step(at);
        const Derivation *single =
            granted(step->rule == RULE_PROMOTE ? rule_promote(step->premises[0])
                                               : rule_multiplexor(step->premises[0], step->copies,
                                                                  step->count, step->variable));
        const Step *expected = derivation_step(single);
        ck_assert(context_equal(step->context, expected->context) &&
                  context_equal(step->occurring, expected->occurring));
        ck_assert(modal_equal(step->type, expected->type) && step->degree == expected->degree);
        ck_assert(term_equal(derivation_subject(at), derivation_subject(single)));
        ck_assert_int_eq(natural_compare(derivation_weight(at, 3), derivation_weight(single, 3)),
                         0);
        at = step->premises[0];
    }
    ck_assert_uint_eq(steps, 7);
}
END_TEST

void add_kernel_tests(TCase *tests) {
    tcase_add_test(tests, a_repetition_is_its_steps);
    tcase_add_checked_fixture(tests, set_up, NULL);
    tcase_add_test(tests, axioms);
    tcase_add_test(tests, weakening);
    tcase_add_test(tests, a_run_of_weakenings);
    tcase_add_test(tests, arrow_introduction);
    tcase_add_test(tests, arrow_elimination);
    tcase_add_test(tests, multiplexor);
    tcase_add_test(tests, rank_counts_only_the_copies_that_occur);
    tcase_add_test(tests, promotion);
    tcase_add_test(tests, forall_rules);
    tcase_add_test(tests, boolean_elimination);
}
