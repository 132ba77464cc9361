#include "syntax/parse.h"

#include "base/memory.h"

static const IndexExpr *parse_index(Tokens *tokens);

static bool is_hole(const Symbol *name) {
    return string_equal(name->text, "_");
}

static const IndexExpr *index_number(Span span, uint64_t number) {
    return MAKE(IndexExpr, INDEX_NUMBER, span, .number = number);
}

// index-atom := NUMBER | NAME | '_' | 'max' '(' index (',' index)* ')' | '(' index ')'
static const IndexExpr *parse_index_atom(Tokens *tokens) {
    Token first = tokens->next;
    if (tokens_accept(tokens, TOKEN_NUMBER))
        return index_number(first.span, first.number);
    bool is_max = first.kind == TOKEN_NAME && string_equal(first.name->text, "max") &&
                  tokens_after_next(tokens) == TOKEN_OPEN_ROUND;
    if (!is_max && tokens_accept(tokens, TOKEN_NAME))
        return MAKE(IndexExpr, is_hole(first.name) ? INDEX_HOLE : INDEX_VARIABLE, first.span,
                    .variable = first.name);
    if (is_max)
        tokens_take(tokens);
    Span opening =
        tokens_expect(tokens, TOKEN_OPEN_ROUND, "an index, such as 2, i+1 or max(i, j)").span;
    tokens_enter(tokens, NESTING_BRACKETS);
    const IndexExpr *index = parse_index(tokens);
    while (is_max && tokens_accept(tokens, TOKEN_COMMA))
        index = MAKE(IndexExpr, INDEX_MAX, first.span, .operands = {index, parse_index(tokens)});
    tokens_expect_match(tokens, TOKEN_CLOSE_ROUND, "`)`", opening);
    tokens_leave(tokens, NESTING_BRACKETS);
    return index;
}

// index := index-atom ('+' index-atom)*
static const IndexExpr *parse_index(Tokens *tokens) {
    const IndexExpr *index = parse_index_atom(tokens);
    while (tokens_accept(tokens, TOKEN_PLUS)) {
        const IndexExpr *right = parse_index_atom(tokens);
        index = MAKE(IndexExpr, INDEX_SUM, tokens_since(tokens, index->span),
                     .operands = {index, right});
    }
    return index;
}

// named := NAME ('[' index (',' index)* ']')?
static const TypeExpr *parse_named(Tokens *tokens) {
    Name name = tokens_expect_name(tokens, "a type");
    if (is_hole(name.symbol))
        return MAKE(TypeExpr, .kind = TYPE_EXPR_HOLE, .span = name.span);
    TypeExpr *type = MAKE(TypeExpr, TYPE_EXPR_NAME, .named.name = name.symbol);
    Span opening = tokens->next.span;
    if (tokens_accept(tokens, TOKEN_OPEN_SQUARE)) {
        do {
            PUSH(type->named.indices, parse_index(tokens));
        } while (tokens_accept(tokens, TOKEN_COMMA));
        tokens_expect_match(tokens, TOKEN_CLOSE_SQUARE, "`]`", opening);
    }
    type->span = tokens_since(tokens, name.span);
    return type;
}

// quantified := NAME+ '.' type
static const TypeExpr *parse_quantified(Tokens *tokens, Span start) {
    Name binder = tokens_expect_name(tokens, "a type variable");
    if (string_equal(binder.symbol->text, "B") || is_hole(binder.symbol))
        fail(PROBLEM_SYNTAX, binder.span, "`%s` cannot be the name of a type variable",
             binder.symbol->text);
    tokens_enter(tokens, NESTING_BINDERS);
    bool last = tokens->next.kind != TOKEN_NAME;
    if (last)
        tokens_expect(tokens, TOKEN_DOT, "`.` after the variables of forall");
    const TypeExpr *body = last ? parse_type(tokens) : parse_quantified(tokens, tokens->next.span);
    tokens_leave(tokens, NESTING_BINDERS);
    return MAKE(TypeExpr, TYPE_EXPR_FORALL, tokens_since(tokens, start),
                .forall = {binder.symbol, body});
}

// atom := named | '(' type ')' | 'forall' quantified
static const TypeExpr *parse_type_atom(Tokens *tokens) {
    Span start = tokens->next.span;
    if (tokens_accept(tokens, TOKEN_FORALL))
        return parse_quantified(tokens, start);
    if (!tokens_accept(tokens, TOKEN_OPEN_ROUND))
        return parse_named(tokens);
    tokens_enter(tokens, NESTING_BRACKETS);
    TypeExpr *type = memory_copy(parse_type(tokens), sizeof *type);
    tokens_expect_match(tokens, TOKEN_CLOSE_ROUND, "`)`", start);
    tokens_leave(tokens, NESTING_BRACKETS);
    type->span = tokens_since(tokens, start);
    return type;
}

