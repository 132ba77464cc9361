#include "infer/infer.h"

#include "base/memory.h"
#include "infer/parts.h"
#include "infer/simple_types.h"
#include "infer/template.h"
#include "infer/write_out.h"
#include "kernel/derived.h"

typedef struct {
    Elaboration *attempts[STRATEGY_COUNT];
    Strategy chosen;
    Inference inference;
} Outcome;

// The attempts that have failed so far.
typedef struct {
    const Elaboration *furthest;
    const Elaboration *simple; // the last of STRATEGY_SIMPLE, which guesses no ∀
} Failures;

// The attempt that got further is nearer to the real fault, since the others may have stumbled over
// a guess of their own. One whose types fit has got furthest.
static bool is_more_telling(const Elaboration *attempt, const Elaboration *known) {
    if (!known || refusal_is_modal(attempt->refusal) != refusal_is_modal(known->refusal))
        return !known || refusal_is_modal(attempt->refusal);
    if (refusal_is_modal(known->refusal))
        return refusal_raiser(attempt->refusal) && !refusal_raiser(known->refusal);
    return !attempt->clash.node->written_for && !known->refusal->clash.certain &&
           attempt->refusal->span.start >= known->refusal->span.end;
}

static uint32_t degree_of(const Derivation *derivation) {
    return derivation_step(derivation)->degree;
}

static bool generalizes(const CoreJudgement *judgement, bool is_definition) {
    return is_definition || !judgement->has_type;
}

