// The evaluator beside Chez Scheme and GHC, on the same terms.
#include "bench/bench.h"

#include "base/memory.h"
#include "print/term.h"
#include "session/arguments.h"
#include "session/files.h"
#include "session/writing.h"
#include "syntax/parse.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { RUNS = 5 };

typedef struct {
    const Term *term;
    bool is_simply_typed;
} Workload;

// The file's last entry is :eval, and those before it make definitions.
static Workload read_workload(const char *path) {
    Span before = source_whole(file_read(path, NOWHERE));
    Span program = before;
    before.end = (uint32_t)(strstr(before.source->text, "\n:eval ") - before.source->text);
    program.start = before.end + (uint32_t)strlen("\n:eval ");
    Session *session = quiet_session();
    session_run(session, source_new(path, span_text(before)));
    const Term *term = derivation_subject(argument_program(session, program));
    Judgement bare = parse_whole_judgement(
        source_whole(source_new(NULL, render_term(names_new(VIEW_BARE), term))));
    return (Workload){term, infer_judgement(expand_judgement(session, &bare)).derivation != NULL};
}

// Also checks that the peer gives the value that stab gave.
static double time_peer(const char *const words[], char value) {
    double seconds = time_command(1, words).seconds;
    if (!isnan(seconds) && file_read("output.txt", NOWHERE)->text[0] != value) {
        fprintf(stderr, "bench: %s gives another value than stab\n", words[0]);
        exit(EXIT_FAILURE);
    }
    return seconds;
}

static const char *cell(double seconds) {
    return isnan(seconds) ? "failed" : seconds > 0 ? string_format("%.2f", seconds) : "absent";
}

// Gives stab's time as a fraction of Chez's, or 0.
static double compare(const char *stab, const char *name) {
    const char *path = string_format("%s/tests/bench/workloads/%s.stab", STAB_SOURCE_FOLDER, name);
    Workload workload = read_workload(path);
    const char *scheme = string_format("%s.ss", name);
    const char *haskell = string_format("%s.hs", name);
    file_write(scheme, as_scheme(workload.term), NOWHERE);
    file_write(haskell, as_haskell(workload.term, workload.is_simply_typed), NOWHERE);

    // The two take turns, so that a busy moment of the machine is not charged to one of them.
    double own = INFINITY;
    double chez = is_installed("scheme") ? INFINITY : 0;
    char value = 0;
    for (int run = 0; run < RUNS; run++) {
        own = fmin(own, time_command(1, (const char *[]){stab, "--json", path, NULL}).seconds);
        value =
            strstr(file_read("output.txt", NOWHERE)->text, "\"value\": ")[strlen("\"value\": ")];
        if (chez > 0)
            chez = fmin(chez, time_peer((const char *[]){"scheme", "--optimize-level", "3",
                                                         "--script", scheme, NULL},
                                        value));
    }
    double runghc =
        is_installed("runghc") ? time_peer((const char *[]){"runghc", haskell, NULL}, value) : 0;
    double compile =
        is_installed("ghc")
            ? time_command(1, (const char *[]){"ghc", "-O2", "-fsimpl-tick-factor=1000",
                                               "-fforce-recomp", "-o", name, haskell, NULL})
                  .seconds
            : 0;
    double compiled =
        compile > 0
            ? compile + time_peer((const char *[]){string_format("./%s", name), NULL}, value)
            : compile;
    double ratio = chez > 0 ? own / chez : 0;
    printf("%-10s%8s%8s%11s%8s%9s%11s\n", name, cell(own), cell(chez), cell(ratio), cell(runghc),
           cell(compiled), cell(compile));
    return ratio;
}

void bench_peers(const char *stab) {
    static const char *const names[] = {"church",  "qbf", "clauses", "search",
                                        "machine", "tm",  "formula", "geography"};
    static const char *const peers[][2] = {
        {"scheme", "chezscheme"}, {"runghc", "ghc"}, {"ghc", "ghc"}};
    printf("\n%-10s%8s%8s%11s%8s%9s%11s\n", "seconds", "stab", "Chez", "stab/Chez", "runghc",
           "ghc -O2", "compiling");
    double product = 1;
    size_t count = LENGTH(names);
    for (size_t i = 0; i < count; i++)
        product *= compare(stab, names[i]);
    if (product > 0)
        printf("geometric mean of stab/Chez: %.2f\n", pow(product, 1 / (double)count));
    for (size_t i = 0; i < LENGTH(peers); i++)
        if (!is_installed(peers[i][0]))
            printf("%s is absent; Debian has it in %s\n", peers[i][0], peers[i][1]);
}
