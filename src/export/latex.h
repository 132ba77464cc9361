// A sheet as an article or as beamer slides, for pdflatex and LuaLaTeX.
#ifndef STAB_EXPORT_LATEX_H
#define STAB_EXPORT_LATEX_H

#include "export/sheet.h"

typedef struct {
    bool is_fragment; // without a preamble; a comment lists the packages that it needs
    bool is_slides;
    bool has_overlays; // a tree grows by rules, and a table by rows
    bool uses_bussproofs;
} LatexStyle;

// The length of a line at the full size of type, in ems.
double latex_line(LatexStyle style);

// A slide's height over its width, and the heights in ems of what goes on it.
static const double LATEX_SLIDE_SHAPE = 0.48;
static const double LATEX_INFERENCE_HEIGHT = 1.65;
double latex_height(const Block *block, double line);

// In tenths of an em.
const Metric *latex_metric(LatexStyle style);

// The definitions of those that the text uses.
const char *latex_macros_for(const char *body);

const char *latex_of(const Sheet *sheet, LatexStyle style);

#endif
