#include "infer/spelling.h"

#include "base/limit.h"
#include "base/memory.h"
#include "base/text.h"

static const TypeExpr *named(const Symbol *name, Span span) {
    return MAKE(TypeExpr, TYPE_EXPR_NAME, span, .named.name = name);
}

// Without a count, there may be any number of ! from 0 up.
static const TypeExpr *banged(const IndexExpr *count, const TypeExpr *body) {
    return MAKE(TypeExpr, TYPE_EXPR_BANG, body->span, .bang = {count, body});
}

static const TypeExpr *exact_arrow(const TypeExpr *domain, const TypeExpr *result) {
    return MAKE(TypeExpr, TYPE_EXPR_ARROW, domain->span, .sides = {domain, result});
}

const TypeExpr *spell_modal(const TypeExpr *linear) {
    return banged(NULL, linear);
}

const TypeExpr *spell_arrow(const TypeExpr *domain, const TypeExpr *result) {
    return exact_arrow(banged(NULL, domain), result);
}

const TypeExpr *spell_pair(const TypeExpr *left, const TypeExpr *right) {
    return MAKE(TypeExpr, TYPE_EXPR_TENSOR, left->span,
                .sides = {banged(NULL, left), banged(NULL, right)});
}

static const Symbol *bound_name(uint32_t level) {
    return symbol(string_format("ω%u", level));
}

const TypeExpr *spell_data(DataKind kind, Span span) {
    const TypeExpr *boolean = named(symbol("B"), span);
    if (kind == DATA_NONE)
        return MAKE(TypeExpr, TYPE_EXPR_HOLE, span, .sides = {0});
    if (kind == DATA_BOOLEAN)
        return boolean;
    const Symbol *state = symbol("ω");
    const TypeExpr *step = exact_arrow(named(state, span), named(state, span));
    const TypeExpr *body =
        exact_arrow(banged(MAKE(IndexExpr, INDEX_HOLE, span, .number = 0),
                           kind == DATA_STRING ? exact_arrow(boolean, step) : step),
                    step);
    return MAKE(TypeExpr, TYPE_EXPR_FORALL, span, .forall = {state, body});
}

static const TypeExpr *spell_under(const Type *type, uint32_t quantifiers, Span span) {
    limit_poll();
    if (type->kind == TYPE_ARROW)
        return spell_arrow(spell_under(type->arrow.domain.linear, quantifiers, span),
                           spell_under(type->arrow.result, quantifiers, span));
    if (type->kind == TYPE_FORALL)
        return MAKE(TypeExpr, TYPE_EXPR_FORALL, span,
                    .forall = {bound_name(quantifiers),
                               spell_under(type->forall.body, quantifiers + 1, span)});
    return type->kind == TYPE_BOUND ? named(bound_name(quantifiers - 1 - type->index), span)
                                    : spell_data(DATA_BOOLEAN, span);
}

const TypeExpr *spell_type(const Type *closed, Span span) {
    return spell_under(closed, 0, span);
}
