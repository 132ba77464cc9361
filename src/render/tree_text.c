#include "render/tree_text.h"

#include "base/limit.h"
#include "base/memory.h"

#include <string.h>

enum { GAP = 3 };

typedef struct {
    size_t column;
    const char *text;
} Piece;

// A subtree laid out. Its columns are relative to its own left edge.
typedef struct Block {
    Piece conclusion;
    Piece bar; // with the rule's name
    size_t width;
    size_t height;
    VECTOR(struct Block *) premises;
    size_t column; // within the block below
} Block;

typedef struct {
    const Tree *tree;
    const Shown *next;
    Names *names;
} Stacking;

static const char *bar_of(const Shown *shown, const View *view) {
    if (shown->node->is_open_goal)
        return " ";
    if (shown->hides)
        return view_pick(view, "┄", "~");
    return shown->node->is_run ? view_pick(view, "═", "=") : view_pick(view, "─", "-");
}

static Block *lay_out(Stacking *stacking) {
    const View *view = &stacking->names->view;
    const Shown *shown = stacking->next++;
    const char *conclusion =
        stacking->tree->class->conclusion(stacking->tree, shown->node, stacking->names, 0);
    size_t length = style_width(conclusion);
    if (length > view->width)
        return NULL;
    Block *block = NEW(Block);
    size_t start = 0; // the premises' own conclusions reach from start to end
    size_t end = 0;
    for (size_t i = 0; i < shown->children; i++) {
        Block *premise = lay_out(stacking);
        if (!premise)
            return NULL;
        premise->column = block->width + (i ? GAP : 0);
        block->width = premise->column + premise->width;
        block->height = MAX(block->height, premise->height);
        start = i ? start : premise->conclusion.column;
        end = premise->column + premise->conclusion.column + style_width(premise->conclusion.text);
        PUSH(block->premises, premise);
    }
    size_t shift = length > start + end ? (length - start - end + 1) / 2 : 0;
    for (size_t i = 0; i < block->premises.count; i++)
        block->premises.items[i]->column += shift;
    start += shift;
    end += shift;
    block->conclusion = (Piece){shown->children ? (start + end - length) / 2 : 0, conclusion};
    start = shown->children ? MIN(start, block->conclusion.column) : 0;
    end = MAX(shown->children ? end : 0, block->conclusion.column + length);

    Text bar = {0};
    text_repeat(&bar, bar_of(shown, view), end - start);
    block->bar =
        (Piece){start, string_format("%s %s", styled(STYLE_FAINT, text_string(&bar)),
                                     styled(STYLE_RULE, shown_rule(stacking->tree, shown, view)))};
    block->width =
        MAX(block->width + (shown->children ? shift : 0), start + style_width(block->bar.text));
    block->height += 2;
    return block->width <= view->width ? block : NULL;
}

typedef struct {
    Text text;
    size_t width;
} Row;

static void place(Row *row, size_t column, Piece piece) {
    text_repeat(&row->text, " ", column + piece.column - row->width);
    text_add(&row->text, piece.text);
    row->width = column + piece.column + style_width(piece.text);
}

// rows[0] is the bottom one.
static void draw(const Block *block, Row rows[], size_t column) {
    place(&rows[0], column, block->conclusion);
    place(&rows[1], column, block->bar);
    for (size_t i = 0; i < block->premises.count; i++)
        draw(block->premises.items[i], rows + 2, column + block->premises.items[i]->column);
}

const char *render_stacked(const Tree *tree, const Selection *selection, Names *names) {
    const Block *block = lay_out(&(Stacking){tree, selection->items, names});
    if (!block)
        return NULL;
    Row *rows = NEW_ARRAY(Row, block->height);
    draw(block, rows, 0);
    Text text = {0};
    for (size_t i = block->height; i-- > 0;)
        text_format(&text, "%s\n", text_string(&rows[i].text));
    return text_string(&text);
}

// An only premise stays in its parent's column, or long chains would march off the screen.
const char *outline_guides(const Node *node, const Node *top, bool is_first_line, size_t width,
                           const View *view) {
    Lines guides = {0};
    for (const Node *step = node; step != top; step = step->parent) {
        size_t siblings = step->parent->children.count;
        if (siblings == 1)
            continue;
        if (2 * guides.count + 2 > width) {
            LAST(guides) = view_pick(view, "» ", "> ");
            break;
        }
        bool is_last = step->position + 1 == siblings;
        if (step == node && is_first_line)
            PUSH(guides, is_last ? view_pick(view, "└ ", "` ") : view_pick(view, "├ ", "+ "));
        else
            PUSH(guides, is_last ? "  " : view_pick(view, "│ ", "| "));
    }
    Text text = {0};
    while (guides.count)
        text_add(&text, guides.items[--guides.count]);
    return styled(STYLE_FAINT, text_string(&text));
}

const char *render_outline(const Tree *tree, const Selection *selection, Names *names) {
    enum { RULE_WIDTH = 4, NARROWEST = 12 };
    const View *view = &names->view;
    const Node *top = selection->items[0].node;
    size_t digits = strlen(string_format("@%zu", selection->count));
    size_t guide_width = MAX(view->width / 4, 2);
    Text text = {0};
    for (size_t i = 0; i < selection->count; i++) {
        const Shown *shown = &selection->items[i];
        const char *number =
            styled(STYLE_FAINT, style_pad_left(string_format("@%zu", i + 1), digits));
        bool cut_short = shown->hides && !shown->node->is_definition;
        const char *rule =
            string_format("%s%s  ", shown_rule(tree, shown, view), cut_short ? " [+]" : "");
        const char *first = string_format("%s %s%s", number,
                                          outline_guides(shown->node, top, true, guide_width, view),
                                          styled(STYLE_RULE, style_pad(rule, RULE_WIDTH)));
        size_t indent = style_width(first);
        const char *later =
            style_pad(string_format("%*s %s", (int)digits, "",
                                    outline_guides(shown->node, top, false, guide_width, view)),
                      indent);
        size_t room = MAX(view->width - MIN(view->width, indent), NARROWEST);
        // The node in focus is shown whole, and each of the others on one line.
        Lines lines = style_wrap(
            tree->class->conclusion(tree, shown->node, names, i && view->cut ? room : 0), room);
        for (size_t j = 0; j < lines.count; j++)
            text_format(&text, "%s%s\n", j ? later : first, lines.items[j]);
    }
    return text_string(&text);
}
