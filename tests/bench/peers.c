// The evaluator beside Chez Scheme and GHC, on the same terms.
#include "bench/bench.h"

#include "base/memory.h"
#include "print/term.h"
#include "session/arguments.h"
#include "session/files.h"
#include "session/writing.h"
#include "support/generate.h"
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
static double compare(const char *stab, const char *name, const char *path, bool with_haskell) {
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
    double runghc = with_haskell && is_installed("runghc")
                        ? time_peer((const char *[]){"runghc", haskell, NULL}, value)
                        : 0;
    double compile =
        with_haskell && is_installed("ghc")
            ? time_command(1, (const char *[]){"ghc", "-O2", "-fsimpl-tick-factor=1000",
                                               "-fforce-recomp", "-o", name, haskell, NULL})
                  .seconds
            : 0;
    double compiled =
        compile > 0
            ? compile + time_peer((const char *[]){string_format("./%s", name), NULL}, value)
            : compile;
    double ratio = chez > 0 ? own / chez : 0;
    printf("%-10s%8s%8s%11s", name, cell(own), cell(chez), cell(ratio));
    printf(with_haskell ? "%8s%9s%11s\n" : "\n", cell(runghc), cell(compiled), cell(compile));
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
        product *= compare(
            stab, names[i],
            string_format("%s/tests/bench/workloads/%s.stab", STAB_SOURCE_FOLDER, names[i]), true);
    if (product > 0)
        printf("geometric mean of stab/Chez: %.2f\n", pow(product, 1 / (double)count));
    for (size_t i = 0; i < LENGTH(peers); i++)
        if (!is_installed(peers[i][0]))
            printf("%s is absent; Debian has it in %s\n", peers[i][0], peers[i][1]);
}

static const char *literal(unsigned variable, bool is_negated) {
    return string_format(is_negated ? "(if x%u then 1 else 0)" : "x%u", variable);
}

// Every variable is universal, and every clause has a variable both with and without its negation.
// So the formula is true, and the whole tree of assignments is searched.
static const char *true_formula(uint64_t seed) {
    enum { VARIABLES = 22, CLAUSES = 12 };
    Random random = {seed};
    Text text = {0};
    text_add(&text, "\n:eval ");
    for (unsigned i = 1; i <= VARIABLES; i++)
        text_format(&text, "(\\f. f 0 and f 1) (\\x%u. ", i);
    for (unsigned i = 0; i < CLAUSES; i++) {
        unsigned repeated = 1 + random_below(&random, VARIABLES);
        unsigned other = 1 + random_below(&random, VARIABLES);
        unsigned signs = random_below(&random, 4);
        text_format(&text, "%s(%s or %s or %s)", i ? " and " : "", literal(repeated, signs & 1),
                    literal(other, signs & 2), literal(repeated, !(signs & 1)));
    }
    text_repeat(&text, ")", VARIABLES);
    return text_string(&text);
}

void bench_formulas(const char *stab) {
    enum { FORMULAS = 12 };
    printf("\n%-10s%8s%8s%11s\n", "seconds", "stab", "Chez", "stab/Chez");
    for (unsigned seed = 1; seed <= FORMULAS; seed++) {
        const char *name = string_format("seed-%u", seed);
        const char *path = string_format("%s.stab", name);
        file_write(path, true_formula(seed), NOWHERE);
        compare(stab, name, path, false);
    }
}
