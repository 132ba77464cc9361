#include "explain/why_figures.h"

#include "base/limit.h"
#include "base/memory.h"
#include "machine/occurrences.h"
#include "print/derivation_tree.h"
#include "print/type.h"

enum { MOST_LISTED = 8 };

static const Step *step_of(const Node *node) {
    return derivation_step(node_derivation(node));
}

static void add_sentence(Text *text, const Names *names, const char *sentence) {
    view_add_wrapped(text, &names->view, "", sentence);
}

static void add_place(Text *text, const Names *names, const Node *node, const char *what) {
    view_add_wrapped(text, &names->view, "  ",
                     string_format("%s %s",
                                   styled(STYLE_FAINT, string_format("at %s:", node_path(node))),
                                   what));
}

Answer why_degree(const Tree *tree, Names *names) {
    uint32_t degree = step_of(tree->root)->degree;
    Text text = {0};
    if (!degree) {
        add_sentence(
            &text, names,
            "The degree is 0: the derivation has no (sp), since no argument is wanted with a !.");
        return (Answer){NULL, text_string(&text)};
    }
    add_sentence(&text, names,
                 string_format("The degree is %s, the depth of this nest of (sp). Each is there "
                               "because a function wants its argument with a !.",
                               with_commas(degree)));
    for (Node *node = tree->root;;) {
        if (step_of(node)->rule == RULE_PROMOTE &&
            (node->boxes < MOST_LISTED || node->boxes + 1 == degree))
            add_place(&text, names, node, tree->class->conclusion(tree, node, names, 0));
        else if (step_of(node)->rule == RULE_PROMOTE && node->boxes == MOST_LISTED)
            text_format(&text, "  and %s more, up to\n", with_commas(degree - MOST_LISTED - 1));
        if (step_of(node)->rule == RULE_PROMOTE && node->boxes + 1 == degree)
            return (Answer){node, text_string(&text)};
        size_t deepest = 0;
        for (size_t i = 1; i < node_child_count(tree, node); i++)
            deepest = step_of(node->children.items[i])->degree >
                              step_of(node->children.items[deepest])->degree
                          ? i
                          : deepest;
        node = node_child(tree, node, deepest);
    }
}

static Node *premise_with_rank(const Tree *tree, Node *node, uint32_t rank) {
    for (size_t i = 0; i < node_child_count(tree, node); i++)
        if (step_of(node->children.items[i])->rank == rank)
            return node->children.items[i];
    return NULL;
}

Answer why_rank(const Tree *tree, Names *names) {
    uint32_t rank = step_of(tree->root)->rank;
    Text text = {0};
    if (rank == 1) {
        add_sentence(
            &text, names,
            "The rank is 1, the least that it can be: no (m) merges two copies that both occur.");
        return (Answer){NULL, text_string(&text)};
    }
    Node *node = tree->root;
    for (Node *above; (above = premise_with_rank(tree, node, rank));)
        node = above;
    add_sentence(
        &text, names,
        string_format(
            "The rank is %s, because this multiplexor merges %s copies that all occur in the term:",
            with_commas(rank), with_commas(rank)));
    add_place(&text, names, node, tree->class->conclusion(tree, node, names, 0));
    view_add_wrapped(&text, &names->view, styled(STYLE_FAINT, "  from "),
                     tree->class->conclusion(tree, node->children.items[0], names, 0));
    return (Answer){node, text_string(&text)};
}

// How a copy of the variable has spent its ! so far.
typedef struct {
    uint32_t shared; // on (m) that merge it with other copies
    uint32_t spare;  // on (m) that do not
} Spending;

typedef struct {
    Node *node;
    Spending spending;
    uint32_t boxes;
} Use;

typedef VECTOR(Use) Uses;

static void follow_copies(Table *spending_of, const Node *node) {
    const Derivation *end = node->is_run ? node_run_premise(node) : step_of(node)->premises[0];
    for (const Derivation *at = node_derivation(node); at != end;
         at = derivation_step(at)->premises[0]) {
        const Step *step = derivation_step(at);
        const Spending *merged =
            step->rule == RULE_MULTIPLEXOR ? table_get(spending_of, step->variable) : NULL;
        if (!merged)
            continue;
        bool shares = derivation_multiplexor_rank(at) > 1;
        const Spending *spent = MAKE(Spending, merged->shared + shares, merged->spare + !shares);
        for (size_t i = 0; i < step->count; i++)
            table_put(spending_of, step->copies[i], spent);
    }
}

static void find_uses(const Tree *tree, Node *node, const Node *top, Table *spending_of,
                      Uses *uses) {
    limit_poll();
    const Step *step = step_of(node);
    const Spending *spending =
        step->rule == RULE_AXIOM ? table_get(spending_of, step->variable) : NULL;
    if (spending)
        PUSH(*uses, ((Use){node, *spending, node->boxes - top->boxes}));
    if (step->premise_count == 1)
        follow_copies(spending_of, node);
    for (size_t i = 0; context_count(step->occurring) && i < node_child_count(tree, node); i++)
        find_uses(tree, node->children.items[i], top, spending_of, uses);
}

