// The sheet of each thing that can be exported.
#ifndef STAB_EXPORT_SHEETS_H
#define STAB_EXPORT_SHEETS_H

#include "export/latex.h"
#include "print/plot.h"
#include "print/trace.h"

typedef struct {
    LatexStyle latex;
    bool is_whole;      // a tree is neither divided nor abbreviated
    bool omits_figures; // under a derivation
} SheetStyle;

Sheet sheet_of_tree(const Tree *tree, const Selection *selection, View view, SheetStyle style);

// The size of its type on the page, as a fraction of the usual.
double sheet_scale(const Sheet *sheet, LatexStyle style);

Sheet sheet_of_trace(const TraceRow rows[], size_t count, LatexStyle style);
Sheet sheet_of_reduction(Rows rows, const char *summary);
Sheet sheet_of_plot(const Plot *plot, View view);

Sheet sheet_of_bounds(const char *subject, const Tabulation *bounds);
Sheet sheet_of_certificate(const char *subject, const Tabulation *certificate);

Sheet sheet_of_typing_rules(LatexStyle style);
Sheet sheet_of_machine_rules(LatexStyle style);

#endif
