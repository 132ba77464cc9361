#include "explain/hints.h"

#include "print/judgement.h"
#include "print/term.h"
#include "print/type.h"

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

static const char *obstacle(Names *names, Hint hint) {
    if (hint.kind == HINT_WRONG_FORM)
        return "no rule concludes a type of this form for such a term";
    if (hint.kind == HINT_WRONG_TYPE)
        return "its term cannot have this type";
    return string_format(
        hint.kind == HINT_OUTSIDE_BOX
            ? "its type needs (sp), which takes a ! from every assumption, and %s has too few"
            : "%s is needed twice, but its type has no !, so it cannot be copied",
        render_term(names, term_free(hint.assumption)));
}

const char *word_hint(View view, const Proof *proof, Hint hint) {
    view.scope = &proof->scope;
    if (hint.kind == HINT_NONE_FOUND)
        return string_format("inference finds no derivation of goal ?%zu, so it is impossible "
                             "unless it needs a polymorphic type that inference cannot guess%s",
                             hint.goal + 1, proof->earlier ? "; :undo takes a step back" : "");
    if (hint.kind != HINT_STEP)
        return string_format(
            "goal ?%zu is impossible: %s; %s", hint.goal + 1, obstacle(names_new(view), hint),
            proof->earlier ? ":undo takes a step back" : "the judgement itself has no derivation");
    view.unicode = false;
    view.cut = 0;
    return string_format("try :by %s", suggested_step(names_new(view), hint.derivation));
}
