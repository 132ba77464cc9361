#include "machine/decision.h"

#include "base/memory.h"

typedef struct {
    Fetch (*fetch_of)(uint32_t index, const void *argument);
    const void *argument;
    uint64_t needed;
    bool has_failed;
} Builder;

static BitEdge longer(BitEdge edge, uint64_t transitions) {
    return (BitEdge){edge.next, edge.transitions + transitions};
}

static BitFork fork_after(BitEdge edge) {
    const BitFork *next = &edge.next->own;
    return (BitFork){
        next->bit,
        {longer(next->edges[0], edge.transitions), longer(next->edges[1], edge.transitions)}};
}

// The way into the term's tests, where `onward` has the way on from each of its two values.
static BitEdge build(Builder *builder, const Term *term, const BitEdge onward[2]) {
    enum { IF_AND_RETURN = 2 };
    term = term_unfold(term);
    if (term->kind == TERM_BOOLEAN)
        return onward[term->boolean];
    if (term->kind == TERM_IF && !builder->has_failed) {
        BitEdge branches[2];
        for (int i = 0; i < 2; i++)
            branches[i] =
                longer(build(builder, term->conditional.branch[i], onward), IF_AND_RETURN);
        return build(builder, term->conditional.test, branches);
    }
    Fetch fetch = term->kind == TERM_BOUND ? builder->fetch_of(term->index, builder->argument)
                                           : (Fetch){.cells_inside = CELLS_IN_A_WORD};
    builder->has_failed |= fetch.cells_inside >= CELLS_IN_A_WORD;
    if (builder->has_failed)
        return onward[0];
    uint64_t bit = (uint64_t)1 << 2 * fetch.cells_inside;
    builder->needed |= bit << 1;
    return (BitEdge){MAKE(BitTest, {bit, {onward[0], onward[1]}},
                          .then = {fork_after(onward[0]), fork_after(onward[1])}),
                     fetch.transitions};
}

const Decision *decision_compile(const Term *term, Fetch (*fetch_of)(uint32_t index, const void *),
                                 const void *argument) {
    static const BitTest ends[2] = {{{0, {{&ends[0], 0}, {&ends[0], 0}}}, .value = BOOLEAN_0},
                                    {{0, {{&ends[1], 0}, {&ends[1], 0}}}, .value = BOOLEAN_1}};
    Builder builder = {fetch_of, .argument = argument};
    BitEdge start = build(&builder, term, (BitEdge[]){{&ends[0], 0}, {&ends[1], 0}});
    return builder.has_failed ? NULL : MAKE(Decision, builder.needed, start);
}
