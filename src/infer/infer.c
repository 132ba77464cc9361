#include "infer/infer.h"

#include "base/memory.h"
#include "infer/template.h"
#include "infer/write_out.h"
#include "kernel/derived.h"

typedef struct {
    Elaboration *attempts[STRATEGY_COUNT];
    Strategy chosen;
    Inference inference;
} Outcome;

// A term has a simple type if either attempt found one. Otherwise the one that got further is
// nearer to the real fault.
static const Elaboration *more_telling(const Elaboration *first, const Elaboration *second) {
    if (!second || refusal_is_modal(first->refusal))
        return first;
    return refusal_is_modal(second->refusal) || second->progress > first->progress ? second : first;
}

static uint32_t degree_of(const Derivation *derivation) {
    return derivation_step(derivation)->degree;
}

static bool generalizes(const CoreJudgement *judgement, bool is_definition) {
    return is_definition || !judgement->has_type;
}

static Outcome try_strategies(const CoreJudgement *judgement, bool is_definition) {
    Outcome outcome = {0};
    const Derivation *best = NULL;
    for (Strategy strategy = 0; strategy < STRATEGY_COUNT; strategy++) {
        Elaboration *elaboration = outcome.attempts[strategy] = attempt(
            judgement, strategy, ANNOTATIONS_AS_WRITTEN, generalizes(judgement, is_definition));
        const Derivation *derivation =
            elaboration->refusal
                ? NULL
                : build_derivation(elaboration, &elaboration->least, !is_definition);
        if (derivation && (!best || degree_of(derivation) < degree_of(best))) {
            best = derivation;
            outcome.chosen = strategy;
        }
        // A guessed ∀ can cost degree: N makes `id #1 not 0` put `not` in a box.
        if (best && (!elaboration->guessed || !degree_of(best)))
            break;
    }
    outcome.inference.derivation = best;
    return outcome;
}

static Outcome try_written_out(const CoreJudgement *judgement, WritingOut extent,
                               bool is_definition) {
    const CoreJudgement *unfolded = core_write_out(judgement, extent);
    return unfolded ? try_strategies(unfolded, is_definition) : (Outcome){0};
}

static const Refusal *with_repair(const Elaboration *failed, bool is_definition) {
    const CoreJudgement *judgement = failed->judgement;
    Refusal *refusal = memory_copy(failed->refusal, sizeof *refusal);
    const Elaboration *relaxed = refusal_is_modal(refusal) && refusal->kind != REFUSAL_INDEX
                                     ? attempt(judgement, failed->strategy, ANNOTATIONS_RELAXED,
                                               generalizes(judgement, is_definition))
                                     : failed;
    if (!relaxed->refusal) {
        refusal->repaired = build_derivation(relaxed, &relaxed->least, true);
        refusal->repair = judgement->term_is_annotated ? REPAIR_ANNOTATIONS : REPAIR_SIGNATURE;
    } else {
        refusal->repaired =
            try_written_out(judgement, WRITE_OUT_ALL, is_definition).inference.derivation;
        refusal->repair = refusal->repaired ? REPAIR_DEFINITIONS : REPAIR_NONE;
    }
    return refusal;
}

static Outcome infer_best(const CoreJudgement *judgement, bool is_definition) {
    Outcome outcome = try_strategies(judgement, is_definition);
    if (outcome.inference.derivation)
        return outcome;
    Outcome unfolded = try_written_out(judgement, WRITE_OUT_PLAIN, is_definition);
    if (unfolded.inference.derivation)
        return unfolded;
    outcome.inference.refusal =
        with_repair(more_telling(outcome.attempts[0], outcome.attempts[1]), is_definition);
    return outcome;
}

Inference infer_judgement(const CoreJudgement *judgement) {
    return infer_best(judgement, false).inference;
}

const Definition *infer_definition_entry(const Scope *scope, const Entry *entry,
                                         const Refusal **refusal) {
    Outcome outcome = infer_best(
        core_expand(scope, &entry->judgement, (Extras){.being_defined = entry->name.symbol}), true);
    *refusal = outcome.inference.refusal;
    if (*refusal)
        return NULL;
    const Variable *name = variable_new(entry->name.symbol, SUGAR_NONE);
    const Derivation *derivation = derivation_named(outcome.inference.derivation, name);
    Definition *definition =
        MAKE(Definition, name, entry->judgement.type, derivation,
             derivation_step(derivation)->definition,
             templates_new(name, outcome.attempts, outcome.chosen, derivation));
    const Elaboration *chosen = outcome.attempts[outcome.chosen];
    definition->derivation =
        derive_promote(derivation, solution_value(&chosen->least, chosen->root.count));
    return definition;
}
