#include "infer/elaboration.h"

#include "base/limit.h"
#include "base/memory.h"
#include "base/problem.h"

static const Refusal *check_indices(const Elaboration *elaboration) {
    const IndexClaim *claims = elaboration->annotator.claims.items;
    size_t count = elaboration->annotator.claims.count;
    if (!count)
        return NULL;
    CountId *claimed = NEW_ARRAY(CountId, count);
    for (size_t i = 0; i < count; i++)
        claimed[i] = claims[i].count;
    const Counterexample *counterexample =
        indices_refute(summarize(elaboration->plan, claimed, count), claims, count);
    return counterexample ? explain_counterexample(elaboration, counterexample) : NULL;
}

static void check_size(const Elaboration *elaboration, const Solution *solution) {
    Reading reading = reading_new(&elaboration->system, solution, false);
    const CoreJudgement *judgement = elaboration->judgement;
    for (size_t i = 0; i <= judgement->context.count; i++) {
        BinderTyping typing =
            i ? elaboration->binders[judgement->context.items[i - 1]->id] : elaboration->root;
        if (shape_read(typing.shape, &reading)->size > LIMIT_NODES)
            fail(PROBLEM_LIMIT, judgement->root->span,
                 "the type of this term, unfolded, passes the limit of %s nodes",
                 with_commas(LIMIT_NODES));
    }
}

static Elaboration *attempt_with(EarlierPass earlier, const CoreJudgement *judgement,
                                 Strategy strategy, Strictness strictness, bool generalize) {
    Elaboration *result = NULL;
    do {
        result = MAKE(Elaboration, .judgement = judgement, .strategy = strategy,
                      .earlier = result ? result->earlier : earlier, .system = system_new(),
                      .nodes = NEW_ARRAY(NodeTyping, judgement->node_count),
                      .binders = NEW_ARRAY(BinderTyping, judgement->binder_count));
        result->annotator = (Annotator){.system = &result->system,
                                        .scope = &judgement->scope,
                                        .strictness = strictness,
                                        .birth = type_next_birth()};
    } while (!elaborate(result, generalize));
    // Without a simple type, a refusal still shows the ! that the definitions need.
    if (!result->clash.node || refusal_kind_is_modal(result->clash.kind))
        add_demands(result);
    result->plan = plan_of(&result->system);
    result->least = solve(result->plan, NULL, 0);
    if (result->clash.node)
        result->refusal = explain_clash(result, &result->least);
    else if (result->least.conflict.kind)
        result->refusal = explain_conflict(result, &result->least);
    else
        result->refusal = check_indices(result);
    if (!result->refusal)
        check_size(result, &result->least);
    return result;
}

// An eager pass finds a variable's ∀ only if the use that asks for it comes early enough. The last
// strategy has seen every use, so what it learnt gives the eager pass another chance.
Elaboration *attempt(const CoreJudgement *judgement, Strategy strategy, Strictness strictness,
                     bool generalize) {
    Elaboration *first =
        attempt_with((EarlierPass){0}, judgement, strategy, strictness, generalize);
    if (!first->refusal || strategy != STRATEGY_WHOLE_TYPES || !first->earlier.polymorphic)
        return first;
    Elaboration *second = attempt_with((EarlierPass){.polymorphic = first->earlier.polymorphic},
                                       judgement, STRATEGY_POLYMORPHIC, strictness, generalize);
    return second->refusal ? first : second;
}