// power := atom ('^' NUMBER | SUPERSCRIPT)*
static const TypeExpr *parse_power(Tokens *tokens) {
    const TypeExpr *type = parse_type_atom(tokens);
    while (tokens->next.kind == TOKEN_CARET || tokens->next.kind == TOKEN_SUPERSCRIPT) {
        Token exponent = tokens_accept(tokens, TOKEN_CARET)
                             ? tokens_expect(tokens, TOKEN_NUMBER, "a number after `^`")
                             : tokens_take(tokens);
        if (!exponent.number)
            fail(PROBLEM_SYNTAX, exponent.span, "a tensor power needs at least one factor");
        type = MAKE(TypeExpr, TYPE_EXPR_POWER, tokens_since(tokens, type->span),
                    .power = {type, exponent.number});
    }
    return type;
}

static const TypeExpr *parse_modal(Tokens *tokens, const TypeExpr *(*parse_body)(Tokens *));

// applied := named power+ | power
static const TypeExpr *parse_applied(Tokens *tokens) {
    bool starts_with_name = tokens->next.kind == TOKEN_NAME;
    const TypeExpr *head = parse_power(tokens);
    if (!starts_with_name || head->kind != TYPE_EXPR_NAME)
        return head;
    TypeExpr *type = memory_copy(head, sizeof *head);
    while (tokens->next.kind == TOKEN_NAME || tokens->next.kind == TOKEN_OPEN_ROUND ||
           tokens->next.kind == TOKEN_BANG)
        PUSH(type->named.arguments, parse_modal(tokens, parse_power));
    type->span = tokens_since(tokens, head->span);
    return type;
}

// modal := ('!' ('^' index | SUPERSCRIPT)?)* body
static const TypeExpr *parse_modal(Tokens *tokens, const TypeExpr *(*parse_body)(Tokens *)) {
    Span start = tokens->next.span;
    const IndexExpr *count = NULL;
    while (tokens_accept(tokens, TOKEN_BANG)) {
        const IndexExpr *more;
        if (tokens_accept(tokens, TOKEN_CARET))
            more = parse_index(tokens);
        else
            more = index_number(
                start, tokens->next.kind == TOKEN_SUPERSCRIPT ? tokens_take(tokens).number : 1);
        if (count && count->kind == INDEX_NUMBER && more->kind == INDEX_NUMBER &&
            more->number == 1 && count->number < UINT64_MAX)
            count = index_number(start, count->number + 1);
        else
            count = count ? MAKE(IndexExpr, INDEX_SUM, start, .operands = {count, more}) : more;
    }
    const TypeExpr *body = parse_body(tokens);
    return count
               ? MAKE(TypeExpr, TYPE_EXPR_BANG, tokens_since(tokens, start), .bang = {count, body})
               : body;
}

// In M @T N, the N is the next argument of M.
const TypeExpr *parse_type_operand(Tokens *tokens) {
    return parse_modal(tokens, parse_power);
}

// left (OPERATOR right)?, grouping to the right
static const TypeExpr *parse_infix(Tokens *tokens, const TypeExpr *left, TokenKind token,
                                   TypeExprKind kind, const TypeExpr *(*parse_right)(Tokens *)) {
    if (!tokens_accept(tokens, token))
        return left;
    tokens_enter(tokens, NESTING_OPERATORS);
    const TypeExpr *right = parse_right(tokens);
    tokens_leave(tokens, NESTING_OPERATORS);
    return MAKE(TypeExpr, kind, tokens_since(tokens, left->span), .sides = {left, right});
}

// tensor := modal ('*' tensor)?
static const TypeExpr *parse_tensor(Tokens *tokens) {
    return parse_infix(tokens, parse_modal(tokens, parse_applied), TOKEN_TENSOR, TYPE_EXPR_TENSOR,
                       parse_tensor);
}

// type := tensor ('-o' type)?
const TypeExpr *parse_type(Tokens *tokens) {
    const TypeExpr *left = parse_tensor(tokens);
    if (tokens->next.kind == TOKEN_ARROW)
        problem_raise(problem_hint(problem_new(PROBLEM_SYNTAX, tokens->next.span,
                                               "the arrow of types is -o, not %s",
                                               span_text(tokens->next.span)),
                                   "write A -o B for a function that uses its argument once, and "
                                   "!A -o B for one that may use it again"));
    return parse_infix(tokens, left, TOKEN_LOLLIPOP, TYPE_EXPR_ARROW, parse_type);
}
