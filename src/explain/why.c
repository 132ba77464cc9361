#include "explain/why.h"

#include "base/limit.h"
#include "base/memory.h"
#include "explain/schemas.h"
#include "explain/why_path.h"
#include "machine/readout.h"
#include "print/computation_tree.h"
#include "print/configuration.h"
#include "print/derivation_tree.h"
#include "print/goal_tree.h"
#include "print/judgement.h"
#include "print/type.h"

#include <string.h>

static void add_fact(Text *text, const View *view, const char *heading, const char *fact) {
    enum { HEADING_WIDTH = 11 };
    view_add_wrapped(text, view, styled(STYLE_STRONG, style_pad(heading, HEADING_WIDTH)), fact);
}

static void add_purpose(Text *text, const View *view, const char *rule, const Schema *schema) {
    view_add_wrapped(text, view, styled(STYLE_RULE, string_format("(%s) ", rule)),
                     string_format("%s:", schema->purpose));
}

static void add_instance(Text *text, const Tree *tree, Node *node, Names *names) {
    Lines premises = {0};
    for (size_t i = 0; i < node_child_count(tree, node); i++)
        PUSH(premises, tree->class->conclusion(tree, node->children.items[i], names, 0));
    view_add_wrapped(text, &names->view, "",
                     string_format("Here, at %s:", node->parent ? node_path(node) : "the root"));
    text_add(text,
             render_inference(&names->view, premises, tree->class->conclusion(tree, node, names, 0),
                              tree->class->rule(node, &names->view)));
}

static const char *variable_name(Names *names, const Variable *variable) {
    return render_term(names, term_free(variable));
}

// The variables of a context, less those of another.
static const char *variables_of(Names *names, Context context, Context except) {
    enum { MOST_LISTED = 6 };
    const Assumption **assumptions = context_in_order(context);
    Lines listed = {0};
    size_t count = 0;
    for (size_t i = 0; i < context_count(context); i++)
        if (!context_find(except, assumptions[i]->variable) && count++ < MOST_LISTED)
            PUSH(listed, variable_name(names, assumptions[i]->variable));
    const char *more =
        count > MOST_LISTED ? string_format(" and %s more", with_commas(count - MOST_LISTED)) : "";
    return count ? string_format("%s%s", lines_join(listed, ", "), more) : "nothing";
}

static const char *quantifier_facts(Names *names, const Step *step) {
    Lines listed = {0};
    for (size_t i = 0; i < step->count; i++)
        PUSH(listed, render_type(names, modal_linear(step->rule == RULE_FORALL_ELIM
                                                         ? step->instances[i]
                                                         : type_free(step->quantified[i]))));
    if (step->rule == RULE_FORALL_ELIM)
        return string_format("the instance is %s", lines_join(listed, ", then "));
    return string_format("no assumption mentions %s", lines_join(listed, " or "));
}

// How the side conditions are met.
static const char *instance_facts(Names *names, const Node *node) {
    const Step *step = derivation_step(node_derivation(node));
    const Context nothing = {0};
    Context above =
        step->premise_count ? derivation_step(node->children.items[0]->data)->context : nothing;
    switch (step->rule) {
    case RULE_AXIOM:
        return string_format("%s has no ! in front", render_type(names, step->type));
    case RULE_B0_INTRO:
    case RULE_B1_INTRO:
        return NULL;
    case RULE_WEAKEN:
    case RULE_MULTIPLEXOR:
        if (context_within(above, step->context))
            return string_format("it adds %s, which the term does not use",
                                 variables_of(names, step->context, above));
        return string_format("%s in the conclusion, for %s in the premise",
                             variables_of(names, step->context, above),
                             variables_of(names, above, step->context));
    case RULE_ARROW_INTRO:
        return string_format("%s leaves the context, with type %s",
                             variable_name(names, step->variable),
                             render_type(names, step->type.linear->arrow.domain));
    case RULE_ARROW_ELIM:
        return string_format("the function has %s, and the argument has %s",
                             variables_of(names, above, nothing),
                             variables_of(names, step->context, above));
    case RULE_PROMOTE:
        return context_count(above)
                   ? string_format("the types of %s gain one", variables_of(names, above, nothing))
                   : "there is no assumption, so the box is free";
    case RULE_FORALL_ELIM:
    case RULE_FORALL_INTRO:
        return quantifier_facts(names, step);
    case RULE_B_ELIM:
        return string_format("they share %s, and no ! is needed for that",
                             variables_of(names, step->context, nothing));
    }
    return NULL;
}

