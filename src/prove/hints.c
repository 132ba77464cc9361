#include "prove/hints.h"

static bool has_forall(const Type *type) {
    return type->kind == TYPE_FORALL ||
           (type->kind == TYPE_ARROW &&
            (has_forall(type->arrow.domain.linear) || has_forall(type->arrow.result)));
}

// A λ or an if that is applied may have a type that the goal says nothing about.
static bool hides_a_type(const Term *term) {
    term = term_unfold(term);
    bool hides = term->has_beta ||
                 (term->kind == TERM_APPLY && term_unfold(term->apply.function)->kind == TERM_IF);
    for (unsigned i = 0; i < term_part_count(term) && !hides; i++)
        hides = hides_a_type(term_part(term, i));
    return hides;
}

// Why the goal certainly has no derivation, given that inference found none; HINT_NONE_FOUND if it
// still may.
static Hint why_impossible(Sequent goal, size_t number) {
    bool is_polymorphic = has_forall(goal.type.linear);
    for (size_t i = 0; i < context_count(goal.context); i++) {
        const Assumption *assumption = context_at(goal.context, i);
        Slots slots = occurrence_slots(goal.term, assumption->variable);
        if (slots.count && assumption->type.bangs < goal.type.bangs)
            return (Hint){HINT_OUTSIDE_BOX, number, .assumption = assumption->variable};
        for (size_t j = 0; j < slots.count && assumption->type.bangs == goal.type.bangs; j++)
            if (slots.items[j])
                return (Hint){HINT_NO_COPIES, number, .assumption = assumption->variable};
        is_polymorphic |= has_forall(assumption->type.linear);
    }
    const Term *term = term_unfold(goal.term);
    const Type *type = type_without_foralls(goal.type.linear);
    if ((term->kind == TERM_BOOLEAN && type->kind != TYPE_BOOLEAN) ||
        (term->kind == TERM_LAMBDA && type->kind != TYPE_ARROW))
        return (Hint){HINT_WRONG_FORM, .goal = number};
    // Otherwise a derivation needs no ∀, and inference is complete for those.
    return (Hint){is_polymorphic || hides_a_type(goal.term) ? HINT_NONE_FOUND : HINT_WRONG_TYPE,
                  .goal = number};
}

Hint proof_hint(const Proof *proof) {
    Hint for_current = {0};
    for (size_t i = 0; i < proof->root->open; i++) {
        Sequent goal = goal_nth_open(proof->root, i)->sequent;
        const Derivation *derivation = proof_infer(proof, goal);
        Hint hint =
            derivation ? (Hint){HINT_STEP, i, .derivation = derivation} : why_impossible(goal, i);
        if (hint.kind > HINT_NONE_FOUND)
            return hint;
        for_current = i == proof->current ? hint : for_current;
    }
    return for_current;
}
