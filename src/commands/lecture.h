// Runs the examples of a lesson, and gathers their real output with its prose for an export.
#ifndef STAB_COMMANDS_LECTURE_H
#define STAB_COMMANDS_LECTURE_H

#include "commands/last_shown.h"
#include "lessons/lesson.h"

// On slides, trees and plots are typeset. Everything else is as the terminal shows it.
Sheet sheet_of_lesson(const Export *export, const Lesson *lesson, bool with_solutions);

#endif
