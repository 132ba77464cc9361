#include "infer/parts.h"

#include "base/limit.h"
#include "base/memory.h"
#include "infer/write_out.h"
#include "kernel/derived.h"

typedef struct {
    const CoreJudgement *judgement;
    PartTyper *typer;
    Table parts;      // by subterm
    uint32_t *levels; // by binder: how many binders reach it, or 0 for one of the context
    uint64_t work_left;
} Search;

typedef struct {
    PartTyper *typer;
    ClosedPart part;
} Trial;

static void run_trial(void *argument) {
    Trial *trial = argument;
    trial->part.derivation = trial->typer(trial->part.judgement);
}

// An annotation in the subterm may make no sense apart from the rest. That only means that the
// subterm is no part.
static bool try_alone(Search *search, const Core *core, const Scope *home, const Table *inner) {
    if (!search->work_left)
        return false;
    CoreJudgement alone = {.root = (Core *)core, .scope = *home};
    Trial trial = {search->typer, .part.judgement = core_with_parts(&alone, inner)};
    search->work_left -= MIN(search->work_left, trial.part.judgement->node_count);
    const Problem *problem = protect(run_trial, &trial);
    if (problem && problem->class >= PROBLEM_INTERRUPT)
        problem_raise(problem);
    if (!trial.part.derivation || !is_program(trial.part.derivation) ||
        derivation_step(trial.part.derivation)->type.bangs)
        return false;
    table_put(&search->parts, core, memory_copy(&trial.part, sizeof trial.part));
    return true;
}

typedef struct {
    const Scope *home; // in which its annotations are read
    uint32_t binders;  // around it
    bool is_applied;
} Place;

// Goes from the leaves up, so that a chain of booleans is typed once. Gives the level of the
// outermost binder that the subterm mentions.
static uint32_t visit(Search *search, const Core *core, Place place) {
    limit_poll();
    if (core->kind == CORE_VARIABLE)
        return search->levels[core->variable->id];
    const Scope *home = core->home ? core->home : place.home;
    if (core->kind == CORE_LAMBDA)
        search->levels[core->lambda.binder->id] = place.binders + 1;
    size_t parts_before = search->parts.count;
    uint32_t outermost = UINT32_MAX;
    const Core *children[3];
    unsigned count = core_children(core, children);
    for (unsigned i = 0; i < count; i++) {
        uint32_t level = visit(search, children[i],
                               (Place){home, place.binders + (core->kind == CORE_LAMBDA),
                                       core->kind == CORE_APPLY && !i});
        outermost = MIN(outermost, level);
    }
    bool may_be_boolean = core->kind == CORE_DEFINITION
                              ? is_program(core->definition->derivation)
                              : count && core->kind != CORE_LAMBDA && !place.is_applied;
    if (may_be_boolean && outermost > place.binders && core != search->judgement->root &&
        !try_alone(search, core, home, &search->parts) && search->parts.count > parts_before)
        try_alone(search, core, home, NULL);
    return outermost;
}

// A subterm that is no boolean is typed again with each one around it, so the work has a budget.
const CoreJudgement *with_parts_typed(const CoreJudgement *judgement, PartTyper *typer) {
    enum { WORK_FOR_ANY_TERM = 50000, WORK_TO_A_NODE = 2 };
    Search search = {judgement, typer, .levels = NEW_ARRAY(uint32_t, judgement->binder_count),
                     .work_left =
                         WORK_FOR_ANY_TERM + (uint64_t)WORK_TO_A_NODE * judgement->node_count};
    visit(&search, judgement->root, (Place){.home = &judgement->scope});
    return search.parts.count ? core_with_parts(judgement, &search.parts) : NULL;
}
