#include "prove/proof.h"

#include "base/memory.h"
#include "infer/annotation.h"
#include "infer/infer.h"
#include "kernel/derived.h"
#include "prove/annotated.h"
#include "syntax/tokens.h"

static bool is_complete(const TypeExpr *type) {
    return type && !span_has_hole(type->span);
}

Modal proof_read_type(Proof *proof, const TypeExpr *type) {
    if (!is_complete(type))
        fail(PROBLEM_USAGE, type->span, "a proof by hand needs the whole type, without _");
    System system = system_new();
    Annotator annotator = {.system = &system, .scope = &proof->scope, .birth = type_next_birth()};
    for (size_t i = 0; i < map_count(proof->type_variables); i++) {
        const TypeVariable *variable = map_at(proof->type_variables, i);
        table_put(&annotator.free_variables, variable->name, shape_rigid(variable));
    }
    Annotation annotation = annotation_resolve(&annotator, type, &(TypeScope){0});
    CountId count = annotation_count(&annotator, annotation);
    if (annotator.index_variables.count)
        fail(PROBLEM_USAGE, type->span, "a derivation is for one index, so write a number for %s",
             annotator.index_variables.items[0]->text);
    for (size_t i = 0; i < annotator.free_variables.capacity; i++) {
        const Shape *rigid = annotator.free_variables.slots[i].value.pointer;
        if (rigid)
            proof->type_variables =
                map_put(proof->type_variables, rigid->variable->name->id, rigid->variable, 0);
    }
    Reading reading = reading_new(&system, NULL, false);
    return shape_read_modal(count, annotation.linear, &reading);
}

const Refusal *proof_state(Proof *proof, Judgement judgement) {
    Judgement written = proof->judgement = judgement;
    bool complete = is_complete(written.type);
    for (size_t i = 0; i < written.context.count; i++)
        complete = complete && is_complete(written.context.items[i].type);
    const CoreJudgement *core = core_expand(&proof->scope, &written, (Extras){0});
    if (!complete) {
        Inference inference = infer_judgement(core);
        const Derivation *inferred = inference.derivation;
        if (!inferred)
            return inference.refusal;
        written = proof->as_written(&proof->scope, (Sequent){derivation_step(inferred)->context,
                                                             derivation_subject(inferred),
                                                             derivation_step(inferred)->type});
    }
    Sequent sequent = {.term = core_erase(core)};
    for (size_t i = 0; i < written.context.count; i++)
        sequent.context = context_add(sequent.context, core->context.items[i]->variable,
                                      proof_read_type(proof, written.context.items[i].type));
    sequent.type = proof_read_type(proof, written.type);
    proof->root = goal_open(sequent);
    return NULL;
}

// A signature can be narrower than its body, so the unfolded term gets a try too.
const Derivation *proof_infer(const Proof *proof, Sequent goal) {
    const Derivation *derivation = NULL;
    for (int unfolded = 0; unfolded < 2 && !derivation; unfolded++) {
        Scope visible = proof->scope;
        visible.definitions = unfolded ? NULL : visible.definitions;
        Judgement written = proof->as_written(&visible, goal);
        derivation = infer_judgement(core_expand(&visible, &written, (Extras){0})).derivation;
    }
    ExprList forms =
        derivation ? (ExprList){0}
                   : annotated_forms(core_expand(&proof->scope, &proof->judgement, (Extras){0}),
                                     goal.term);
    for (size_t i = 0; i < forms.count && !derivation; i++) {
        Judgement written = proof->as_written(&proof->scope, goal);
        written.term = forms.items[i];
        derivation = infer_judgement(core_expand(&proof->scope, &written, (Extras){0})).derivation;
    }
    return derivation;
}

// Inference has type variables of its own, so the definition is derived at a type with those
// quantified, and the goal's are put for them.
const Derivation *proof_instance(const Proof *proof, Sequent goal) {
    TypeVariables variables = type_free_variables(goal.type.linear);
    Modal closed =
        modal_linear(type_generalize(goal.type.linear, variables.items, variables.count));
    const Derivation *general = proof_infer(proof, (Sequent){goal.context, goal.term, closed});
    if (!general)
        return NULL;
    const Derivation *instance = derive_at_variables(general, variables);
    return derive_promote(derivation_named(instance, goal.term->defined.name), goal.type.bangs);
}

const char *proof_script(const Proof *proof) {
    VECTOR(const char *) backwards = {0};
    for (; proof; proof = proof->earlier)
        PUSH(backwards, proof->entry);
    Text text = {0};
    while (backwards.count--)
        text_format(&text, "%s%s", backwards.items[backwards.count], backwards.count ? "\n" : "");
    return text_string(&text);
}
