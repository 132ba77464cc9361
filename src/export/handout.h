// A lesson on paper, on slides or on a page.
#ifndef STAB_EXPORT_HANDOUT_H
#define STAB_EXPORT_HANDOUT_H

#include "export/sheet.h"

// The sheet holds only prose, points and screens. A heading without text ends an exercise.
const char *handout_html(const Sheet *lesson);

#endif
