// Columns of text.
#ifndef STAB_PRINT_TABLE_H
#define STAB_PRINT_TABLE_H

#include "print/view.h"

typedef VECTOR(Lines) Rows;

void rows_add(Rows *rows, const char *const cells[], size_t count);

// `alignment` has an l or an r for each column. The first row is the heading. If the table is too
// wide, its last column is wrapped.
const char *render_table(const View *view, const Rows *rows, const char *alignment);

#endif
