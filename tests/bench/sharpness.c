// How far the bounds of :complexity are above the runs that they bound.
#include "bench/bench.h"

#include "base/limit.h"
#include "base/memory.h"
#include "support/runs.h"

#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { ROUNDS = 12, LENGTH_OF_INPUTS = 20, LENGTH_FOR_MACHINES = 16, MOST_TRANSITIONS = 100000000 };

typedef VECTOR(double) Ratios;

typedef struct {
    Ratios time;
    Ratios space;
    double slowest; // seconds to find the bounds
} Summary;

static Evaluation worst_run(const SharpBounds *sharp, const uint64_t lengths[]) {
    Random random = {1};
    Evaluation worst = {.transitions = natural_new(0)};
    for (unsigned round = 0; round < ROUNDS; round++) {
        Evaluation run = evaluate(program_on(sharp, lengths, round, &random));
        worst.space = MAX(worst.space, run.space);
        if (natural_compare(run.transitions, worst.transitions) > 0)
            worst.transitions = run.transitions;
    }
    return worst;
}

static void measure(const Session *session, const char *function, uint64_t length,
                    Summary *summary) {
    clock_t start = clock();
    const Certificate *certificate = certificate_of(session, function);
    double seconds = (double)(clock() - start) / CLOCKS_PER_SEC;
    if (!certificate || !certificate->sharp.twice_space->degree) // it has no input with a length
        return;
    const SharpBounds *sharp = &certificate->sharp;
    uint64_t *lengths = NEW_ARRAY(uint64_t, sharp->inputs.count);
    // Outside P a run can take exponential time, so the inputs grow only while the next is in
    // reach.
    uint64_t reached = sharp->time ? length - 1 : 0;
    Evaluation worst = {.transitions = natural_new(1)};
    for (double next = 0; reached < length && next < MOST_TRANSITIONS;) {
        reached++;
        for (size_t i = 0; i < sharp->inputs.count; i++)
            lengths[i] = reached;
        Natural before = worst.transitions;
        worst = worst_run(sharp, lengths);
        next = natural_ratio(natural_multiply(worst.transitions, worst.transitions), before);
    }
    if (sharp->time)
        PUSH(summary->time, natural_ratio(sharp_time_at(sharp, lengths), worst.transitions));
    PUSH(summary->space, natural_ratio(sharp_space_at(sharp, lengths), natural_new(worst.space)));
    summary->slowest = MAX(summary->slowest, seconds);
    printf("%-37s%7u%9s%9.2f%9.3f\n", function, (unsigned)reached,
           sharp->time ? string_format("%.2f", LAST(summary->time)) : "", LAST(summary->space),
           seconds);
    fflush(stdout);
}

static int ascending(const void *a, const void *b) {
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static double median(Ratios ratios) {
    if (!ratios.count)
        return 0;
    qsort(ratios.items, ratios.count, sizeof *ratios.items, ascending);
    return ratios.items[ratios.count / 2];
}

void bench_sharpness(void) {
    static const struct {
        const char *function;
        uint64_t length;
    } examples[] = {{"n : N |- n not 0", LENGTH_OF_INPUTS},
                    {"n : N |- n (\\y. y and y) 0", LENGTH_OF_INPUTS},
                    {"n : N |- suc (suc (suc n)) not 0", LENGTH_OF_INPUTS},
                    {"n : N |- mul n n not 0", LENGTH_OF_INPUTS},
                    {"w : S |- head (sort_bits w)", LENGTH_FOR_MACHINES},
                    {"parity_machine", LENGTH_FOR_MACHINES},
                    {"followed_machine", LENGTH_FOR_MACHINES}};
    Session *session = quiet_session();
    Lines names = load_libraries(session);
    printf("\n%-37s%7s%9s%9s%9s\n", "bound over the worst of 12 runs", "length", "time", "space",
           "seconds");
    Summary library = {0};
    for (size_t i = 0; i < names.count; i++)
        measure(session, names.items[i], LENGTH_OF_INPUTS, &library);
    printf("%-44s%9.2f%9.2f\n%-62s%9.3f\n",
           string_format("the median of these %zu", library.space.count), median(library.time),
           median(library.space), "the slowest to find", library.slowest);
    session_run(session, source_new(NULL, ":tm parity_machine examples/parity.tm\n"
                                          ":atm followed_machine examples/followed.tm"));
    for (size_t i = 0; i < LENGTH(examples); i++)
        measure(session, examples[i].function, examples[i].length, &(Summary){0});
}
