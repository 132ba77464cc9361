#include "support/named.h"

#include "base/limit.h"
#include "base/memory.h"
#include "support/harness.h"
#include "syntax/parse.h"

#include <string.h>

const Named *named_atom(const char *name) {
    return MAKE(Named, .kind = NAMED_ATOM, .name = symbol(name));
}

const Named *named_node(NamedKind kind, const Named *first, const Named *second,
                        const Named *third) {
    return MAKE(Named, kind, NULL, {first, second, third});
}

static const Named *from_expr(const Expr *expr) {
    if (expr->kind == EXPR_NAME)
        return named_atom(expr->name->text);
    if (expr->kind == EXPR_BOOLEAN)
        return named_atom(expr->number ? "1" : "0");
    if (expr->kind == EXPR_LAMBDA)
        return MAKE(Named, NAMED_LAMBDA, expr->lambda.binder->name.symbol,
                    {from_expr(expr->lambda.body)});
    REQUIRE(expr->kind == EXPR_APPLY || expr->kind == EXPR_IF, "sugar in %s",
            span_text(expr->span));
    return named_node(expr->kind == EXPR_IF ? NAMED_IF : NAMED_APPLY, from_expr(expr->parts[0]),
                      from_expr(expr->parts[1]),
                      expr->kind == EXPR_IF ? from_expr(expr->parts[2]) : NULL);
}

static const Named *from_type(const TypeExpr *type) {
    if (type->kind == TYPE_EXPR_NAME)
        return named_atom(type->named.name->text);
    if (type->kind == TYPE_EXPR_ARROW)
        return named_node(NAMED_ARROW, from_type(type->sides[0]), from_type(type->sides[1]), NULL);
    if (type->kind == TYPE_EXPR_FORALL)
        return MAKE(Named, NAMED_FORALL, type->forall.binder, {from_type(type->forall.body)});
    REQUIRE(type->kind == TYPE_EXPR_BANG && !strchr(span_text(type->span), '^'), "sugar in %s",
            span_text(type->span));
    const Named *result = from_type(type->bang.body);
    for (uint64_t i = 0; i < type->bang.count->number; i++)
        result = named_node(NAMED_BANG, result, NULL, NULL);
    return result;
}

const Named *named_term(const char *text) {
    const char *hole = strstr(text, "[]");
    if (hole)
        text = string_format("%.*s_hole%s", (int)(hole - text), text, hole + 2);
    return from_expr(parse_whole_judgement(source_whole(source_new(NULL, text))).term);
}

const Named *named_type(const char *text) {
    return from_type(
        parse_whole_judgement(source_whole(source_new(NULL, string_format("0 : %s", text)))).type);
}

typedef struct Bound {
    const Symbol *names[2];
    const struct Bound *outer;
} BoundPair;

static bool equal(const Named *a, const Named *b, const BoundPair *bound) {
    if (!a || !b || a->kind != b->kind)
        return a == b;
    if (a->kind == NAMED_ATOM) {
        while (bound && bound->names[0] != a->name && bound->names[1] != b->name)
            bound = bound->outer;
        return bound ? bound->names[0] == a->name && bound->names[1] == b->name
                     : a->name == b->name;
    }
    BoundPair inner = {{a->name, b->name}, bound};
    for (int i = 0; i < 3; i++)
        if (!equal(a->parts[i], b->parts[i], a->name ? &inner : bound))
            return false;
    return true;
}

bool named_equal(const Named *a, const Named *b) {
    return equal(a, b, NULL);
}

bool named_is_free(const Named *tree, const Symbol *name) {
    if (!tree || tree->name == name)
        return tree && tree->kind == NAMED_ATOM;
    return named_is_free(tree->parts[0], name) || named_is_free(tree->parts[1], name) ||
           named_is_free(tree->parts[2], name);
}

uint64_t named_size(const Named *term) {
    return term ? (term->kind != NAMED_APPLY) + named_size(term->parts[0]) +
                      named_size(term->parts[1]) + named_size(term->parts[2])
                : 0;
}

const Named *named_substitute(const Named *tree, const Symbol *name, const Named *replacement) {
    static unsigned renamings;
    if (!tree || tree->name == name)
        return tree && tree->kind == NAMED_ATOM ? replacement : tree;
    if (tree->kind == NAMED_ATOM)
        return tree;
    Named copy = *tree;
    if (copy.name && named_is_free(replacement, copy.name)) {
        copy.name = symbol(string_format("%s?%u", copy.name->text, renamings++));
        copy.parts[0] = named_substitute(copy.parts[0], tree->name, named_atom(copy.name->text));
    }
    for (int i = 0; i < 3; i++)
        copy.parts[i] = named_substitute(copy.parts[i], name, replacement);
    return memory_copy(&copy, sizeof copy);
}

static uint64_t sliced(const Named *term, const Symbol *name) {
    if (term->name == name)
        return term->kind == NAMED_ATOM;
    uint64_t total = 0;
    for (size_t i = 0; i < LENGTH(term->parts) && term->parts[i]; i++) {
        uint64_t part = sliced(term->parts[i], name);
        total = term->kind == NAMED_IF ? MAX(total, part) : total + part;
    }
    return total;
}

static void add_sliced(Counts *counts, const Named *term) {
    if (term->kind == NAMED_LAMBDA)
        PUSH(*counts, sliced(term->parts[0], term->name));
    for (size_t i = 0; i < LENGTH(term->parts) && term->parts[i]; i++)
        add_sliced(counts, term->parts[i]);
}

Counts named_sliced_occurrences(const Named *term) {
    Counts counts = {0};
    add_sliced(&counts, term);
    return counts;
}