static const char *weight_fact(const View *view, const Node *node, uint64_t r) {
    const Derivation *derivation = node_derivation(node);
    Rule rule = derivation_step(derivation)->rule;
    Lines parts = {0};
    for (size_t i = 0; i < node->children.count; i++)
        PUSH(parts,
             view_natural(view, derivation_weight(node_derivation(node->children.items[i]), r)));
    const char *total = view_natural(view, derivation_weight(derivation, r));
    const char *sum = !parts.count ? "1, as for every leaf" : string_format("%s, unchanged", total);
    if (rule == RULE_ARROW_INTRO || rule == RULE_ARROW_ELIM)
        sum = string_format("%s + 1 = %s", lines_join(parts, " + "), total);
    if (rule == RULE_B_ELIM)
        sum = string_format("max(%s) + 1 = %s", lines_join(parts, ", "), total);
    if (rule == RULE_PROMOTE)
        sum = string_format("r %s %s = %s", view_symbols(view, "×"), lines_join(parts, ""), total);
    return string_format("%s (at r = %s, the rank of the whole)", sum, with_commas(r));
}

static void add_figures(Text *text, const Tree *tree, const Node *node, const View *view) {
    const Step *step = derivation_step(node_derivation(node));
    uint32_t rank_above = 1;
    for (size_t i = 0; i < node->children.count; i++)
        rank_above = MAX(rank_above, derivation_step(node->children.items[i]->data)->rank);
    const char *degree =
        step->rule == RULE_PROMOTE
            ? string_format("%s + 1 = %s", with_commas(step->degree - 1), with_commas(step->degree))
            : string_format("%s; only (sp) raises it", with_commas(step->degree));
    add_fact(text, view, "degree",
             node->boxes ? string_format("%s; this node is inside %s", degree,
                                         node->boxes == 1
                                             ? "1 box"
                                             : string_format("%s boxes", with_commas(node->boxes)))
                         : degree);
    add_fact(text, view, "rank",
             step->rank > rank_above
                 ? string_format("%s, up from %s: that many copies occur in the term",
                                 with_commas(step->rank), with_commas(rank_above))
                 : string_format("%s; only a wider (m) raises it", with_commas(step->rank)));
    add_fact(text, view, "weight",
             weight_fact(view, node, derivation_step(tree_derivation(tree))->rank));
}

static const char *explain_derivation_node(const Tree *tree, Node *node, Names *names) {
    const View *view = &names->view;
    const Step *step = derivation_step(node_derivation(node));
    bool is_structural = step->rule == RULE_WEAKEN || step->rule == RULE_MULTIPLEXOR;
    const char *label = tree->class->rule(node, view);
    Text text = {0};
    if (step->definition)
        view_add_wrapped(
            &text, view, "",
            string_format("%s is a definition, so this is the last rule of its body's derivation.",
                          step->definition->defined.name->name->text));
    Lines conditions = {0};
    for (Rule rule = RULE_AXIOM; rule <= RULE_B_ELIM; rule++) {
        bool in_run = is_structural && node->is_run &&
                      (rule == RULE_WEAKEN ? *label == 'w'
                                           : rule == RULE_MULTIPLEXOR && strstr(label, "rank"));
        if (rule != step->rule && !in_run)
            continue;
        add_purpose(&text, view, rule_name(view, rule), typing_schema(rule));
        text_add(&text, render_schema(view, typing_schema(rule), rule_name(view, rule)));
        PUSH(conditions, view_symbols(view, typing_schema(rule)->conditions));
    }
    add_instance(&text, tree, node, names);
    add_fact(&text, view, "conditions", lines_join(conditions, "; "));
    const char *facts = instance_facts(names, node);
    if (facts)
        add_fact(&text, view, "here", facts);
    add_figures(&text, tree, node, view);
    return text_string(&text);
}

