#include "explain/why_refused.h"

#include "explain/schemas.h"
#include "print/problem.h"
#include "print/type.h"

Moral moral_of(const Refusal *refusal) {
    switch (refusal->kind) {
    case REFUSAL_MISMATCH:
    case REFUSAL_WRONG_FORM:
    case REFUSAL_NOT_A_FUNCTION:
        return (Moral){"With the types that inference has chosen, no rule fits, even if every ! is "
                       "left out. A function must be given the very type that it asks for, a test "
                       "must have type B, and two branches must have one type.",
                       2,
                       {RULE_ARROW_ELIM, RULE_B_ELIM}};
    case REFUSAL_CIRCULAR:
        return (Moral){
            "A type would have to equal a larger one that holds it, and no type does. Only a ∀ "
            "lets one variable have two types, by another instance at each use.",
            2,
            {RULE_ARROW_ELIM, RULE_FORALL_ELIM}};
    case REFUSAL_NOT_QUANTIFIED:
        return (Moral){"@ asks for an instance, and only a type that starts with ∀ has one.",
                       1,
                       {RULE_FORALL_ELIM}};
    case REFUSAL_ESCAPE:
        return (Moral){"The term must have its type for every α. It cannot while α is also in the "
                       "type of a variable that is bound further out.",
                       1,
                       {RULE_FORALL_INTRO}};
    case REFUSAL_BANGS_DIFFER:
        return (Moral){
            "The types fit if every ! is left out. But two types that must be equal have different "
            "numbers of !, and STA_B has no subtyping that would let one stand for the other.",
            1,
            {RULE_ARROW_ELIM}};
    case REFUSAL_MISPLACED_BANG:
        return (Moral){
            "Only (sp) gives a type with ! in front, and only an argument may have such a type.",
            1,
            {RULE_PROMOTE}};
    case REFUSAL_TOO_FEW_BANGS:
    case REFUSAL_INDEX:
        return (Moral){"The types fit if every ! is left out, so what is missing is a !. A "
                       "variable needs one ! to be copied, and one more for each box that it is "
                       "used in. Inference adds a ! where it may, but it cannot raise a number of "
                       "! that an annotation or a signature has fixed.",
                       2,
                       {RULE_MULTIPLEXOR, RULE_PROMOTE}};
    case REFUSAL_ENDLESS_DEMAND:
        break;
    }
    return (Moral){
        refusal_raiser(refusal)
            ? "The index of a numeral or a string is the number of ! on its step. A function that "
              "makes data longer copies that step, and so gives a higher index than it takes. "
              "Where the two must be equal, the index would have to be greater than itself."
            : "The types fit if every ! is left out. But a variable needs one ! to be copied, and "
              "one more for each box that it is used in. Here the number of boxes depends on the ! "
              "of that same variable, so some number of ! would have to be greater than itself.",
        2,
        {RULE_MULTIPLEXOR, RULE_PROMOTE}};
}

Lines clashing_types(View view, const Refusal *refusal) {
    Lines types = {0};
    if (refusal->kind == REFUSAL_MISMATCH || refusal->kind == REFUSAL_BANGS_DIFFER ||
        refusal->kind == REFUSAL_CIRCULAR || refusal->kind == REFUSAL_ESCAPE) {
        Names *names = names_new(view);
        PUSH(types, render_type(names, modal_linear(refusal->clash.found)));
        PUSH(types, render_type(names, modal_linear(refusal->clash.expected)));
    }
    return types;
}

const char *explain_refusal(View view, const Problem *problem) {
    const Refusal *refusal = problem->cause;
    Text text = {0};
    view_add_wrapped(&text, &view, "", "No derivation was found for the last entry.");
    text_add(&text, render_problem(&view, problem, "refused"));
    Lines types = clashing_types(view, refusal);
    for (size_t i = 0; i < types.count; i++)
        view_add_wrapped(&text, &view, styled(STYLE_STRONG, i ? "expected  " : "found     "),
                         types.items[i]);
    Moral moral = moral_of(refusal);
    view_add_wrapped(&text, &view, "", view_symbols(&view, moral.reason));
    for (size_t i = 0; i < moral.rule_count; i++)
        text_add(&text, render_typing_rule(&view, moral.rules[i]));
    return text_string(&text);
}
