// Prose and lines of the terminal as LaTeX. Whatever a user wrote stays text.
#ifndef STAB_EXPORT_LATEX_TEXT_H
#define STAB_EXPORT_LATEX_TEXT_H

#include <stddef.h>

// The width of a character of fixed-width type, in ems.
static const double LATEX_COLUMN = 0.525;

// What stands between backquotes is code, and so is what has a style.
const char *latex_prose(const char *prose);

// An estimate of how many lines it takes on a slide.
size_t latex_prose_lines(const char *prose, double line);

// A styled line, in colour, with each symbol made to take one column.
const char *latex_fixed(const char *line);

#endif
