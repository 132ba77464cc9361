// A problem as text: its place, its message, the source lines with carets, and hints.
#ifndef STAB_PRINT_PROBLEM_H
#define STAB_PRINT_PROBLEM_H

#include "base/problem.h"
#include "print/view.h"

// `severity` is "error" or "warning".
const char *render_problem(const View *view, const Problem *problem, const char *severity);

// The source lines with carets alone. The problem must have a place.
void add_excerpts(Text *text, const View *view, const Problem *problem);

#endif
