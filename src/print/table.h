// Columns of text.
#ifndef STAB_PRINT_TABLE_H
#define STAB_PRINT_TABLE_H

#include "print/view.h"

typedef VECTOR(Lines) Rows;

void rows_add(Rows *rows, const char *const cells[], size_t count);

// `alignment` has an l or an r for each column. The first row is the heading. If the table is too
// wide, its last column is wrapped.
const char *render_table(const View *view, const Rows *rows, const char *alignment);

// A table between sentences, for the screen and for exports.
typedef struct {
    Lines before;
    Rows rows;
    const char *alignment;
    Lines after;
} Tabulation;

const char *render_tabulation(const View *view, const Tabulation *tabulation);

#endif
