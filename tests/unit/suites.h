// Each file of tests/unit adds its tests to one case.
#ifndef STAB_TESTS_UNIT_SUITES_H
#define STAB_TESTS_UNIT_SUITES_H

#include "support/harness.h"

void add_natural_tests(TCase *tests);
void add_host_tests(TCase *tests);
void add_polymorphism_tests(TCase *tests);
void add_kernel_tests(TCase *tests);
void add_typing_tests(TCase *tests);
void add_printing_tests(TCase *tests);
void add_machine_tests(TCase *tests);
void add_walk_tests(TCase *tests);
void add_semantics_tests(TCase *tests);
void add_theorem_tests(TCase *tests);
void add_encoding_tests(TCase *tests);
void add_turing_tests(TCase *tests);
void add_complexity_tests(TCase *tests);
void add_library_tests(TCase *tests);
void add_export_tests(TCase *tests);
void add_environment_tests(TCase *tests);
void add_course_tests(TCase *tests);
void add_saving_tests(TCase *tests);
void add_release_tests(TCase *tests);
void add_transcript_tests(TCase *tests);

#endif
