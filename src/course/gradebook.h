// Marks in the formats that other people's programs import.
#ifndef STAB_COURSE_GRADEBOOK_H
#define STAB_COURSE_GRADEBOOK_H

#include "course/grade.h"

// Lines of CSV. A file that cannot be read has empty marks.
const char *csv_header(const ProblemSet *set);
const char *csv_row(const Marks *marks);

// The text of Gradescope's results.json.
const char *gradescope_results(View view, const Marks *marks);

#endif
