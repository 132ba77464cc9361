// A sheet as an article or as beamer slides, for pdflatex and LuaLaTeX. Lengths are in ems.
#ifndef STAB_EXPORT_LATEX_H
#define STAB_EXPORT_LATEX_H

#include "export/sheet.h"

typedef struct {
    bool is_fragment; // without a preamble; a comment lists the packages that it needs
    bool is_slides;
    bool is_narrow;    // the slides are 4:3
    bool has_overlays; // a tree grows by rules, and a table by rows
    bool uses_bussproofs;
    bool is_handout;
    const char *title; // that the user gave; may be NULL
} LatexStyle;

// The room on a page. On a slide it is measured in the smallest type that can be read in a hall.
double latex_line(LatexStyle style);
double latex_page_height(LatexStyle style);

// The size of its smallest type, as a fraction of the usual. Only a tree in one piece has less.
double latex_scale(const Sheet *sheet, LatexStyle style);

// What goes between \begin{document} and \end{document}.
const char *latex_body(const Sheet *sheet, LatexStyle style);

// Frames that choose between two layouts by the width of the deck that they are put in.
const char *latex_either_shape(const char *wide_body, const char *narrow_body);

// The body with the preamble or the macros that it needs.
const char *latex_file(const char *body, LatexStyle style);

// The characters of a file that the fonts lack, and that it therefore gives by number.
Lines latex_missing_characters(const char *file);

#endif
