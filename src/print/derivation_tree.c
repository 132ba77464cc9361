#include "print/derivation_tree.h"

#include "base/limit.h"
#include "base/memory.h"
#include "kernel/derived.h"
#include "machine/readout.h"
#include "print/judgement.h"
#include "print/polynomial.h"
#include "print/type.h"

// The subject that was rendered last.
typedef struct {
    const Node *node;
    const Names *names;
    size_t cut;
    const char *text;
    size_t arguments; // on its spine
} Rendered;

typedef struct {
    const Derivation *derivation;
    bool join_runs;
    Rendered *last;
    Table *bang_sums;
    const SharpBounds *sharp; // may be NULL
} Whole;

typedef struct {
    const GradedTerm *term;    // the node's subject
    const GradedType *waiting; // the arrow whose grade goes to the next (sp) above, or NULL
    Lines inputs;
} Grades;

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

static size_t bangs_of(const void *assumption) {
    return ((const Assumption *)assumption)->type.bangs;
}

static Structural structural_run(const Derivation *derivation, Table *bang_sums) {
    Structural run = {.premise = derivation};
    while (is_structural(run.premise)) {
        const Step *step = derivation_step(run.premise);
        Context before = derivation_step(step->premises[0])->context;
        if (step->rule == RULE_MULTIPLEXOR) {
            uint32_t rank = derivation_multiplexor_rank(run.premise);
            run.multiplexors++;
            run.rank = MAX(run.rank, rank);
        } else {
            run.weakenings += context_count(step->context) - context_count(before);
            run.multiplexors += map_sum(step->context.assumptions, bangs_of, bang_sums) -
                                map_sum(before.assumptions, bangs_of, bang_sums);
        }
        run.premise = step->premises[0];
    }
    return run;
}

const Derivation *node_run_premise(const Node *node) {
    return node->summary ? ((const Structural *)node->summary)->premise
                         : derivation_step(node_derivation(node))->premises[0];
}
static void describe(const Tree *tree, Node *node) {
    const Derivation *derivation = node_derivation(node);
    node->is_definition = node->folded = derivation_step(derivation)->definition != NULL;
    if (!((const Whole *)tree->data)->join_runs) {
        node->data = derivation_spell_out(derivation);
    } else if (is_structural(derivation)) {
        Structural run = structural_run(derivation, ((const Whole *)tree->data)->bang_sums);
        node->summary = memory_copy(&run, sizeof run);
        node->is_run = run.weakenings + run.multiplexors > 1;
    } else {
        node->is_run = derivation_ends_in_run(derivation);
    }
}

static bool builds_term(const Node *node) {
    Rule rule = derivation_step(node_derivation(node))->rule;
    return rule == RULE_ARROW_INTRO || rule == RULE_ARROW_ELIM || rule == RULE_B_ELIM;
}

static const Grades *grades_of_premise(const Node *node, unsigned position) {
    Grades grades = *(const Grades *)node->grades;
    Rule rule = derivation_step(node_derivation(node))->rule;
    if (builds_term(node) || rule == RULE_PROMOTE)
        grades.waiting = rule == RULE_ARROW_ELIM && position ? grades.term->arrow : NULL;
    if (builds_term(node))
        grades.term = grades.term->parts[position];
    return memory_copy(&grades, sizeof grades);
}

static void add_children(const Tree *tree, Node *node) {
    const Step *step = derivation_step(node_derivation(node));
    for (unsigned i = 0; i < step->premise_count; i++) {
        Node *child =
            node_add_child(node, node->is_run ? node_run_premise(node) : step->premises[i]);
        child->boxes += step->rule == RULE_PROMOTE;
        child->grades = node->grades ? grades_of_premise(node, i) : NULL;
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
    const Grades *grades = node->grades;
    if (grades && step->rule == RULE_PROMOTE)
        return string_format("sp, grade %s", render_in_lengths(view, grade_of(grades->waiting),
                                                               grades->inputs, false));
    if (!node->is_run && step->rule == RULE_MULTIPLEXOR)
        return string_format("m, rank %s", with_commas(derivation_multiplexor_rank(derivation)));
    if (!node->is_run || !is_structural(derivation))
        return repeated(view, step->rule, node->is_run ? step->count : 1);
    Structural run = *(const Structural *)node->summary;
    Text text = {0};
    if (run.weakenings)
        text_format(&text, "%s%s", repeated(view, RULE_WEAKEN, run.weakenings),
                    run.multiplexors ? ", " : "");
    if (run.multiplexors)
        text_format(&text, "%s, rank %s", repeated(view, RULE_MULTIPLEXOR, run.multiplexors),
                    with_commas(run.rank));
    return text_string(&text);
}

static bool is_on_spine(const Step *step) {
    return (step->rule == RULE_ARROW_ELIM || step->rule == RULE_FORALL_ELIM) && !step->definition;
}

// With more arguments than fit, a function looks like its application. To render it again would
// take a walk down the whole spine at each of its nodes.
static const char *subject_text(const Node *node, Names *names, Rendered *last) {
    size_t cut = names->view.cut;
    if (cut && last->arguments > cut && last->node == node->parent && !node->position &&
        last->names == names && last->cut == cut) {
        last->arguments -= derivation_step(node_derivation(last->node))->rule == RULE_ARROW_ELIM;
        last->node = node;
        return last->text;
    }
    size_t arguments = 0;
    for (const Step *step = derivation_step(node_derivation(node)); is_on_spine(step);
         step = derivation_step(step->premises[0]))
        arguments += step->rule == RULE_ARROW_ELIM;
    // Every leaf takes a character, so the filler lies beyond the cut.
    const Term *start = derivation_subject_start(node_derivation(node), cut ? cut + 1 : UINT64_MAX,
                                                 readout_placeholder(view_ellipsis(&names->view)));
    *last = (Rendered){node, names, cut, render_term(names, start), arguments};
    return last->text;
}

static const char *conclusion(const Tree *tree, const Node *node, Names *names, size_t room) {
    const Step *step = derivation_step(node_derivation(node));
    const char *context = render_context(names, step->context);
    const char *term = subject_text(node, names, ((const Whole *)tree->data)->last);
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

Tree *graded_tree(const Derivation *derivation, bool join_runs, const SharpBounds *sharp) {
    Node *root = MAKE(Node, .data = derivation,
                      .grades = sharp ? MAKE(Grades, sharp->function, NULL, sharp->inputs) : NULL);
    Tree *tree =
        MAKE(Tree, &class, MAKE(Whole, derivation, join_runs, NEW(Rendered), NEW(Table), sharp),
             root, root);
    describe(tree, root);
    root->folded = false;
    return tree;
}

Tree *derivation_tree(const Derivation *derivation, bool join_runs) {
    return graded_tree(derivation, join_runs, NULL);
}

const SharpBounds *tree_grades(const Tree *tree) {
    return tree->class == &class ? ((const Whole *)tree->data)->sharp : NULL;
}

const Derivation *tree_derivation(const Tree *tree) {
    return tree->class == &class ? ((const Whole *)tree->data)->derivation : NULL;
}

Tree *derivation_tree_with_runs(Tree *tree, bool join_runs) {
    if (!tree_derivation(tree) || ((const Whole *)tree->data)->join_runs == join_runs)
        return tree;
    Tree *rebuilt = graded_tree(tree_derivation(tree), join_runs, tree_grades(tree));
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
