// Hints for mistakes that show only in the entry as a whole, such as the habits of other languages.
#ifndef STAB_REPL_HABITS_H
#define STAB_REPL_HABITS_H

#include "repl/session.h"

// If the entry shows such a mistake, its hint replaces those of the problem.
void hint_at_habit(const Session *session, Problem *problem, Span entry);

#endif
