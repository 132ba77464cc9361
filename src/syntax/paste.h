// Entries as people paste them: with the prompts and the output of a session, or from LaTeX.
#ifndef STAB_SYNTAX_PASTE_H
#define STAB_SYNTAX_PASTE_H

#include "base/source.h"

// Each line keeps its number.
const Source *paste_tidy(const Source *source);

// Whether a line starts with stab>, goal> or ..>
bool paste_has_prompt(const char *text);

// The length of the LaTeX command, such as \alpha, that the text starts with; 0 if it starts with
// none, or with a λ and its variables.
size_t paste_latex_command(const char *text);

// What was typed after the prompt of this line, or NULL if it has none.
const char *paste_entry_of(const char *line);

#endif
