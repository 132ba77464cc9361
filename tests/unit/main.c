#include "unit/suites.h"

#include "base/limit.h"
#include "base/memory.h"
#include "base/stack.h"
#include "support/harness.h"

#include <ftw.h>
#include <locale.h>
#include <stdlib.h>

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place) {
    (void)status;
    (void)kind;
    (void)place;
    return remove(path);
}

static void run_suites(void *failures) {
    // Only there to end a test that hangs; no test is about speed.
    enum { SECONDS_ALLOWED = 300 };
    static const struct {
        const char *name;
        void (*add)(TCase *);
    } cases[] = {
        {"natural", add_natural_tests},
        {"host", add_host_tests},
        {"polymorphism", add_polymorphism_tests},
        {"kernel", add_kernel_tests},
        {"typing", add_typing_tests},
        {"printing", add_printing_tests},
        {"machine", add_machine_tests},
        {"walks", add_walk_tests},
        {"semantics", add_semantics_tests},
        {"theorem", add_theorem_tests},
        {"encodings", add_encoding_tests},
        {"turing", add_turing_tests},
        {"complexity", add_complexity_tests},
        {"library", add_library_tests},
        {"exports", add_export_tests},
        {"environment", add_environment_tests},
        {"transcripts", add_transcript_tests},
        {"course", add_course_tests},
        {"saving", add_saving_tests},
        {"release", add_release_tests},
    };
    Suite *suite = suite_create("stab");
    for (size_t i = 0; i < LENGTH(cases); i++) {
        TCase *tests = tcase_create(cases[i].name);
        tcase_set_timeout(tests, SECONDS_ALLOWED);
        cases[i].add(tests);
        suite_add_tcase(suite, tests);
    }
    SRunner *runner = srunner_create(suite);
    srunner_run_all(runner, CK_ENV);
    *(int *)failures = srunner_ntests_failed(runner);
    srunner_free(runner);
}

int main(void) {
    enum { OPEN_FOLDERS = 8 };
    char scratch[] = "/tmp/stab-tests-XXXXXX";
    if (!mkdtemp(scratch))
        return EXIT_FAILURE;
    memory_start();
    setlocale(LC_CTYPE, "C.UTF-8");
    setenv("STAB_TEST_SCRATCH", scratch, 1);
    setenv("STAB_DATADIR", project_path("share"), 1);
    int failures = 0;
    stack_run_deep(run_suites, &failures);
    nftw(scratch, remove_entry, OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS);
    return failures ? EXIT_FAILURE : EXIT_SUCCESS;
}
