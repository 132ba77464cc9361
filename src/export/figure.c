#include "export/figure.h"

#include "base/limit.h"
#include "base/memory.h"
#include "export/glossary.h"
#include "print/computation_tree.h"
#include "print/derivation_tree.h"

#include <math.h>

enum { FURTHEST_CUT = 3, LEAST_PIECE = 4 };

typedef struct {
    const Tree *tree;
    const Shown *next;
    Names *names;
    Glossary *glossary;
    Room room;
    bool gives_names;
    bool may_divide;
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
    const Tree *tree = divider->tree;
    if (tree_computation(tree) && divider->room.definitions_height)
        glossary_learn(divider->glossary, tree->class->legend(tree, &node, 1, divider->names));
    if (!divider->gives_names || (!tree_derivation(tree) && !tree_computation(tree))) {
        const char *text =
            style_without(STYLE_FOCUS, tree->class->conclusion(tree, node, divider->names, 0));
        return divider->gives_names ? glossary_sequent(divider->glossary, text) : text;
    }
    if (!tree_derivation(tree))
        return computation_conclusion(
            node_computation(node), &divider->names->view,
            glossary_text(divider->glossary,
                          render_term(divider->names, node_computation(node)->subject)));
    bool shows_forall =
        derivation_step(node_derivation(node))->rule == RULE_FORALL_INTRO && !node->folded;
    return glossary_judgement(divider->glossary, node_derivation(node), shows_forall);
}

// A leaf that is only the name of a piece is defined by the conclusion of that piece.
static void gather(const Divider *divider, const Stack *stack, Text *text, Lines *leaves) {
    const Stack *piece = stack->bar == BAR_NONE ? table_get(&divider->piece_behind, stack) : NULL;
    text_add(text, (piece ? piece : stack)->conclusion);
    if (piece)
        PUSH(*leaves, string_format("%s ▷ %s", stack->conclusion, piece->conclusion));
    for (size_t i = 0; i < stack->premises.count; i++)
        gather(divider, stack->premises.items[i], text, leaves);
}

static Lines own_definitions(const Divider *divider, const Stack *stack) {
    Text text = {0};
    Lines definitions = {0};
    gather(divider, stack, &text, &definitions);
    Lines named = glossary_for(divider->glossary, text_string(&text));
    for (size_t i = 0; i < named.count; i++)
        PUSH(definitions, named.items[i]);
    return definitions;
}

static double height_of(const Divider *divider, const Stack *stack) {
    const Room *room = &divider->room;
    return (double)stack->height +
           (room->definitions_height
                ? room->definitions_height(own_definitions(divider, stack), room->usual_width)
                : 0);
}

static bool is_too_tall(const Divider *divider, const Stack *stack) {
    return height_of(divider, stack) > (double)divider->room.usual_height;
}

static size_t node_count(const Stack *stack) {
    size_t count = 1;
    for (size_t i = 0; i < stack->premises.count; i++)
        count += node_count(stack->premises.items[i]);
    return count;
}

static void lay_out_again(Stack *path[], size_t top, const Metric *metric) {
    for (size_t i = top + 1; i-- > 0;)
        stack_lay_out(path[i], metric);
}

// A tree falls naturally into parts where it branches and where a box ends. This looks a little way
// up for such a part, of at least `least` nodes, without which path[0] fits, and sets it aside.
static bool cut_higher(Divider *divider, Stack *path[FURTHEST_CUT + 1], size_t top, size_t least,
                       size_t width) {
    Stack *stack = path[top];
    for (size_t i = 0; i < stack->premises.count; i++) {
        Stack *premise = stack->premises.items[i];
        if (node_count(premise) < least)
            continue;
        if (top < FURTHEST_CUT) {
            path[top + 1] = premise;
            if (cut_higher(divider, path, top + 1, least, width))
                return true;
        }
        if (!top || (stack->premises.count == 1 && !string_starts(premise->rule, "sp")))
            continue;
        stack->premises.items[i] = stand_in(divider, premise, true);
        lay_out_again(path, top, divider->room.metric);
        if (path[0]->width <= width && !is_too_tall(divider, path[0]))
            return true;
        stack->premises.items[i] = premise;
        lay_out_again(path, top, divider->room.metric);
    }
    return false;
}

// False if the stack fits already, or if nothing can make it smaller.
static bool cut(Divider *divider, Stack *stack) {
    const Metric *metric = divider->room.metric;
    // A conclusion that is wider than the page is no reason to take its premises away.
    size_t width = MAX(divider->room.usual_width,
                       metric->conclusion(stack->conclusion) + metric->label(stack->rule) + 1);
    Stack *path[FURTHEST_CUT + 1] = {stack};
    bool is_wide = stack->width > width;
    bool is_tall = is_too_tall(divider, stack);
    return (is_wide || is_tall) &&
           (cut_higher(divider, path, 0, MAX(LEAST_PIECE, node_count(stack) / 2), width) ||
            (is_tall && set_aside(divider, stack, true, true)) ||
            (is_wide && (set_aside(divider, stack, false, true) ||
                         (stack->premises.count > 1 && set_aside(divider, stack, false, false)))));
}

