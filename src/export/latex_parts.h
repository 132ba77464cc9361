// The blocks of a sheet in LaTeX. Private to export/.
#ifndef STAB_EXPORT_LATEX_PARTS_H
#define STAB_EXPORT_LATEX_PARTS_H

#include "export/latex.h"

static const double LATEX_TEXT_LINE = 1.2;
static const double LATEX_BETWEEN_BLOCKS = 0.5;
static const double LATEX_INFERENCE_HEIGHT = 1.56;
static const double LATEX_AROUND_TREE = 0.9; // with the label of its top rule
static const double LATEX_DRAWING_UNITS_TO_AN_EM = 17;

typedef struct {
    const Block *block;
    double *widths; // of the columns
    bool *wraps;
    double width;
    double narrowest; // of the columns that wrap; infinite if none does
} TableLayout;

// The estimated size of a block on a line of some length. A page may end between the rows of a
// table or of a screen, and any other block is one row.
typedef struct {
    const Block *block;
    double line;
    double width;   // the least that it needs
    double opening; // the height that it takes on each page, apart from its rows
    VECTOR(double) rows;
    TableLayout table;
} Extent;

Extent latex_extent(const Block *block, double line);
double latex_height(const Block *block, double line);

// What has been set on a page so far.
typedef struct {
    LatexStyle style;
    bool grows;     // a tree by rules, and a table by rows
    size_t overlay; // the last that is taken
    Lines definitions;
} Page;

// The rows from `first` up to `end`, as paragraphs.
const char *latex_block(const Extent *extent, size_t first, size_t end, Page *page);

// Short definitions share a line.
double latex_definitions_height(Lines definitions, double line);

const char *latex_frames(const Sheet *sheet, LatexStyle style);

// In tenths of an em.
const Metric *latex_metric(LatexStyle style);
const char *latex_tree(const Stack *stack, Voice voice, bool is_tight, Page *page);

TableLayout latex_table_layout(const Block *table, double line);
size_t latex_row_lines(const TableLayout *layout, size_t row);

// The heading, and the rows from `first` up to `end`. A long table may break over pages.
const char *latex_table(const TableLayout *layout, size_t first, size_t end, bool is_long,
                        Page *page);

const char *latex_picture(const Drawing *drawing);

// What is shown only from that overlay on.
const char *latex_from(size_t overlay, const char *latex);

#endif
