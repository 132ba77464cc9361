// Tables, whose widest columns wrap if the line is too short for them all.
#include "export/latex_parts.h"

#include "base/memory.h"
#include "export/latex_math.h"

#include <math.h>
#include <string.h>

static const double BETWEEN_COLUMNS = 1.0;

static bool is_formula(const Block *table, size_t row, size_t column) {
    return strchr("ft", table->table.columns[column]) && (row || !table->table.has_heading);
}

static Voice voice_of(const Block *table, size_t column) {
    return table->table.columns[column] == 't' ? VOICE_TERMS : table->voice;
}

// A cell of formulas may have several lines.
static Lines lines_of(const Block *table, size_t row, size_t column) {
    return style_wrap(table->table.rows.items[row].items[column], SIZE_MAX);
}

static double line_width(const Block *table, size_t row, size_t column, const char *line) {
    return is_formula(table, row, column) ? latex_math_width(line, voice_of(table, column))
                                          : latex_words_width(line);
}

// Narrow columns keep their width, and the others share what is left.
TableLayout latex_table_layout(const Block *table, double line) {
    size_t count = strlen(table->table.columns);
    TableLayout layout = {table, NEW_ARRAY(double, count), NEW_ARRAY(bool, count),
                          .narrowest = INFINITY};
    double total = BETWEEN_COLUMNS * (double)(count - 1);
    for (size_t column = 0; column < count; column++) {
        for (size_t row = 0; row < table->table.rows.count; row++) {
            Lines lines = lines_of(table, row, column);
            for (size_t i = 0; i < lines.count; i++)
                layout.widths[column] =
                    fmax(layout.widths[column], line_width(table, row, column, lines.items[i]));
            layout.wraps[column] |= lines.count > 1;
        }
        total += layout.widths[column];
    }
    double left = line - total;
    double claims = 0;
    for (size_t column = 0; column < count; column++) {
        layout.wraps[column] |= total > 0.9 * line && layout.widths[column] > line / 4;
        left += layout.wraps[column] ? layout.widths[column] : 0;
        claims += layout.wraps[column] ? sqrt(layout.widths[column] + 1) : 0;
    }
    // The estimates of the other columns may be a little low.
    double fixed = 1.08 * (line - left);
    left = fmax(line - fixed, line / 4);
    layout.width = claims > 0 ? fmax(line, fixed + line / 4) : total;
    for (size_t column = 0; column < count; column++) {
        if (!layout.wraps[column])
            continue;
        layout.widths[column] = left * sqrt(layout.widths[column] + 1) / claims;
        layout.narrowest = fmin(layout.narrowest, layout.widths[column]);
    }
    return layout;
}

size_t latex_row_lines(const TableLayout *layout, size_t row) {
    const size_t *least = layout->block->table.least_lines;
    size_t most = least ? least[row] : 1;
    for (size_t column = 0; layout->block->table.columns[column]; column++) {
        Lines lines = layout->wraps[column] ? lines_of(layout->block, row, column) : (Lines){0};
        size_t count = 0;
        for (size_t i = 0; i < lines.count; i++)
            count += latex_math_lines(line_width(layout->block, row, column, lines.items[i]),
                                      layout->widths[column]);
        most = count > most ? count : most;
    }
    return most;
}

static const char *cell(const Block *table, size_t row, size_t column, bool wraps) {
    Lines lines = lines_of(table, row, column);
    for (size_t i = 0; i < lines.count; i++)
        lines.items[i] =
            !is_formula(table, row, column) ? latex_words(lines.items[i], table->voice)
            : *lines.items[i]
                ? string_format("$%s$", latex_math(lines.items[i], voice_of(table, column), wraps))
                : "";
    return lines_join(lines, "\\newline\n    ");
}

static const char *row_text(const TableLayout *layout, size_t row, size_t overlay) {
    Lines cells = {0};
    for (size_t column = 0; layout->block->table.columns[column]; column++)
        PUSH(cells,
             string_format(
                 "%s%s", overlay > 1 && layout->wraps[column] ? "\\leavevmode" : "",
                 latex_from(overlay, cell(layout->block, row, column, layout->wraps[column]))));
    // An invisible rule keeps the room for lines that the row has on other slides.
    const size_t *least = layout->block->table.least_lines;
    const char *room = least && least[row] > 1
                           ? string_format("\\rule[-%.1fem]{0pt}{1em}",
                                           LATEX_TEXT_LINE * (double)(least[row] - 1) + 0.6)
                           : "";
    return string_format("%s%s \\\\[.2em]\n", room, lines_join(cells, " & "));
}

// The wrapping columns follow the line of whatever document the table is put in.
static const char *column_formats(const TableLayout *layout) {
    const char *columns = layout->block->table.columns;
    double fixed = BETWEEN_COLUMNS * (double)(strlen(columns) - 1);
    double wrapping = 0;
    for (size_t column = 0; columns[column]; column++)
        *(layout->wraps[column] ? &wrapping : &fixed) += layout->widths[column];
    Text text = {0};
    for (size_t column = 0; columns[column]; column++) {
        text_add(&text, column ? "@{\\quad}" : "@{}");
        if (layout->wraps[column])
            text_format(&text,
                        ">{\\raggedright\\arraybackslash}p{\\dimexpr(\\linewidth-%.1fem)*%.0f/100}",
                        1.08 * fixed, floor(100 * layout->widths[column] / wrapping));
        else
            text_add(&text, columns[column] == 'r' ? "r" : "l");
    }
    return string_format("%s@{}", text_string(&text));
}

const char *latex_table(const TableLayout *layout, size_t first, size_t end, bool is_long,
                        Page *page) {
    const char *environment = is_long ? "longtable" : "tabular";
    Text text = {0};
    text_format(&text, "\\begin{%s}{%s}\n", environment, column_formats(layout));
    if (layout->block->table.has_heading)
        text_format(&text, "%s\\hline\\noalign{\\smallskip}%s\n", row_text(layout, 0, 0),
                    is_long ? "\\endhead" : "");
    for (size_t row = first; row < end; row++) {
        page->overlay += page->grows && row > first;
        text_add(&text, row_text(layout, row, page->overlay));
    }
    text_format(&text, "\\end{%s}", environment);
    return text_string(&text);
}
