// Styled text in the paper's symbols as LaTeX, through the macros of latex.c. Whatever a user named
// or wrote stays text.
#ifndef STAB_EXPORT_LATEX_MATH_H
#define STAB_EXPORT_LATEX_MATH_H

#include "export/sheet.h"

// For math mode. If it may break, it does so at a space, or inside a very long name or number.
const char *latex_math(const char *text, Voice voice, bool may_break);

// For running text, in which symbols and single letters are formulas.
const char *latex_words(const char *text, Voice voice);

// Estimates in ems, from the metrics of Computer Modern.
double latex_math_width(const char *text, Voice voice);
double latex_tight_width(const char *text); // after \stabtight
double latex_words_width(const char *text);

// How many lines a formula or a sentence of that width takes.
size_t latex_math_lines(double width, double line);

#endif
