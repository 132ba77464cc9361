#include "render/goal_tree.h"

#include "base/memory.h"
#include "render/judgement.h"
#include "render/schemas.h"
#include "render/type.h"

// Each judgement is named afresh, so that every variable shows the name by which steps refer to it.
static const char *sequent_within(View view, Sequent sequent, size_t room) {
    Names *names = names_new(view);
    const char *context = render_context(names, sequent.context);
    const char *term = render_term(names, sequent.term);
    return join_judgement(&view, context, term,
                          (sequent.type.linear->kind == TYPE_FORALL
                               ? render_type_spelt_out
                               : render_type)(names, sequent.type),
                          room);
}

const char *render_sequent(View view, Sequent sequent) {
    return sequent_within(view, sequent, 0);
}

static const Goal *goal_of(const Node *node) {
    return node->data;
}

static bool is_open(const Goal *goal) {
    return !goal->has_rule && !goal->given;
}

static Names *tree_names(const Tree *tree, View view) {
    (void)tree;
    return names_new(view);
}

static void add_children(const Tree *tree, Node *node) {
    (void)tree;
    for (size_t i = 0; i < goal_of(node)->premises.count; i++) {
        Node *child = node_add_child(node, goal_of(node)->premises.items[i]);
        child->boxes += goal_of(node)->rule == RULE_PROMOTE;
        child->is_open_goal = !goal_of(child)->has_rule;
    }
}

static const char *rule_label(const Node *node, const View *view) {
    const Goal *goal = goal_of(node);
    if (!is_open(goal))
        return goal->given ? "def" : rule_name(view, goal->rule);
    size_t number = 1;
    for (; node->parent; node = node->parent)
        for (size_t i = 0; i < node->position; i++)
            number += goal_of(node->parent)->premises.items[i]->open;
    return string_format("?%zu", number);
}

static const char *conclusion(const Tree *tree, const Node *node, Names *names, size_t room) {
    (void)tree;
    const char *text = sequent_within(names->view, goal_of(node)->sequent, room);
    return is_open(goal_of(node)) ? styled(STYLE_FOCUS, text) : text;
}

static Lines legend(const Tree *tree, const Node *const shown[], size_t count, Names *names) {
    (void)shown;
    (void)count;
    (void)names;
    Lines lines = {0};
    PUSH(lines, string_format("not a derivation yet: %s",
                              counted(goal_of(tree->root)->open, "open goal")));
    return lines;
}

static const char *explain(const Tree *tree, Node *node, Names *names) {
    (void)tree;
    const Goal *goal = goal_of(node);
    if (!goal->has_rule)
        return is_open(goal) ? "This goal is open; :hint suggests a rule.\n"
                             : "This is the derivation of a definition.\n";
    return render_typing_rule(&names->view, goal->rule);
}

Tree *goal_tree(const Goal *root) {
    static const TreeClass class = {"unfinished proof", tree_names, add_children, rule_label,
                                    conclusion,         legend,     explain};
    Node *node = MAKE(Node, .data = root, .is_open_goal = !root->has_rule);
    return MAKE(Tree, &class, root, node, node);
}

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
            string_format("the variable must have a ! to spend, but %s has type %s", x, type),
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

static Wording word(Names *names, Sequent sequent, const Tactic *tactic, Refinement refinement) {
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
    return (Wording){
        string_format("the goal's type must be an instance of the premise's, but %s is none of %s",
                      type, render_type(names, tactic->type)),
        NULL};
}

Problem *word_fault(View view, Sequent sequent, const Tactic *tactic, Refinement refinement,
                    size_t step, Span place) {
    Wording wording = word(names_new(view), sequent, tactic, refinement);
    Problem *problem = problem_new(PROBLEM_USAGE, place, "step %zu, (%s) does not apply: %s", step,
                                   rule_name(&view, tactic->rule), wording.condition);
    problem_hint(problem, "the goal is %s", render_sequent(view, sequent));
    return wording.advice ? problem_hint(problem, "%s", wording.advice) : problem;
}
