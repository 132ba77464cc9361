#include "infer/unshared.h"

#include "base/memory.h"
#include "base/problem.h"
#include "infer/elaboration.h"
#include "infer/parts.h"
#include "infer/write_out.h"

// NULL if the first so many junctions at tests cannot all split.
static const Elaboration *splitting(const CoreJudgement *judgement, Strategy strategy,
                                    size_t count) {
    core_split_at_tests(judgement, count);
    const Elaboration *result = attempt(judgement, strategy, ANNOTATIONS_RELAXED_INSIDE, false);
    return result->refusal ? NULL : result;
}

// Sharing a function is what makes a run long, so those are blamed before data.
static void put_functions_first(const CoreJudgement *judgement, const Elaboration *typed) {
    Usage **junctions = judgement->at_tests.items;
    Usage **before = memory_copy(junctions, judgement->at_tests.count * sizeof(Usage *));
    for (int wanted = 1; wanted >= 0; wanted--)
        for (size_t i = 0; i < judgement->at_tests.count; i++)
            if ((shape_resolve(typed->binders[before[i]->binder->id].shape)->kind == SHAPE_ARROW) ==
                wanted)
                *junctions++ = before[i];
}

// The first junction that cannot split along with those before it.
static const Usage *first_unpaid(const CoreJudgement *judgement) {
    Strategy strategy = 0;
    const Elaboration *typed;
    while (!(typed = splitting(judgement, strategy, 0)) && strategy < STRATEGY_WHOLE_TYPES)
        strategy++;
    if (typed)
        put_functions_first(judgement, typed);
    size_t paid = 0;
    for (size_t unpaid = judgement->at_tests.count; unpaid - paid > 1;) {
        size_t middle = paid + (unpaid - paid) / 2;
        *(splitting(judgement, strategy, middle) ? &paid : &unpaid) = middle;
    }
    return judgement->at_tests.items[paid];
}

static const Derivation *derive_unshared(const CoreJudgement *judgement) {
    for (Strategy strategy = 0; strategy <= STRATEGY_WHOLE_TYPES; strategy++) {
        const Elaboration *found = splitting(judgement, strategy, judgement->at_tests.count);
        if (found)
            return build_derivation(found, &found->least, true);
    }
    return NULL;
}

Unshared infer_unshared(const CoreJudgement *judgement) {
    judgement = core_write_out(judgement, WRITE_OUT_WITH_SIGNATURES);
    if (!judgement->at_tests.count)
        UNREACHABLE();
    const Derivation *derivation = derive_unshared(judgement);
    const CoreJudgement *parted = derivation ? NULL : with_parts_typed(judgement, derive_unshared);
    derivation = parted ? derive_unshared(parted) : derivation;
    if (derivation)
        return (Unshared){.derivation = derivation};
    judgement = parted && parted->at_tests.count ? parted : judgement;
    const Usage *junction = first_unpaid(judgement);
    const Core *use = junction->node->written_for;
    return (Unshared){.culprit = {junction->binder->variable->name, usage_facing(junction, 0)->span,
                                  usage_facing(junction, 1)->span,
                                  use ? use->definition->name->name : NULL, judgement, junction}};
}
