#include "print/stack.h"

#include "base/limit.h"
#include "base/memory.h"

enum { LEVELS_TO_FILL_IN = 5 };

static size_t label_columns(const char *rule) {
    return 1 + style_width(rule);
}

const Metric IN_COLUMNS = {style_width, label_columns, .gap = 3};

// The conclusion is centred under those of the premises, and the bar spans both.
Stack *stack_lay_out(Stack *stack, const Metric *metric) {
    size_t length = metric->conclusion(stack->conclusion);
    size_t start = 0;
    size_t end = length;
    stack->width = 0;
    stack->height = stack->leaves_room ? LEVELS_TO_FILL_IN : 0;
    for (size_t i = 0; i < stack->premises.count; i++) {
        Stack *premise = stack->premises.items[i];
        premise->offset = stack->width + (i ? metric->gap : 0);
        stack->width = premise->offset + premise->width;
        stack->height = MAX(stack->height, premise->height);
        start = i ? start : premise->conclusion_start;
        end = premise->offset + premise->conclusion_start + metric->conclusion(premise->conclusion);
    }
    size_t shift = length > start + end ? (length - start - end + 1) / 2 : 0;
    for (size_t i = 0; i < stack->premises.count; i++)
        stack->premises.items[i]->offset += shift;
    stack->conclusion_start = (start + end + 2 * shift - length) / 2;
    stack->bar_start = MIN(start + shift, stack->conclusion_start);
    end = MAX(end + shift, stack->conclusion_start + length);
    stack->bar_length = end - stack->bar_start;
    stack->width = MAX(stack->width + shift, end + (*stack->rule ? metric->label(stack->rule) : 0));
    stack->height++;
    return stack;
}

Bar bar_of(const Shown *shown) {
    return shown->hides || shown->node->is_open_goal ? BAR_BROKEN
           : shown->node->is_run                     ? BAR_DOUBLE
                                                     : BAR_SINGLE;
}

Stack *stack_of(const Tree *tree, const Shown **next, Names *names, const Metric *metric,
                size_t width) {
    const Shown *shown = (*next)++;
    Stack *stack = MAKE(Stack, .conclusion = tree->class->conclusion(tree, shown->node, names, 0),
                        .rule = node_label(tree, shown->node, &names->view), .bar = bar_of(shown));
    if (metric->conclusion(stack->conclusion) > width)
        return NULL;
    for (size_t i = 0; i < shown->children; i++) {
        Stack *premise = stack_of(tree, next, names, metric, width);
        if (!premise)
            return NULL;
        PUSH(stack->premises, premise);
    }
    return stack_lay_out(stack, metric)->width <= width ? stack : NULL;
}

typedef struct {
    Text text;
    size_t width;
} Row;

static void place(Row *row, size_t column, const char *text) {
    text_repeat(&row->text, " ", column - row->width);
    text_add(&row->text, text);
    row->width = column + style_width(text);
}

// rows[0] is the bottom one.
static void draw(const Stack *stack, const View *view, Row rows[], size_t column) {
    static const char *const strokes[][2] = {
        [BAR_SINGLE] = {"─", "-"}, [BAR_DOUBLE] = {"═", "="}, [BAR_BROKEN] = {"┄", "~"}};
    place(&rows[0], column + stack->conclusion_start, stack->conclusion);
    if (stack->bar != BAR_NONE) {
        Text bar = {0};
        text_repeat(&bar, strokes[stack->bar][!view->unicode], stack->bar_length);
        place(&rows[1], column + stack->bar_start,
              string_format("%s %s", styled(STYLE_FAINT, text_string(&bar)),
                            styled(STYLE_RULE, stack->rule)));
    }
    for (size_t i = 0; i < stack->premises.count; i++)
        draw(stack->premises.items[i], view, rows + 2, column + stack->premises.items[i]->offset);
}

const char *stack_text(const Stack *stack, const View *view) {
    Row *rows = NEW_ARRAY(Row, 2 * stack->height);
    draw(stack, view, rows, 0);
    Text text = {0};
    for (size_t i = 2 * stack->height; i-- > 0;)
        if (rows[i].width)
            text_format(&text, "%s\n", text_string(&rows[i].text));
    return text_string(&text);
}
