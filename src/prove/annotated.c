#include "prove/annotated.h"

#include "base/limit.h"
#include "base/memory.h"

static const Symbol *name_at(uint32_t level) {
    return symbol(string_format("#%u", level)); // no variable of the goal is called so
}

// NULL if the two differ in more than the names of variables.
static const Expr *merged(const Core *core, const Term *term, uint32_t depth) {
    limit_poll();
    Expr expr = {.span = core->span};
    if (core->kind == CORE_ANNOTATED || core->kind == CORE_INSTANCE) {
        expr.kind = core->kind == CORE_ANNOTATED ? EXPR_ANNOTATED : EXPR_INSTANCE;
        expr.typed.type = core->typed.type;
        return (expr.typed.term = merged(core->typed.term, term, depth))
                   ? memory_copy(&expr, sizeof expr)
                   : NULL;
    }
    if (core->kind == CORE_VARIABLE && (term->kind == TERM_BOUND || term->kind == TERM_FREE))
        return MAKE(Expr, EXPR_NAME, core->span,
                    .name = term->kind == TERM_FREE ? term->variable->name
                                                    : name_at(depth - 1 - term->index));
    if (core->kind == CORE_DEFINITION && term == core->definition->term)
        return MAKE(Expr, EXPR_NAME, core->span, .name = core->definition->name->name);
    if (core->kind == CORE_BOOLEAN && term == term_boolean(core->boolean))
        return MAKE(Expr, EXPR_BOOLEAN, core->span, .number = core->boolean);
    if (core->kind == CORE_LAMBDA && term->kind == TERM_LAMBDA) {
        const Expr *body = merged(core->lambda.body, term->lambda.body, depth + 1);
        const BinderExpr *binder =
            MAKE(BinderExpr, {name_at(depth), core->span}, core->lambda.binder->annotation);
        return body ? MAKE(Expr, EXPR_LAMBDA, core->span, .lambda = {binder, body}) : NULL;
    }
    bool is_application = core->kind == CORE_APPLY && term->kind == TERM_APPLY;
    if (!is_application && (core->kind != CORE_IF || term->kind != TERM_IF))
        return NULL;
    expr.kind = is_application ? EXPR_APPLY : EXPR_IF;
    for (unsigned i = 0; i < term_part_count(term); i++) {
        const Core *part = !is_application ? core->parts[i]
                           : i             ? core->apply.argument
                                           : core->apply.function;
        if (!(expr.parts[i] = merged(part, term_part(term, i), depth)))
            return NULL;
    }
    return memory_copy(&expr, sizeof expr);
}

ExprList annotated_forms(const CoreJudgement *stated, const Term *term) {
    enum { MOST_FORMS = 8 };
    ExprList forms = {0};
    Cores parts = stated->term_is_annotated ? core_subterms(stated->root) : (Cores){0};
    for (size_t i = 0; i < parts.count && forms.count < MOST_FORMS; i++) {
        const Expr *form = merged(parts.items[i], term, 0);
        if (form)
            PUSH(forms, form);
    }
    return forms;
}