static const Assumption *assumed_at(const Node *node, Names *names, const Symbol *name) {
    Context context = step_of(node)->context;
    for (size_t i = 0; i < context_count(context); i++)
        if (names_free(names, context_at(context, i)->variable) == name)
            return context_at(context, i);
    return NULL;
}

static Node *binder_from(const Tree *tree, Node *top, Names *names, const Symbol *name,
                         bool into_folds) {
    for (Node *node = top; node; node = node_next(tree, node, top, into_folds)) {
        const Step *step = step_of(node);
        if (step->rule == RULE_ARROW_INTRO && (into_folds || !node->folded) &&
            names_preferred(names, step->variable) == name)
            return node_child(tree, node, 0);
    }
    return NULL;
}

// The lowest node that assumes the variable: one that the focus can see, or else the first binder.
static Node *scope_of(const Tree *tree, Names *names, const Symbol *name) {
    Node *lowest = NULL;
    for (Node *node = tree->focus; node && !lowest; node = node->parent)
        if (node == tree->focus || !node->parent || step_of(node->parent)->rule == RULE_ARROW_INTRO)
            lowest = assumed_at(node, names, name) ? node : NULL;
    const Variable *variable = lowest ? assumed_at(lowest, names, name)->variable : NULL;
    while (lowest && lowest->parent && context_find(step_of(lowest->parent)->context, variable))
        lowest = lowest->parent;
    for (int attempt = 0; attempt < 3 && !lowest; attempt++)
        lowest = binder_from(tree, attempt ? tree->root : tree->focus, names, name, attempt == 2);
    return lowest;
}

static const char *spent_on(Use use) {
    Lines parts = {0};
    if (use.boxes)
        PUSH(parts, string_format("%s for the (sp) around it", with_commas(use.boxes)));
    if (use.spending.shared)
        PUSH(parts,
             string_format("%s for being one of several copies", with_commas(use.spending.shared)));
    if (use.spending.spare)
        PUSH(parts,
             string_format("%s that this use does not need", with_commas(use.spending.spare)));
    return parts.count ? string_format("! needed: %s", lines_join(parts, ", ")) : "it needs no !";
}

// In the judgement in focus if that has the variable, and else where it is bound.
static const char *measures_of(const Tree *tree, const Node *top, Names *names,
                               const Symbol *name) {
    const Node *node = assumed_at(tree->focus, names, name) ? tree->focus : top;
    const Assumption *assumption = assumed_at(node, names, name);
    const Derivation *derivation = node_derivation(node);
    uint32_t rank = step_of(node)->rank;
    return string_format(
        "In the judgement at %s its height is %s. It has %s, of at most rank%s = %s.",
        node_path(node), with_commas(variable_height(derivation, assumption->variable)),
        counted(sliced_occurrences(derivation_subject(derivation), assumption->variable),
                "sliced occurrence"),
        view_superscript(&names->view, assumption->type.bangs),
        view_natural(&names->view, natural_scaled_power(1, rank, assumption->type.bangs)));
}

Answer why_variable(const Tree *tree, Names *names, const Symbol *name) {
    Node *top = scope_of(tree, names, name);
    if (!top)
        return (Answer){0};
    const Assumption *assumption = assumed_at(top, names, name);
    Table spending_of = {0};
    table_put(&spending_of, assumption->variable, NEW(Spending));
    Uses uses = {0};
    find_uses(tree, top, top, &spending_of, &uses);

    const Use *neediest = uses.items;
    for (size_t i = 0; i < uses.count; i++)
        neediest =
            uses.items[i].spending.spare < neediest->spending.spare ? &uses.items[i] : neediest;
    Text text = {0};
    add_sentence(&text, names,
                 string_format("%s has type %s, and %s",
                               render_term(names, term_free(assumption->variable)),
                               render_type(names, assumption->type),
                               uses.count ? string_format("%s:", counted(uses.count, "use"))
                                          : "no use: (w) adds it to the context."));
    const Term *whole = derivation_subject(node_derivation(top));
    size_t skipped = node_term_path(top).count;
    for (size_t i = 0; i < uses.count; i++) {
        if (i >= MOST_LISTED && &uses.items[i] != neediest)
            continue;
        TermPath path = node_term_path(uses.items[i].node);
        path = skipped ? (TermPath){path.items + skipped, path.count - skipped, 0} : path;
        add_place(&text, names, uses.items[i].node, render_term_at(names, whole, &path));
        view_add_wrapped(&text, &names->view, "    ", spent_on(uses.items[i]));
    }
    if (uses.count > MOST_LISTED)
        text_format(&text, "  and %s more\n",
                    with_commas(uses.count - MOST_LISTED - (neediest >= uses.items + MOST_LISTED)));
    if (assumption->type.bangs && (!neediest || neediest->spending.spare))
        add_sentence(&text, names,
                     "It has more ! than its uses need. The rest come from an annotation, or from "
                     "a type that this one must match.");
    else if (!assumption->type.bangs && uses.count > 1)
        add_sentence(
            &text, names,
            "The uses are in different parts of conditionals, which share their context for free.");
    add_sentence(&text, names, measures_of(tree, top, names, name));
    return (Answer){neediest ? neediest->node : top, text_string(&text)};
}
