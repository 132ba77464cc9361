// Hints for mistakes that show only in the entry as a whole, such as the habits of other languages.
#ifndef STAB_EXPLAIN_HABITS_H
#define STAB_EXPLAIN_HABITS_H

#include "base/problem.h"

// Where the entry was made.
typedef struct {
    bool is_proving;
    bool is_in_lesson;
    const char *command;      // the full name of the entry's command, or ""
    bool starts_with_command; // its first word is the full name of one, without the colon
} Occasion;

// If the entry shows such a mistake, its hint replaces those of the problem.
void hint_at_habit(Occasion occasion, Problem *problem, Span entry);

#endif
