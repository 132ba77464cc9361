// The blocks of a sheet in LaTeX. Private to export/.
#ifndef STAB_EXPORT_LATEX_PARTS_H
#define STAB_EXPORT_LATEX_PARTS_H

#include "export/latex.h"

// With overlays, these take the next ones from the counter.
const char *latex_tree(const Piece *piece, Voice voice, LatexStyle style, size_t *overlay);

typedef struct {
    const Block *block;
    double *widths; // of the columns, in ems
    bool *wraps;
    double narrowest; // of the columns that wrap; infinite if none does
} TableLayout;

TableLayout latex_table_layout(const Block *table, double line);
double latex_row_height(const TableLayout *layout, size_t row);

// The heading, and the rows from `first` up to `end`. A long table may break over pages.
const char *latex_table(const TableLayout *layout, size_t first, size_t end, bool is_long,
                        size_t *overlay);

const char *latex_picture(const Drawing *drawing);
enum { LATEX_DRAWING_UNITS_TO_AN_EM = 17 };

// `overlay` is 0 for what is there from the start.
const char *latex_from(size_t overlay, const char *latex);

#endif
