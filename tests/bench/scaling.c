// Start-up, long runs, and how checking grows with its input.
#include "bench/bench.h"

#include "base/memory.h"
#include "base/text.h"
#include "print/tree_search.h"
#include "session/files.h"
#include "session/output.h"
#include "session/writing.h"

#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>

enum { RUNS = 5 };

static void numeral(Text *text, unsigned n) {
    text_format(text, "#%u not 0\n", 10 * n);
}

// Each uses the one before, so the last unfolds to all of them.
static void definitions(Text *text, unsigned n) {
    text_add(text, "d0 = not\n");
    for (unsigned i = 1; i < n; i++)
        text_format(text, "d%u = \\x. d%u (not x)\n", i, i - 1);
    text_format(text, "d%u 0\n", n - 1);
}

static void conjunction(Text *text, unsigned n) {
    text_repeat(text, "not 1 and ", n - 1);
    text_add(text, "not 1\n");
}

static void formula(Text *text, unsigned n) {
    unsigned variables = n / 50;
    Text file = {0};
    text_format(&file, "p cnf %u %u\n", variables, n);
    for (unsigned i = 1; i <= variables; i++)
        text_format(&file, "%c %u 0\n", i % 2 ? 'a' : 'e', i);
    for (unsigned i = 0, seed = 1; i < 3 * n; i++) {
        seed = seed * 1103515245 + 12345;
        unsigned variable = 1 + ((seed >> 8 & 0xFFFF) * variables >> 16);
        text_format(&file, "%s%u %s", seed >> 30 & 1 ? "-" : "", variable, i % 3 == 2 ? "0\n" : "");
    }
    file_write("formula.qdimacs", text_string(&file), NOWHERE);
    text_add(text, ":qbf formula formula.qdimacs\n:type formula\n");
}

// All the variables are used, and the term is run.
static void binders(Text *text, unsigned n) {
    text_add(text, "(");
    for (unsigned i = 0; i < n; i++)
        text_format(text, "\\x%u. ", i);
    for (unsigned i = 0; i < n; i++)
        text_format(text, "x%u%s", i, i + 1 < n ? " and " : ")");
    text_repeat(text, " 0", n);
}

// Nothing is defined, so memory should not grow with their number.
static void idle_entries(Text *text, unsigned n) {
    static const char *const commands[] = {":eval", ":derive", ":step", ":reduce", ":bigstep"};
    for (unsigned i = 0; i < n; i++)
        text_format(text, "%s #%u (\\x. not x) 0\n", commands[i % LENGTH(commands)], i % 7);
}

static void successors(Text *text, unsigned n) {
    text_repeat(text, "suc (", n);
    text_add(text, "#0");
    text_repeat(text, ")", n);
}

static void unknown_names(Text *text, unsigned n) {
    for (unsigned i = 0; i < n; i++)
        text_format(text, "known%u = 0\n", i);
    for (unsigned i = 0; i < n; i++)
        text_format(text, "missing%u\n", i);
}

// The digits of each one's number say which of its arguments are functions.
static void abbreviations(Text *text, unsigned n) {
    for (unsigned i = 0; i < n; i++) {
        text_format(text, "type T%u = ", i);
        for (unsigned bit = 1; bit < 1U << 14; bit *= 2)
            text_add(text, i & bit ? "(B -o B) -o " : "B -o ");
        text_add(text, "B\n");
    }
    for (unsigned i = 0; i < n; i++)
        text_format(text, ":type \\(x : T%u) (y : B -o B). y\n", i);
}

// These have about ten nodes for each n.
static void tree_of_numeral(Text *text, unsigned n) {
    text_format(text, ":derive #%u not 0", 5 * n);
}

static void tree_of_binders(Text *text, unsigned n) {
    text_add(text, ":derive ");
    binders(text, n);
}

