#include "export/figure.h"

#include "base/limit.h"
#include "base/memory.h"
#include "export/glossary.h"
#include "print/computation_tree.h"
#include "print/derivation_tree.h"

enum { MOST_LEVELS = 12 };

typedef struct {
    const Tree *tree;
    const Shown *next;
    Names *names;
    Glossary *glossary;
    Room room;
    bool may_divide;
    size_t widest;      // conclusion so far
    Table piece_behind; // a leaf that stands for a piece → that piece's stack
} Divider;

// Leaves have the name of their piece as the rule. It is known only at the end, but its width is
// needed now.
static const char NAME_TO_COME[] = "Π₉₉";

static Stack *stand_in(Divider *divider, const Stack *piece, bool with_conclusion) {
    Stack *leaf =
        with_conclusion
            ? MAKE(Stack, .conclusion = piece->conclusion, .rule = NAME_TO_COME, .bar = BAR_BROKEN)
            : MAKE(Stack, .conclusion = NAME_TO_COME, .rule = "", .bar = BAR_NONE);
    table_put(&divider->piece_behind, leaf, piece);
    return stack_lay_out(leaf, divider->room.metric);
}

// Sets aside the premise that gains the most room. False if none gains any.
static bool set_aside(Divider *divider, Stack *stack, bool too_tall, bool with_conclusion) {
    Stack **best = NULL;
    Stack *best_leaf = NULL;
    size_t best_gain = 0;
    for (size_t i = 0; i < stack->premises.count; i++) {
        Stack **premise = &stack->premises.items[i];
        const Stack *piece = table_get(&divider->piece_behind, *premise);
        Stack *leaf = stand_in(divider, piece ? piece : *premise, with_conclusion);
        size_t gain = too_tall ? (*premise)->height - 1
                               : (*premise)->width - MIN((*premise)->width, leaf->width);
        if (gain > best_gain) {
            best = premise;
            best_leaf = leaf;
            best_gain = gain;
        }
    }
    if (best)
        *best = best_leaf;
    return best != NULL;
}

static const char *short_conclusion(Divider *divider, const Node *node) {
    if (!divider->glossary || (!tree_derivation(divider->tree) && !tree_computation(divider->tree)))
        return style_without(
            STYLE_FOCUS, divider->tree->class->conclusion(divider->tree, node, divider->names, 0));
    if (!tree_derivation(divider->tree))
        return computation_conclusion(
            node_computation(node), &divider->names->view,
            glossary_text(divider->glossary,
                          render_term(divider->names, node_computation(node)->subject)));
    bool shows_forall =
        derivation_step(node_derivation(node))->rule == RULE_FORALL_INTRO && !node->folded;
    return glossary_judgement(divider->glossary, node_derivation(node), shows_forall);
}

static Stack *divide(Divider *divider) {
    limit_poll();
    const View *view = &divider->names->view;
    const Shown *shown = divider->next++;
    Stack *stack = MAKE(Stack, .conclusion = short_conclusion(divider, shown->node),
                        .rule = node_label(divider->tree, shown->node, view), .bar = bar_of(shown),
                        .leaves_room = shown->node->is_open_goal);
    for (size_t i = 0; i < shown->children; i++)
        PUSH(stack->premises, divide(divider));
    divider->widest = MAX(divider->widest, divider->room.metric->conclusion(stack->conclusion));
    if (!divider->may_divide)
        return stack_lay_out(stack, divider->room.metric);
    const Metric *metric = divider->room.metric;
    while (stack_lay_out(stack, divider->room.metric)->height > MOST_LEVELS &&
           set_aside(divider, stack, true, true)) {
    }
    // A conclusion that is wider than the page is no reason to take its premises away.
    size_t width = MAX(divider->room.usual_width,
                       metric->conclusion(stack->conclusion) + metric->label(stack->rule) + 1);
    while (stack_lay_out(stack, divider->room.metric)->width > width &&
           (set_aside(divider, stack, false, true) ||
            (stack->premises.count > 1 && set_aside(divider, stack, false, false)))) {
    }
    return stack;
}

static void name_pieces(Divider *divider, Figure *figure, Stack *stack, Lines *definitions) {
    if (divider->glossary)
        glossary_define(divider->glossary, stack->conclusion, definitions);
    const Stack *piece = table_get(&divider->piece_behind, stack);
    if (piece) {
        const char *letter = tree_computation(divider->tree) ? "∇" : "Π";
        const char *name = string_format(
            "%s%s", letter,
            view_subscript(&divider->names->view, string_format("%zu", figure->pieces.count)));
        stack->is_reference = true;
        *(stack->bar == BAR_NONE ? &stack->conclusion : &stack->rule) = styled(STYLE_RULE, name);
        PUSH(figure->pieces, ((Piece){.name = name, .stack = piece}));
    }
    for (size_t i = 0; i < stack->premises.count; i++)
        name_pieces(divider, figure, stack->premises.items[i], definitions);
    stack_lay_out(stack, divider->room.metric);
}

static const Stack *attempt(Divider *divider, const Selection *selection, bool with_names,
                            bool may_divide) {
    enum { PARTS_TO_A_LINE = 4 };
    divider->next = selection->items;
    divider->glossary =
        with_names ? glossary_new(divider->names, divider->names->view.width / PARTS_TO_A_LINE)
                   : NULL;
    divider->may_divide = may_divide;
    return divide(divider);
}

static bool fits(const Stack *stack, Room room) {
    return stack->width <= room.greatest_width && stack->height <= room.greatest_height;
}

// Names hide what a judgement is about, so short judgements are never given any.
static const Stack *arrange(Divider *divider, const Selection *selection) {
    enum { MOST_NODES_UNDIVIDED = 300 };
    Room room = divider->room;
    if (selection->count > MOST_NODES_UNDIVIDED && room.greatest_width != SIZE_MAX)
        return attempt(divider, selection, true, true);
    const Stack *root = attempt(divider, selection, false, false);
    bool needs_names = divider->widest > room.usual_width * 3 / 5;
    if (!fits(root, room) && needs_names)
        root = attempt(divider, selection, true, false);
    return fits(root, room) ? root : attempt(divider, selection, needs_names, true);
}
Figure figure_of(const Tree *tree, const Selection *selection, View view, Room room) {
    Names *names = tree->class->names(tree, view);
    Divider divider = {tree, .names = names, .room = room};
    Figure figure = {0};
    PUSH(figure.pieces, ((Piece){.stack = arrange(&divider, selection)}));
    for (size_t i = 0; i < figure.pieces.count; i++) {
        Lines definitions = {0};
        name_pieces(&divider, &figure, (Stack *)figure.pieces.items[i].stack, &definitions);
        figure.pieces.items[i].definitions = definitions;
    }
    // What is left are the names that only other definitions use.
    for (size_t i = 0; i < figure.pieces.count; i++) {
        Lines *definitions = &figure.pieces.items[i].definitions;
        for (size_t j = 0; j < definitions->count; j++)
            glossary_define(divider.glossary, definitions->items[j], definitions);
    }
    figure.legend = tree_legend(tree, selection, names);
    return figure;
}