static Stack *divide(Divider *divider) {
    limit_poll();
    const View *view = &divider->names->view;
    const Shown *shown = divider->next++;
    Stack *stack = MAKE(Stack, .conclusion = short_conclusion(divider, shown->node),
                        .rule = node_label(divider->tree, shown->node, view), .bar = bar_of(shown),
                        .leaves_room = shown->node->is_open_goal && !divider->room.closes_goals);
    for (size_t i = 0; i < shown->children; i++)
        PUSH(stack->premises, divide(divider));
    do
        stack_lay_out(stack, divider->room.metric);
    while (divider->may_divide && cut(divider, stack));
    return stack;
}

// Gives how many of the leaves are a name alone.
static size_t name_pieces(Divider *divider, Figure *figure, Stack *stack, Lines *definitions) {
    glossary_define(divider->glossary, stack->conclusion, definitions);
    const Stack *piece = table_get(&divider->piece_behind, stack);
    size_t bare = stack->bar == BAR_NONE;
    if (piece) {
        const char *letter = tree_computation(divider->tree) ? "∇" : "Π";
        const char *name = string_format(
            "%s%s", letter,
            view_subscript(&divider->names->view, string_format("%zu", figure->pieces.count)));
        stack->is_reference = true;
        *(bare ? &stack->conclusion : &stack->rule) = styled(STYLE_RULE, name);
        PUSH(figure->pieces, ((Piece){.name = name, .stack = piece}));
    }
    for (size_t i = 0; i < stack->premises.count; i++)
        bare += name_pieces(divider, figure, stack->premises.items[i], definitions);
    stack_lay_out(stack, divider->room.metric);
    return bare;
}

typedef struct {
    Figure figure;
    double cost; // to a reader, for whom one piece more costs 1
    bool fits;
} Attempt;

// How many types or contexts, and how many terms, a line must hold; longer ones get names.
typedef struct {
    size_t types;
    size_t terms;
} Brevity;

static Attempt attempt(Divider divider, Brevity brevity, bool may_divide) {
    static const double PER_NAME = 0.3, PER_BARE_LEAF = 1, PER_OVERFLOW = 1000;
    size_t width = divider.names->view.width;
    divider.glossary =
        glossary_new(divider.names, width / MAX(brevity.types, 1), width / MAX(brevity.terms, 1));
    divider.gives_names = brevity.types > 0;
    divider.may_divide = may_divide;
    Attempt result = {.fits = true};
    Figure *figure = &result.figure;
    PUSH(figure->pieces, ((Piece){.stack = divide(&divider)}));
    for (size_t i = 0; i < figure->pieces.count; i++) {
        Lines definitions = {0};
        result.cost += PER_BARE_LEAF * (double)name_pieces(&divider, figure,
                                                           (Stack *)figure->pieces.items[i].stack,
                                                           &definitions);
        figure->pieces.items[i].definitions = definitions;
    }
    for (size_t i = 0; i < figure->pieces.count; i++) {
        Piece *piece = &figure->pieces.items[i];
        if (divider.room.definitions_height)
            piece->definitions = own_definitions(&divider, piece->stack);
        // What is left are the names that only other definitions use.
        for (size_t j = 0; j < piece->definitions.count && !divider.room.definitions_height; j++)
            glossary_define(divider.glossary, piece->definitions.items[j], &piece->definitions);
        double excess =
            fmax((double)piece->stack->width / (double)divider.room.greatest_width,
                 height_of(&divider, piece->stack) / (double)divider.room.greatest_height) -
            1;
        result.fits &= excess <= 0;
        result.cost +=
            1 + PER_NAME * (double)piece->definitions.count + PER_OVERFLOW * fmax(excess, 0);
    }
    return result;
}

// Tries names for ever shorter parts, and keeps what costs the reader least. Each try of a large
// tree takes a while, so there the first that fits will do.
Figure figure_of(const Tree *tree, const Selection *selection, View view, Room room) {
    enum { MOST_NODES_COMPARED = 300, FIRST_FOR_LARGE = 8 };
    static const Brevity brevities[] = {{0, 0}, {2, 1}, {4, 1}, {8, 1}, {2, 2}, {4, 2},
                                        {8, 2}, {3, 3}, {4, 4}, {6, 6}, {9, 9}};
    Names *names = tree->class->names(tree, view);
    Divider divider = {tree, selection->items, names, .room = room};
    bool is_large = selection->count > MOST_NODES_COMPARED && room.greatest_width != SIZE_MAX;
    Attempt best = is_large ? (Attempt){.cost = INFINITY} : attempt(divider, *brevities, false);
    bool is_settled = best.fits;
    for (size_t i = is_large ? FIRST_FOR_LARGE : 0; i < LENGTH(brevities) && !is_settled; i++) {
        Attempt next = is_large || !i ? (Attempt){0} : attempt(divider, brevities[i], false);
        next = next.fits ? next : attempt(divider, brevities[i], true);
        best = next.cost < best.cost ? next : best;
        is_settled = is_large && best.fits;
    }
    if (!tree_computation(tree) || !room.definitions_height)
        best.figure.legend = tree_legend(tree, selection, names);
    return best.figure;
}