static Outcome try_eagerly(const CoreJudgement *judgement, bool is_definition) {
    Outcome outcome = {0};
    const Derivation *best = NULL;
    for (Strategy strategy = 0; !strategy_postpones(strategy); strategy++) {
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

static Outcome try_postponing(const CoreJudgement *judgement, bool is_definition) {
    Outcome outcome = {0};
    for (Strategy strategy = STRATEGY_POSTPONING; strategy <= STRATEGY_WHOLE_TYPES; strategy++) {
        Elaboration *elaboration = outcome.attempts[strategy] = attempt(
            judgement, strategy, ANNOTATIONS_AS_WRITTEN, generalizes(judgement, is_definition));
        if (!elaboration->refusal) {
            outcome.chosen = strategy;
            outcome.inference.derivation =
                build_derivation(elaboration, &elaboration->least, !is_definition);
            break;
        }
    }
    return outcome;
}

// With ∀ no type is principal, so the one inferred for a definition may not be the one that a use
// needs. The postponing strategies see such definitions only written out, so a name makes no
// difference.
static Outcome try_in_turn(const CoreJudgement *judgement, bool is_definition, Failures *failures) {
    static const WritingOut extents[] = {WRITE_OUT_NOTHING, WRITE_OUT_PLAIN, WRITE_OUT_UNSIGNED};
    Outcome outcome = {0};
    for (size_t i = 0; i < LENGTH(extents) && !outcome.inference.derivation; i++) {
        const CoreJudgement *form = core_write_out(judgement, extents[i]);
        bool waits = extents[i] == WRITE_OUT_UNSIGNED;
        outcome = waits  ? try_postponing(form ? form : judgement, is_definition)
                  : form ? try_eagerly(form, is_definition)
                         : (Outcome){0};
        for (size_t j = 0; j < STRATEGY_COUNT && !outcome.inference.derivation; j++)
            if (outcome.attempts[j] && is_more_telling(outcome.attempts[j], failures->furthest))
                failures->furthest = outcome.attempts[j];
        if (outcome.attempts[STRATEGY_SIMPLE])
            failures->simple = outcome.attempts[STRATEGY_SIMPLE];
    }
    return outcome;
}

static Refusal *refusal_like(const Refusal *model, const Elaboration *failed) {
    Refusal *refusal = memory_copy(failed->refusal, sizeof *refusal);
    refusal->judgement = model->judgement;
    refusal->simple = model->simple;
    refusal->rests_on_guess = model->rests_on_guess;
    refusal->is_of_definition = model->is_of_definition;
    refusal->is_written_out = failed->judgement->is_written_out;
    refusal->attempt = failed;
    return refusal;
}

// A term that has no simple type, and no ∀ from its author, is refused for that. But if the author
// counts on the ∀ of a pair, or of a definition that raises an index, then the missing ! is the
// more useful thing to report.
static const Refusal *refusal_of(Failures failures, const CoreJudgement *judgement,
                                 bool is_definition) {
    Refusal model = {.judgement = judgement,
                     .simple = simple_typing_of(judgement),
                     .is_of_definition = is_definition};
    const Elaboration *failed = failures.furthest;
    if (model.simple == SIMPLE_TYPE_NONE && refusal_is_modal(failed->refusal) &&
        !judgement_states_forall(judgement)) {
        model.rests_on_guess = true;
        if (!refusal_raiser(failed->refusal) && !core_has_let(judgement->root) &&
            !refusal_is_modal(failures.simple->refusal))
            failed = failures.simple;
    }
    return refusal_like(&model, failed);
}

static const Derivation *derive_part(const CoreJudgement *closed) {
    return try_in_turn(closed, false, &(Failures){0}).inference.derivation;
}

// Parts are typed apart only after the whole has failed, so that they change no type that it gives.
static Outcome try_whole_then_parts(const CoreJudgement *judgement, bool is_definition,
                                    Failures *failures) {
    Outcome outcome = try_in_turn(judgement, is_definition, failures);
    const CoreJudgement *parted =
        outcome.inference.derivation ? NULL : with_parts_typed(judgement, derive_part);
    if (!parted)
        return outcome;
    failures->furthest = NULL; // it may blame a part that has a type after all
    return try_in_turn(parted, is_definition, failures);
}

static Outcome infer_best(const CoreJudgement *judgement, bool is_definition) {
    Failures failures = {0};
    Outcome outcome = try_whole_then_parts(judgement, is_definition, &failures);
    if (!outcome.inference.derivation)
        outcome.inference.refusal = refusal_of(failures, judgement, is_definition);
    return outcome;
}

Inference infer_with_more_bangs(const Refusal *refusal) {
    const Elaboration *failed = refusal->attempt;
    if (!refusal_is_modal(refusal) || refusal->kind == REFUSAL_INDEX)
        return (Inference){.refusal = refusal};
    const Elaboration *relaxed = attempt(failed->judgement, failed->strategy, ANNOTATIONS_RELAXED,
                                         generalizes(failed->judgement, refusal->is_of_definition));
    return relaxed->refusal
               ? (Inference){.refusal = refusal_like(refusal, relaxed)}
               : (Inference){.derivation = build_derivation(relaxed, &relaxed->least, true)};
}

Inference infer_without_signatures(const Refusal *refusal) {
    const CoreJudgement *bare = core_write_out(refusal->judgement, WRITE_OUT_ALL);
    return bare ? infer_best(bare, refusal->is_of_definition).inference
                : (Inference){.refusal = refusal};
}

Inference infer_judgement(const CoreJudgement *judgement) {
    return infer_best(judgement, false).inference;
}

const Definition *infer_definition_entry(const Scope *scope, const Entry *entry,
                                         const Refusal **refusal) {
    const CoreJudgement *source =
        core_expand(scope, &entry->judgement, (Extras){.being_defined = entry->name.symbol});
    Outcome outcome = infer_best(source, true);
    *refusal = outcome.inference.refusal;
    if (*refusal)
        return NULL;
    const Variable *name = variable_new(entry->name.symbol, SUGAR_NONE);
    const Derivation *derivation = derivation_named(outcome.inference.derivation, name);
    Definition *definition =
        MAKE(Definition, name, entry->judgement.type, derivation,
             derivation_step(derivation)->definition, source,
             templates_new(name, outcome.attempts, outcome.chosen, derivation));
    const Elaboration *chosen = outcome.attempts[outcome.chosen];
    definition->derivation =
        derive_promote(derivation, solution_value(&chosen->least, chosen->root.count));
    return definition;
}
