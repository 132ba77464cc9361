// Marks in the formats that other people's programs import.
#ifndef STAB_MARKING_WRITE_GRADEBOOK_H
#define STAB_MARKING_WRITE_GRADEBOOK_H

#include "marking/mark_student.h"

// Lines of CSV, without their ends. A file that cannot be read has empty marks.
const char *csv_header(const ProblemSet *set);
const char *csv_row(const Marks *marks);

// The text of Gradescope's results.json.
const char *gradescope_results(View view, const Marks *marks);

#endif
