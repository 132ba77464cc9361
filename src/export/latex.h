// Trees, traces and plots for pdflatex.
#ifndef STAB_EXPORT_LATEX_H
#define STAB_EXPORT_LATEX_H

#include "export/drawing.h"
#include "print/configuration.h"

typedef struct {
    bool is_fragment; // without a preamble; a comment lists the packages that it needs
    bool uses_bussproofs;
} LatexStyle;

// The width that a figure should be divided for.
size_t latex_columns(LatexStyle style);

const char *latex_figure(const Figure *figure, LatexStyle style);
const char *latex_trace(const Configuration configurations[], size_t count, LatexStyle style);
const char *latex_drawing(const Drawing *drawing, LatexStyle style);

#endif
