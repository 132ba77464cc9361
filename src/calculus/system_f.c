#include "calculus/system_f.h"

#include "base/limit.h"
#include "base/problem.h"

// 0* = λxy.x    1* = λxy.y    (if M then N else P)* = M* N* P*
const Term *system_f_term(const Term *term) {
    limit_poll();
    term = term_unfold(term);
    if (term->kind == TERM_BOOLEAN) {
        const Term *inner = term_lambda(variable_new(symbol("y"), SUGAR_NONE),
                                        term_bound(term->boolean == BOOLEAN_0));
        return term_lambda(variable_new(symbol("x"), SUGAR_NONE), inner);
    }
    const Term *parts[3] = {0};
    for (unsigned i = 0; i < term_part_count(term); i++)
        parts[i] = system_f_term(term_part(term, i));
    if (term->kind == TERM_LAMBDA)
        return term_lambda(variable_new(term->lambda.binder->name, SUGAR_NONE), parts[0]);
    return term->kind == TERM_IF ? term_apply(term_apply(parts[0], parts[1]), parts[2])
                                 : term_with_parts(term, parts);
}

// B* = ∀α. α ⇒ α ⇒ α    (!σ)* = σ*
const Type *system_f_type(const Type *type) {
    limit_poll();
    switch (type->kind) {
    case TYPE_BOOLEAN: {
        Modal alpha = modal_linear(type_bound(0));
        return type_forall(type_variable_new(NULL),
                           type_arrow(alpha, type_arrow(alpha, alpha.linear)));
    }
    case TYPE_FREE:
    case TYPE_BOUND:
        return type;
    case TYPE_ARROW:
        return type_arrow(modal_linear(system_f_type(type->arrow.domain.linear)),
                          system_f_type(type->arrow.result));
    case TYPE_FORALL:
        return type_forall(type->forall.binder, system_f_type(type->forall.body));
    }
    UNREACHABLE();
}
