#include "print/derivation_tree.h"

#include "base/limit.h"
#include "base/memory.h"
#include "kernel/derived.h"
#include "machine/readout.h"
#include "print/judgement.h"
#include "print/type.h"

typedef struct {
    const Derivation *derivation;
    bool join_runs;
} Whole;

const Derivation *node_derivation(const Node *node) {
    return node->data;
}

static bool is_structural(const Derivation *derivation) {
    const Step *step = derivation_step(derivation);
    return (step->rule == RULE_WEAKEN || step->rule == RULE_MULTIPLEXOR) && !step->definition;
}

// What a run of (w) and (m) consists of.
typedef struct {
    uint64_t weakenings;
    uint64_t multiplexors;
    uint32_t rank;
    const Derivation *premise;
} Structural;

static Structural structural_run(const Derivation *derivation) {
    Structural run = {.premise = derivation};
    while (is_structural(run.premise)) {
        const Step *step = derivation_step(run.premise);
        Context before = derivation_step(step->premises[0])->context;
        if (step->rule == RULE_MULTIPLEXOR) {
            uint32_t rank = derivation_multiplexor_rank(run.premise);
            run.multiplexors++;
            run.rank = MAX(run.rank, rank);
        }
        for (size_t i = 0; step->rule == RULE_WEAKEN && i < context_count(step->context); i++) {
            const Assumption *assumption = context_at(step->context, i);
            bool is_new = !context_find(before, assumption->variable);
            run.weakenings += is_new;
            run.multiplexors += is_new ? assumption->type.bangs : 0;
        }
        run.premise = step->premises[0];
    }
    return run;
}

const Derivation *node_run_premise(const Node *node) {
    const Derivation *derivation = node_derivation(node);
    return is_structural(derivation) ? structural_run(derivation).premise
                                     : derivation_step(derivation)->premises[0];
}

static void describe(const Tree *tree, Node *node) {
    const Derivation *derivation = node_derivation(node);
    node->is_definition = node->folded = derivation_step(derivation)->definition != NULL;
    if (!((const Whole *)tree->data)->join_runs) {
        node->data = derivation_spell_out(derivation);
    } else if (is_structural(derivation)) {
        Structural run = structural_run(derivation);
        node->is_run = run.weakenings + run.multiplexors > 1;
    } else {
        node->is_run = derivation_ends_in_run(derivation);
    }
}

static void add_children(const Tree *tree, Node *node) {
    const Step *step = derivation_step(node_derivation(node));
    for (unsigned i = 0; i < step->premise_count; i++) {
        Node *child =
            node_add_child(node, node->is_run ? node_run_premise(node) : step->premises[i]);
        child->boxes += step->rule == RULE_PROMOTE;
        describe(tree, child);
    }
}

static const char *repeated(const View *view, Rule rule, uint64_t times) {
    return times > 1 ? string_format("%s %s%s", rule_name(view, rule), view_pick(view, "×", "x"),
                                     with_commas(times))
                     : rule_name(view, rule);
}

static const char *rule_label(const Node *node, const View *view) {
    const Derivation *derivation = node_derivation(node);
    const Step *step = derivation_step(derivation);
    if (!node->is_run && step->rule == RULE_MULTIPLEXOR)
        return string_format("m, rank %s", with_commas(derivation_multiplexor_rank(derivation)));
    if (!node->is_run || !is_structural(derivation))
        return repeated(view, step->rule, node->is_run ? step->count : 1);
    Structural run = structural_run(derivation);
    Text text = {0};
    if (run.weakenings)
        text_format(&text, "%s%s", repeated(view, RULE_WEAKEN, run.weakenings),
                    run.multiplexors ? ", " : "");
    if (run.multiplexors)
        text_format(&text, "%s, rank %s", repeated(view, RULE_MULTIPLEXOR, run.multiplexors),
                    with_commas(run.rank));
    return text_string(&text);
}

static const char *conclusion(const Tree *tree, const Node *node, Names *names, size_t room) {
    (void)tree;
    const Step *step = derivation_step(node_derivation(node));
    const char *context = render_context(names, step->context);
    // Every leaf takes a character, so the filler lies beyond the cut.
    uint64_t leaves = names->view.cut ? names->view.cut + 1 : UINT64_MAX;
    const char *term = render_term(
        names, derivation_subject_start(node_derivation(node), leaves,
                                        readout_placeholder(view_ellipsis(&names->view))));
    bool shows_forall = step->rule == RULE_FORALL_INTRO && !node->folded;
    return join_judgement(&names->view, context, term,
                          (shows_forall ? render_type_spelt_out : render_type)(names, step->type),
                          room);
}

static Names *tree_names(const Tree *tree, View view) {
    return names_for_derivation(view, tree_derivation(tree));
}

static Lines legend(const Tree *tree, const Node *const shown[], size_t count, Names *names) {
    (void)tree;
    (void)count;
    Lines lines = {0};
    PUSH(lines, render_figures(&names->view, node_derivation(shown[0])));
    return lines;
}

static const TreeClass class = {"derivation", tree_names, add_children,
                                rule_label,   conclusion, legend};

Tree *derivation_tree(const Derivation *derivation, bool join_runs) {
    Node *root = MAKE(Node, .data = derivation);
    Tree *tree = MAKE(Tree, &class, MAKE(Whole, derivation, join_runs), root, root);
    describe(tree, root);
    root->folded = false;
    return tree;
}

const Derivation *tree_derivation(const Tree *tree) {
    return tree->class == &class ? ((const Whole *)tree->data)->derivation : NULL;
}

static bool builds_term(const Node *node) {
    Rule rule = derivation_step(node_derivation(node))->rule;
    return rule == RULE_ARROW_INTRO || rule == RULE_ARROW_ELIM || rule == RULE_B_ELIM;
}

Tree *derivation_tree_with_runs(Tree *tree, bool join_runs) {
    if (!tree_derivation(tree) || ((const Whole *)tree->data)->join_runs == join_runs)
        return tree;
    Tree *rebuilt = derivation_tree(tree_derivation(tree), join_runs);
    TermPath path = node_term_path(tree->focus);
    for (size_t i = 0; i < path.count;)
        rebuilt->focus =
            node_child(rebuilt, rebuilt->focus, builds_term(rebuilt->focus) ? path.items[i++] : 0);
    node_reveal(rebuilt->focus);
    return rebuilt;
}

TermPath node_term_path(const Node *node) {
    TermPath path = {0};
    for (; node->parent; node = node->parent)
        if (builds_term(node->parent))
            PUSH(path, (uint8_t)node->position);
    for (size_t i = 0; i < path.count / 2; i++) {
        uint8_t swapped = path.items[i];
        path.items[i] = path.items[path.count - 1 - i];
        path.items[path.count - 1 - i] = swapped;
    }
    return path;
}