static const char *explain_computation_node(const Tree *tree, Node *node, Names *names) {
    const View *view = &names->view;
    const Computation *computation = computation_expand(node_computation(node));
    const Schema *schema = big_step_schema(computation->rule);
    Text text = {0};
    add_purpose(&text, view, big_rule_name(view, computation->rule), schema);
    text_add(&text, render_schema(view, schema, big_rule_name(view, computation->rule)));
    add_instance(&text, tree, node, names);
    if (schema->conditions)
        add_fact(&text, view, "conditions", view_symbols(view, schema->conditions));
    const Node *shown[] = {node, node->children.count ? node->children.items[0] : node};
    Lines contexts = tree->class->legend(tree, shown, LENGTH(shown), names);
    if (contexts.count)
        add_fact(&text, view, "contexts", lines_join(contexts, "\n"));
    add_fact(&text, view, "size",
             string_format("%s; this is step %s of the small-step run",
                           with_commas(computation->size), with_commas(computation->step)));
    return text_string(&text);
}

static const char *explain_goal(const View *view, const Goal *goal) {
    return goal->has_rule ? render_typing_rule(view, goal->rule)
           : goal->given  ? "This is the derivation of a definition.\n"
                          : "This goal is open; :hint suggests a rule.\n";
}

const char *explain_node(const Tree *tree, Node *node, Names *names) {
    return tree_derivation(tree)    ? explain_derivation_node(tree, node, names)
           : tree_computation(tree) ? explain_computation_node(tree, node, names)
                                    : explain_goal(&names->view, node_goal(node));
}

static const char *transition_facts(Names *names, const Machine *before, const Machine *after) {
    Readout old = {.machine = before};
    Readout new = {.machine = after};
    switch (after->last) {
    case TRANSITION_BETA: {
        BindingId made = (BindingId)after->bindings.count;
        return string_format("the fresh copy %s is bound to %s",
                             render_term(names, readout_variable(&new, made)),
                             render_term(names, readout_value(&new, made)));
    }
    case TRANSITION_HEAD: {
        BindingId found =
            machine_look_up(before, before->head.environment, machine_head(before)->index);
        bool on_stack = before->frames.count && found <= LAST(before->frames).bindings;
        return string_format(
            "%s := %s is in the %s", render_term(names, readout_variable(&old, found)),
            render_term(names, readout_value(&old, found)), on_stack ? "m-stack" : "m-context");
    }
    case TRANSITION_IF:
        return string_format("the test is %s, and the m-context waits on the m-stack",
                             render_term(names, readout_subject(&new)));
    case TRANSITION_R0:
    case TRANSITION_R1:
        return string_format(
            "the subject becomes %s, and the test's %s dropped",
            render_term(names, readout_subject(&new)),
            before->bindings.count - after->bindings.count == 1
                ? "binding is"
                : string_format("%s are", counted(before->bindings.count - after->bindings.count,
                                                  "binding")));
    case TRANSITION_NONE:
        break;
    }
    return "";
}

const char *explain_next_transition(View view, const Machine *machine) {
    Text text = {0};
    Machine after = machine_copy(machine);
    if (!machine_step(&after)) {
        view_add_wrapped(
            &text, &view, "",
            "No transition is left: the subject is a boolean, and the B-context is empty.");
        add_fact(&text, &view, "so far", path_counts(&view, machine));
        return text_string(&text);
    }
    const Schema *schema = transition_schema(after.last);
    text_add(&text, "Next, ");
    View narrower = view;
    narrower.width -= text.length;
    add_purpose(&text, &narrower, transition_name(&view, after.last), schema);
    text_add(&text, render_transition_schema(&view, after.last));
    if (schema->conditions)
        add_fact(&text, &view, "conditions", schema->conditions);
    add_fact(&text, &view, "here", transition_facts(names_new(view), machine, &after));
    uint64_t old_size = machine_size(machine);
    uint64_t new_size = machine_size(&after);
    add_fact(&text, &view, "size",
             old_size == new_size
                 ? string_format("%s, unchanged", with_commas(old_size))
                 : string_format("from %s to %s", with_commas(old_size), with_commas(new_size)));
    add_fact(&text, &view, "so far", path_counts(&view, machine));
    return text_string(&text);
}
