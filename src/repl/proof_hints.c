// Hints come from inference: the last rule of the derivation that it finds for the goal.
#include "repl/proof.h"

#include "render/goal_tree.h"
#include "render/judgement.h"

#include "render/type.h"
#include "repl/output.h"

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

// Why the goal certainly has no derivation, given that inference found none; NULL if it still may.
static const char *why_impossible(Names *names, Sequent goal) {
    bool is_polymorphic = has_forall(goal.type.linear);
    for (size_t i = 0; i < context_count(goal.context); i++) {
        const Assumption *assumption = context_at(goal.context, i);
        const char *x = render_term(names, term_free(assumption->variable));
        Slots slots = occurrence_slots(goal.term, assumption->variable);
        if (slots.count && assumption->type.bangs < goal.type.bangs)
            return string_format("its type needs (sp), and %s has too few ! to enter the box", x);
        for (size_t j = 0; j < slots.count && assumption->type.bangs == goal.type.bangs; j++)
            if (slots.items[j])
                return string_format("%s is needed twice, and has no ! to spend on copies", x);
        is_polymorphic |= has_forall(assumption->type.linear);
    }
    const Term *term = term_unfold(goal.term);
    const Type *type = goal.type.linear;
    while (type->kind == TYPE_FORALL)
        type = type->forall.body;
    if ((term->kind == TERM_BOOLEAN && type->kind != TYPE_BOOLEAN) ||
        (term->kind == TERM_LAMBDA && type->kind != TYPE_ARROW))
        return "no rule gives a term of this form a type of this form";
    // Otherwise a derivation needs no ∀, and inference is complete for those.
    return is_polymorphic || hides_a_type(goal.term) ? NULL : "its term cannot have this type";
}

typedef struct {
    Table number_of;
    Lines numbers;
} Numbering;

static const Term *note_copy(const Term *variable, uint32_t depth, void *argument) {
    (void)depth;
    Numbering *numbering = argument;
    size_t number = table_get_number(&numbering->number_of, variable->variable);
    if (number)
        PUSH(numbering->numbers, string_format(" %zu", number));
    return variable;
}

// For each occurrence of a copy that the (m) merges, the number of that copy.
static const char *copy_numbers(const Step *step) {
    Numbering numbering = {0};
    for (size_t i = 0; i < step->count; i++)
        table_put_number(&numbering.number_of, step->copies[i], i + 1);
    term_replace_free(derivation_subject(step->premises[0]), note_copy, &numbering);
    return numbering.numbers.count < 2 ? ""
           : step->count == 1          ? " 1"
                                       : lines_join(numbering.numbers, "");
}

static const char *suggested_step(Names *names, const Derivation *derivation) {
    const Step *step = derivation_step(derivation);
    if (step->definition)
        return "def";
    const char *rule = rule_name(&VIEW_BARE, step->rule);
    if (step->rule == RULE_WEAKEN) {
        size_t i = 0;
        while (context_find(derivation_step(step->premises[0])->context,
                            context_at(step->context, i)->variable))
            i++;
        const Assumption *unused = context_at(step->context, i);
        return string_format("%s %s", unused->type.bangs ? "m" : "w",
                             render_term(names, term_free(unused->variable)));
    }
    if (step->rule == RULE_MULTIPLEXOR)
        return string_format("m %s%s", render_term(names, term_free(step->variable)),
                             copy_numbers(step));
    if (step->rule == RULE_ARROW_ELIM || step->rule == RULE_FORALL_ELIM)
        return string_format(
            "%s %s", rule,
            render_type(names, derivation_step(step->premises[step->premise_count - 1])->type));
    return rule;
}

const char *proof_hint(const Session *session, const Proof *proof) {
    View view = session_view(session);
    view.scope = &proof->scope;
    const Derivation *current = NULL;
    for (size_t i = 0; i < proof->root->open; i++) {
        Sequent goal = goal_nth_open(proof->root, i)->sequent;
        const Derivation *derivation = proof_infer(&proof->scope, goal);
        const char *reason = derivation ? NULL : why_impossible(names_new(view), goal);
        const char *remedy =
            proof->earlier ? ":undo takes a step back" : "the judgement itself has no derivation";
        if (reason)
            return string_format("goal ?%zu is impossible: %s; %s", i + 1, reason, remedy);
        current = i == proof->current ? derivation : current;
    }
    if (!current)
        return string_format("inference finds no derivation of goal ?%zu, so it is impossible "
                             "unless it needs a polymorphic type that inference cannot guess%s",
                             proof->current + 1, proof->earlier ? "; :undo takes a step back" : "");
    view.unicode = false;
    view.cut = 0;
    return string_format("try :by %s", suggested_step(names_new(view), current));
}
