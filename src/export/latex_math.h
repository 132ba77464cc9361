// Styled text in the paper's symbols as LaTeX. The result is ASCII, and whatever a user named or
// wrote stays text.
#ifndef STAB_EXPORT_LATEX_MATH_H
#define STAB_EXPORT_LATEX_MATH_H

#include <stdbool.h>

// For math mode. If it may break, it does so at any space and inside a very long name.
const char *latex_math(const char *text, bool may_break);

// For running text.
const char *latex_words(const char *text);

#endif
