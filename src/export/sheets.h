// The sheet of each thing that can be exported.
#ifndef STAB_EXPORT_SHEETS_H
#define STAB_EXPORT_SHEETS_H

#include "base/problem.h"
#include "export/latex.h"
#include "print/plot.h"
#include "print/trace.h"

typedef struct {
    LatexStyle latex;
    bool is_whole;      // a tree is neither divided nor abbreviated
    bool omits_figures; // under a derivation
    bool closes_goals;  // an open goal has no room above it to be filled in
} SheetStyle;

Sheet sheet_of_tree(const Tree *tree, const Selection *selection, View view, SheetStyle style);

// A run as a table, with names for its contexts.
Sheet sheet_of_trace(const TraceRow rows[], size_t count);

// A run as a slide for each step. The contexts are written out as far as they fit.
typedef struct {
    Sheet sheet;
    View view;
    LatexStyle style;
    const char *program;
} RunSlides;

RunSlides run_slides_new(const Term *program, View view, LatexStyle style);
void run_slides_add(RunSlides *slides, const Machine *machine);
Sheet sheet_of_run(RunSlides *slides);

Sheet sheet_of_reduction(Rows rows, const char *summary);
Sheet sheet_of_plot(const Plot *plot, View view, LatexStyle style);

Sheet sheet_of_bounds(const char *subject, const Tabulation *bounds);
Sheet sheet_of_certificate(const char *subject, const Tabulation *certificate);

// The problem must have a refusal as its cause.
Sheet sheet_of_refusal(const Problem *problem, View view, LatexStyle style);

Sheet sheet_of_typing_rules(LatexStyle style);
Sheet sheet_of_machine_rules(LatexStyle style);

// How many columns of fixed-width type a line has.
size_t screen_columns(LatexStyle style);

#endif
