#include "explain/misstep.h"

#include "explain/schemas.h"
#include "print/goal_tree.h"
#include "print/judgement.h"
#include "print/type.h"

static const char *rule_for_term(const View *view, const Term *term) {
    term = term_unfold(term);
    if (term->kind == TERM_BOOLEAN)
        return rule_name(view, term->boolean == BOOLEAN_0 ? RULE_B0_INTRO : RULE_B1_INTRO);
    return rule_name(view, term->kind == TERM_LAMBDA  ? RULE_ARROW_INTRO
                           : term->kind == TERM_APPLY ? RULE_ARROW_ELIM
                           : term->kind == TERM_IF    ? RULE_B_ELIM
                                                      : RULE_AXIOM);
}

typedef struct {
    const char *condition;
    const char *advice; // may be NULL
} Wording;

static Wording word_assumption_fault(Names *names, Sequent sequent, Rule rule,
                                     Refinement refinement) {
    const char *x = render_term(names, term_free(refinement.culprit->variable));
    const char *type = render_type(names, refinement.culprit->type);
    const char *drop =
        refinement.culprit->type.bangs
            ? string_format("take its ! off with :by m %s, and then drop it with w", x)
            : string_format("drop it with :by w %s", x);
    if (refinement.fault == FAULT_OTHER_ASSUMPTION)
        return (Wording){string_format("the context must hold %s, but it has %s",
                                       rule == RULE_AXIOM ? "only the variable itself" : "nothing",
                                       x),
                         drop};
    if (refinement.fault == FAULT_MODAL_ASSUMPTION)
        return (Wording){
            string_format("the assumption must be linear, but %s has type %s", x, type),
            string_format(":by m %s takes a ! off", x)};
    if (refinement.fault == FAULT_LINEAR_ASSUMPTION && rule == RULE_PROMOTE)
        return (Wording){
            string_format("every assumption must have a !, but %s has type %s", x, type),
            occurrence_slots(sequent.term, refinement.culprit->variable).count ? NULL : drop};
    if (refinement.fault == FAULT_LINEAR_ASSUMPTION)
        return (Wording){
            string_format("the variable must have a type with a !, but %s has type %s", x, type),
            NULL};
    if (refinement.fault == FAULT_ASSUMED_OTHERWISE)
        return (Wording){
            string_format("the two types must be the same, but %s has type %s and the goal has %s",
                          x, type, render_type(names, sequent.type)),
            refinement.culprit->type.linear->kind == TYPE_FORALL ? ":by forallE takes an instance"
                                                                 : NULL};
    if (refinement.fault == FAULT_OCCURS)
        return (Wording){string_format("the term must not use the variable, but it uses %s", x),
                         NULL};
    if (refinement.fault == FAULT_ON_BOTH_SIDES)
        return (Wording){
            string_format("the two contexts must have no variable in common, but both sides use %s",
                          x),
            refinement.culprit->type.bangs
                ? string_format("make copies first, with :by m %s", x)
                : string_format("%s has no !, so it cannot be copied", x)};
    return (Wording){
        string_format("the type variable must not be free in the context, but it is in %s : %s", x,
                      type),
        "give another name, or none"};
}

static Wording word_fault(Names *names, Sequent sequent, const Tactic *tactic,
                          Refinement refinement) {
    const View *view = &names->view;
    const char *conclusion_form = view_symbols(view, typing_schema(tactic->rule)->conclusion);
    const char *type = render_type(names, sequent.type);
    if (refinement.culprit)
        return word_assumption_fault(names, sequent, tactic->rule, refinement);
    if (refinement.fault == FAULT_WRONG_TERM)
        return (Wording){
            string_format("it concludes %s, but the term is %s", conclusion_form,
                          render_term(names, sequent.term)),
            string_format("the rule for this term is %s", rule_for_term(view, sequent.term))};
    if (refinement.fault == FAULT_WRONG_TYPE)
        return (Wording){
            string_format("it concludes %s, but the type is %s", conclusion_form, type),
            sequent.type.linear->kind == TYPE_FORALL ? ":by forallI opens a quantifier" : NULL};
    if (refinement.fault == FAULT_MODAL_TYPE)
        return (Wording){string_format("it concludes a linear type, but the goal has %s", type),
                         "only sp puts a ! on the type"};
    if (refinement.fault == FAULT_FREE_IN_TYPE)
        return (Wording){string_format("the type variable must be new, but it is free in %s", type),
                         "give another name, or none"};
    const char *premise = render_type(names, tactic->type);
    if (string_equal(premise, type))
        return (Wording){
            string_format(
                "it takes a forall away, so the premise cannot have the goal's own type %s", type),
            sequent.type.linear->kind == TYPE_FORALL
                ? "to prove a type that starts with forall, use :by forallI; if the "
                  "context gives the term that type already, use :by Ax"
                : NULL};
    return (Wording){
        string_format("the premise has type %s, and no choice for its first variable turns "
                      "that into the goal's type %s",
                      premise, type),
        NULL};
}

static Wording word(View view, Sequent goal, const Misstep *misstep) {
    switch (misstep->kind) {
    case MISSTEP_RULE:
        return word_fault(names_new(view), goal, &misstep->tactic, misstep->refinement);
    case MISSTEP_NOT_ASSUMED:
        return (Wording){string_format("%s is not in the context", misstep->name->text), NULL};
    case MISSTEP_NAME_TAKEN:
        return (Wording){string_format("%s is in the context already", misstep->name->text),
                         "give another name, or none"};
    default:
        return (Wording){
            goal.term->kind != TERM_DEFINED ? "the term is not the name of a definition"
            : context_count(goal.context)   ? "the context must be empty; w drops an assumption"
                                            : "the definition does not have this type",
            NULL};
    }
}

const Problem *word_misstep(View view, const Proof *proof, const Misstep *misstep) {
    const char *rule = misstep->kind == MISSTEP_DEFINITION
                           ? "def"
                           : string_format("(%s)", rule_name(&view, misstep->tactic.rule));
    bool is_application = misstep->tactic.rule == RULE_ARROW_ELIM;
    if (misstep->kind == MISSTEP_NEEDS_TYPE)
        return problem_hint(
            problem_new(PROBLEM_USAGE, misstep->place,
                        "step %zu, %s needs the type of %s, which the goal does not tell",
                        proof->steps, rule, is_application ? "the argument" : "its premise"),
            "write it after the rule, as in :by %s",
            is_application ? "-oE B -o B" : "forallE forall a. a -o a");
    Wording wording = word(view, proof_goal(proof), misstep);
    Problem *problem = problem_new(PROBLEM_USAGE, misstep->place, "step %zu, %s does not apply: %s",
                                   proof->steps, rule, wording.condition);
    if (misstep->kind != MISSTEP_NAME_TAKEN)
        problem_hint(problem, "the goal is %s", render_sequent(view, proof_goal(proof)));
    return wording.advice ? problem_hint(problem, "%s", wording.advice) : problem;
}
