#include "print/table.h"

#include "base/limit.h"
#include "base/memory.h"

#include <string.h>

void rows_add(Rows *rows, const char *const cells[], size_t count) {
    PUSH(*rows, ((Lines){memory_copy(cells, count * sizeof *cells), count, count}));
}

static const char *without_trailing_spaces(const char *line) {
    size_t length = strlen(line);
    while (length && line[length - 1] == ' ')
        length--;
    return string_slice(line, length);
}

const char *render_table(const View *view, const Rows *rows, const char *alignment) {
    size_t columns = strlen(alignment);
    size_t *widths = NEW_ARRAY(size_t, columns);
    size_t total = 2 * (columns - 1);
    for (size_t column = 0; column < columns; column++) {
        for (size_t i = 0; i < rows->count; i++) {
            size_t width = style_width(rows->items[i].items[column]);
            widths[column] = MAX(widths[column], width);
        }
        total += widths[column];
    }
    Text text = {0};
    for (size_t i = 0; i < rows->count; i++) {
        Text start = {0};
        for (size_t column = 0; column < columns; column++) {
            bool is_last = column + 1 == columns;
            const char *cell = rows->items[i].items[column];
            cell = i || !*cell ? cell : styled(STYLE_FAINT, cell);
            if (alignment[column] == 'r' && !(is_last && total > view->width))
                cell = style_pad_left(cell, widths[column]);
            if (!is_last)
                text_format(&start, "%s  ", style_pad(cell, widths[column]));
            else if (total > view->width)
                view_add_wrapped(&text, view, text_string(&start), cell);
            else
                text_format(
                    &text, "%s\n",
                    without_trailing_spaces(string_format("%s%s", text_string(&start), cell)));
        }
    }
    return text_string(&text);
}

const char *render_tabulation(const View *view, const Tabulation *tabulation) {
    Text text = {0};
    for (size_t i = 0; i < tabulation->before.count; i++)
        view_add_wrapped(&text, view, "", tabulation->before.items[i]);
    text_add(&text, render_table(view, &tabulation->rows, tabulation->alignment));
    for (size_t i = 0; i < tabulation->after.count; i++)
        view_add_wrapped(&text, view, "", tabulation->after.items[i]);
    return text_string(&text);
}
