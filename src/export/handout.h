// A lesson on paper or on a page.
#ifndef STAB_EXPORT_HANDOUT_H
#define STAB_EXPORT_HANDOUT_H

#include "base/vector.h"

typedef enum { HANDOUT_HEADING, HANDOUT_PROSE, HANDOUT_POINT, HANDOUT_VERBATIM } HandoutPartKind;

// Prose has code between backquotes, a point starts with its mark, and a heading without text ends
// an exercise. What is verbatim is styled lines.
typedef struct {
    HandoutPartKind kind;
    const char *text;
} HandoutPart;

typedef struct {
    const char *title;
    VECTOR(HandoutPart) parts;
} Handout;

const char *handout_latex(const Handout *handout);
const char *handout_html(const Handout *handout);

#endif