static Timing time_entries(Programs programs, const char *entries) {
    file_write("input.stab", entries, NOWHERE);
    // The explorer needs a terminal, so the benchmark calls the search itself. A shell hides the
    // errors that unknown names are meant to give.
    const char *searching[] = {programs.benchmark, "--search", "input.stab", NULL};
    const char *failing[] = {"sh", "-c", "\"$0\" input.stab 2>&1; [ $? = 1 ]", programs.stab, NULL};
    const char *plain[] = {programs.stab, "input.stab", NULL};
    Timing timing = time_command(RUNS, string_starts(entries, ":derive") ? searching
                                       : string_starts(entries, "known") ? failing
                                                                         : plain);
    memory_collect();
    return timing;
}

void search_in_vain(const char *path) {
    Session *session = quiet_session();
    session_run(session, file_read(path, NOWHERE));
    const Tree *tree = session->state.exploring.tree;
    View view = session_view(session);
    view.cut = view.width;
    if (!tree || tree_search(tree, tree->class->names(tree, view), "0 : 0"))
        exit(EXIT_FAILURE);
}
static void time_single_runs(Programs programs) {
#define UNREPEATING ":step #40 (\\k b. k 0 and k 1) (\\b. 0) 0\n"
    static const char *const cases[][2] = {
        {"start-up", ""},
        {"#1000, doubling", "#1000 (\\x. if x then x else x) 0"},
        {"#100, :goto 2^99", ":step #100 (\\x. if x then x else x) 0\n:goto 2^99"},
        {"#100, :space", ":space #100 (\\x. if x then x else x) 0"},
        {":bounds with !^4000", ":bounds #2 (\\(x : !^4000 B). 1) 0"},
        {":bounds with !^40000", ":bounds #2 (\\(x : !^40000 B). 1) 0"},
        {":goto 10^8, no repeats", UNREPEATING ":goto 10^8"},
        {"and 5 times :back", UNREPEATING ":goto 10^8\n:back\n:back\n:back\n:back\n:back"}};
    printf("%-22s%9s%7s\n", "", "seconds", "MB");
    for (size_t i = 0; i < LENGTH(cases); i++) {
        Timing timing = time_entries(programs, cases[i][1]);
        printf("%-22s%9.3f%7.0f\n", cases[i][0], timing.seconds, timing.megabytes);
    }
}

// The problem set's solution, which is the slowest to mark since no claim fails early.
static void time_marking(Programs programs) {
    enum { FILES = 200 };
    static const char folder[] = STAB_SOURCE_FOLDER "/share/problems";
    const char *solution = file_read(string_format("%s/solution.stab", folder), NOWHERE)->text;
    mkdir("class", S_IRWXU);
    for (unsigned i = 0; i < FILES; i++)
        file_write(string_format("class/%u.stab", i), solution, NOWHERE);
    Timing timing = time_command(
        RUNS, (const char *[]){programs.stab, string_format("--grade=%s/tests.stab", folder),
                               "class", NULL});
    printf("%-22s%9.3f%7.0f\n", "marking 200 files", timing.seconds, timing.megabytes);
}

void bench_scaling(Programs programs) {
    enum { LARGE = 10000 };
    static const struct {
        const char *name;
        void (*write)(Text *, unsigned);
    } cases[] = {{"#100000 not 0", numeral},
                 {"10,000 definitions", definitions},
                 {"10,000 conjuncts", conjunction},
                 {"10,000 clauses", formula},
                 {"10,000 binders", binders},
                 {"10,000 idle entries", idle_entries},
                 {"suc, 10,000 deep", successors},
                 {"10,000 unknown names", unknown_names},
                 {"10,000 abbreviations", abbreviations},
                 {"search in a numeral", tree_of_numeral},
                 {"search under binders", tree_of_binders}};
    time_single_runs(programs);
    time_marking(programs);
    printf("\n%-22s%9s%7s%26s\n", "", "seconds", "MB", "over a tenth: time, MB");
    for (size_t i = 0; i < LENGTH(cases); i++) {
        Timing timings[2];
        for (int large = 0; large < 2; large++) {
            Text text = {0};
            cases[i].write(&text, large ? LARGE : LARGE / 10);
            timings[large] = time_entries(programs, text_string(&text));
        }
        printf("%-22s%9.3f%7.0f%20.1fx%4.1fx\n", cases[i].name, timings[1].seconds,
               timings[1].megabytes, timings[1].seconds / timings[0].seconds,
               timings[1].megabytes / timings[0].megabytes);
    }
}
