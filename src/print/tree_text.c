#include "print/tree_text.h"

#include "base/limit.h"
#include "print/stack.h"

#include <string.h>

const char *render_stacked(const Tree *tree, const Selection *selection, Names *names) {
    const Shown *next = selection->items;
    Stack *stack = stack_of(tree, &next, names, &IN_COLUMNS, names->view.width);
    return stack ? stack_text(stack, &names->view) : NULL;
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

const char *render_outline(const Tree *tree, const Selection *selection, Names *names, bool wraps) {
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
            string_format("%s%s  ", node_label(tree, shown->node, view), cut_short ? " [+]" : "");
        const char *first = string_format("%s %s%s", number,
                                          outline_guides(shown->node, top, true, guide_width, view),
                                          styled(STYLE_RULE, style_pad(rule, RULE_WIDTH)));
        size_t indent = style_width(first);
        const char *later =
            style_pad(string_format("%*s %s", (int)digits, "",
                                    outline_guides(shown->node, top, false, guide_width, view)),
                      indent);
        size_t room = MAX(view->width - MIN(view->width, indent), NARROWEST);

        Lines lines = style_wrap(
            tree->class->conclusion(tree, shown->node, names, i && !wraps ? room : 0), room);
        for (size_t j = 0; j < lines.count; j++)
            text_format(&text, "%s%s\n", j ? later : first, lines.items[j]);
    }
    return text_string(&text);
}
