#include "syntax/parse.h"

#include "base/memory.h"

#include <string.h>

static const Expr *parse_boolean(Tokens *tokens) {
    Token token = tokens_take(tokens);
    const char *digits = span_text(token.span);
    if (strlen(digits) == 1 && token.number <= 1)
        return MAKE(Expr, EXPR_BOOLEAN, token.span, .number = token.number);
    Problem *problem =
        problem_new(PROBLEM_SYNTAX, token.span,
                    "%s is not a term: the only constants are the booleans 0 and 1", digits);
    if (digits[0] != '0')
        problem_hint(problem, "write #%s for the numeral", digits);
    if (!digits[strspn(digits, "01")])
        problem_hint(problem, "write \"%s\" for the string", digits);
    problem_raise(problem);
}

// numeral := '#' NUMBER | '#' NAME
static const Expr *parse_numeral(Tokens *tokens) {
    Span start = tokens_take(tokens).span;
    if (tokens->next.kind == TOKEN_NAME && tokens->next.span.start == start.end) {
        const Symbol *name = tokens_take(tokens).name;
        return MAKE(Expr, EXPR_PARAMETER, tokens_since(tokens, start), .name = name);
    }
    if (tokens->next.kind != TOKEN_NUMBER)
        problem_raise(problem_hint(tokens_unexpected(tokens, "a number after `#`"),
                                   "a numeral is written #3, and a comment starts with --"));
    uint64_t number = tokens_take(tokens).number;
    return MAKE(Expr, EXPR_NUMERAL, tokens_since(tokens, start), .number = number);
}

static const Expr *parse_string(Tokens *tokens) {
    Span span = tokens_take(tokens).span;
    const char *inside = span_text(span) + 1;
    uint32_t length = (uint32_t)strspn(inside, "01");
    if (!strchr(inside, '"'))
        fail(PROBLEM_SYNTAX, span, "this string has no closing quote");
    if (inside[length] != '"') {
        span.start += length + 1;
        span.end = span.start;
        fail(PROBLEM_SYNTAX, span, "a string holds only the booleans 0 and 1");
    }
    return MAKE(Expr, EXPR_STRING, span, .bits = string_slice(inside, length));
}

// group := '(' term (':' type)? ')'
static const Expr *parse_group(Tokens *tokens) {
    Span opening = tokens_take(tokens).span;
    tokens_enter(tokens, NESTING_BRACKETS);
    const Expr *term = parse_term(tokens);
    const TypeExpr *type = tokens_accept(tokens, TOKEN_COLON) ? parse_type(tokens) : NULL;
    tokens_expect_match(tokens, TOKEN_CLOSE_ROUND, "`)`", opening);
    tokens_leave(tokens, NESTING_BRACKETS);
    return type ? MAKE(Expr, EXPR_ANNOTATED, tokens_since(tokens, opening), .typed = {term, type})
                : term;
}

// tuple := '<' term (',' term)+ '>'
static const Expr *parse_tuple(Tokens *tokens) {
    Span opening = tokens_take(tokens).span;
    tokens_enter(tokens, NESTING_BRACKETS);
    ExprList items = {0};
    do {
        PUSH(items, parse_term(tokens));
    } while (tokens_accept(tokens, TOKEN_COMMA));
    tokens_expect_match(tokens, TOKEN_CLOSE_ANGLE, "`,` or `>`", opening);
    tokens_leave(tokens, NESTING_BRACKETS);
    if (items.count < 2)
        fail(PROBLEM_SYNTAX, tokens_since(tokens, opening),
             "a tuple has at least two parts, as in <M, N>");
    return MAKE(Expr, EXPR_TUPLE, tokens_since(tokens, opening), .items = items);
}

// binder := NAME | '(' NAME ':' type ')'
static BinderExpr parse_binder(Tokens *tokens) {
    Span opening = tokens->next.span;
    if (!tokens_accept(tokens, TOKEN_OPEN_ROUND))
        return (BinderExpr){tokens_expect_name(tokens, "a variable"), NULL};
    Name name = tokens_expect_name(tokens, "a variable");
    tokens_expect(tokens, TOKEN_COLON, "`:` and the variable's type");
    const TypeExpr *type = parse_type(tokens);
    tokens_expect_match(tokens, TOKEN_CLOSE_ROUND, "`)`", opening);
    return (BinderExpr){name, type};
}

static _Noreturn void missing_dot(const Tokens *tokens, const BinderExpr *binder) {
    Problem *problem = tokens_unexpected(tokens, "`.` after the variables");
    const char *name = binder->name.symbol->text;
    if (tokens->next.kind == TOKEN_COLON)
        problem_hint(problem, "a variable with a type needs brackets: \\(%s : T). M", name);
    else if (!problem->hints.count)
        problem_hint(problem, "a function is written \\x y. M");
    problem_raise(problem);
}

// abstraction := binder+ '.' term
static const Expr *parse_abstraction(Tokens *tokens, Span start) {
    BinderExpr parsed = parse_binder(tokens);
    const BinderExpr *binder = memory_copy(&parsed, sizeof parsed);
    tokens_enter(tokens, NESTING_BINDERS);
    const Expr *body;
    if (tokens->next.kind == TOKEN_NAME || tokens->next.kind == TOKEN_OPEN_ROUND)
        body = parse_abstraction(tokens, tokens->next.span);
    else if (tokens_accept(tokens, TOKEN_DOT))
        body = parse_term(tokens);
    else
        missing_dot(tokens, binder);
    tokens_leave(tokens, NESTING_BINDERS);
    return MAKE(Expr, EXPR_LAMBDA, tokens_since(tokens, start), .lambda = {binder, body});
}

// conditional := 'if' term 'then' term 'else' term
static const Expr *parse_conditional(Tokens *tokens) {
    Span start = tokens_take(tokens).span;
    tokens_enter(tokens, NESTING_OPERATORS);
    const Expr *test = parse_term(tokens);
    tokens_expect_match(tokens, TOKEN_THEN, "`then`", start);
    const Expr *if_0 = parse_term(tokens);
    tokens_expect_match(tokens, TOKEN_ELSE, "`else`", start);
    const Expr *if_1 = parse_term(tokens);
    tokens_leave(tokens, NESTING_OPERATORS);
    return MAKE(Expr, EXPR_IF, tokens_since(tokens, start), .parts = {test, if_0, if_1});
}

// let := 'let' term 'be' binder (',' binder)+ 'in' term
static const Expr *parse_let(Tokens *tokens) {
    Span start = tokens_take(tokens).span;
    tokens_enter(tokens, NESTING_BINDERS);
    const Expr *tuple = parse_term(tokens);
    if (tokens->next.kind == TOKEN_EQUALS) {
        Problem *problem = problem_new(PROBLEM_SYNTAX, tokens->next.span,
                                       "there is no `let x = M in N`: here `let` takes a pair "
                                       "apart, as in let M be x, y in N");
        problem_raise(problem_hint(
            problem,
            "to name M inside N write (\\x. N) M, or define x = M in an entry of its own"));
    }
    tokens_expect_match(tokens, TOKEN_BE, "`be`", start);
    BinderList *binders = NEW(BinderList);
    do {
        PUSH(*binders, parse_binder(tokens));
    } while (tokens_accept(tokens, TOKEN_COMMA));
    if (binders->count < 2)
        problem_raise(problem_hint(tokens_unexpected(tokens, "`,` and a second variable"),
                                   "`let` takes a pair apart; for one variable write (\\x. N) M"));
    tokens_expect_match(tokens, TOKEN_IN, "`in`", start);
    const Expr *body = parse_term(tokens);
    tokens_leave(tokens, NESTING_BINDERS);
    return MAKE(Expr, EXPR_LET, tokens_since(tokens, start), .let = {tuple, binders, body});
}

// operand := NAME | '0' | '1' | numeral | STRING | group | tuple | '\' abstraction | conditional |
// let NULL if none starts here. The last three reach as far right as they can.
static const Expr *parse_operand(Tokens *tokens) {
    Token first = tokens->next;
    if (tokens_accept(tokens, TOKEN_NAME))
        return MAKE(Expr, EXPR_NAME, first.span, .name = first.name);
    if (tokens_accept(tokens, TOKEN_LAMBDA))
        return parse_abstraction(tokens, first.span);
    static const struct {
        TokenKind first;
        const Expr *(*parse)(Tokens *);
    } forms[] = {{TOKEN_OPEN_ROUND, parse_group}, {TOKEN_NUMBER, parse_boolean},
                 {TOKEN_HASH, parse_numeral},     {TOKEN_STRING, parse_string},
                 {TOKEN_OPEN_ANGLE, parse_tuple}, {TOKEN_IF, parse_conditional},
                 {TOKEN_LET, parse_let}};
    for (size_t i = 0; i < LENGTH(forms); i++)
        if (first.kind == forms[i].first)
            return forms[i].parse(tokens);
    return NULL;
}

// application := operand (operand | '@' type-operand)*
static const Expr *parse_application(Tokens *tokens) {
    Span start = tokens->next.span;
    const Expr *term = parse_operand(tokens);
    if (!term) {
        Problem *problem = tokens_unexpected(tokens, "a term");
        if (tokens->next.kind == TOKEN_BANG)
            problem_hint(problem, "! belongs in types, and inference places it; negation is `not`");
        else if (tokens->next.kind == TOKEN_AND || tokens->next.kind == TOKEN_OR)
            problem_hint(problem, "`and` and `or` stand between their operands, as in 0 and 1");
        else if (tokens->next.kind == TOKEN_OPEN_SQUARE)
            problem_hint(problem, "a tuple is written <0, 1>, and a string \"01\"");
        problem_raise(problem);
    }
    size_t outer_depth = tokens->depth[NESTING_OPERATORS];
    for (;;) {
        const Expr *argument;
        if (tokens_accept(tokens, TOKEN_AT)) {
            const TypeExpr *type = parse_type_operand(tokens);
            term = MAKE(Expr, EXPR_INSTANCE, tokens_since(tokens, start), .typed = {term, type});
        } else if ((argument = parse_operand(tokens))) {
            term = MAKE(Expr, EXPR_APPLY, tokens_since(tokens, start), .parts = {term, argument});
        } else {
            break;
        }
        tokens_enter(tokens, NESTING_OPERATORS);
    }
    tokens->depth[NESTING_OPERATORS] = outer_depth;
    return term;
}

// term        := conjunction ('or' conjunction)*
// conjunction := composition ('and' composition)*
// composition := application ('o' application)*
static const Expr *parse_level(Tokens *tokens, size_t level) {
    static const struct {
        TokenKind token;
        ExprKind kind;
    } levels[] = {{TOKEN_OR, EXPR_OR}, {TOKEN_AND, EXPR_AND}, {TOKEN_COMPOSE, EXPR_COMPOSE}};
    if (level == LENGTH(levels))
        return parse_application(tokens);
    Span start = tokens->next.span;
    const Expr *first = parse_level(tokens, level + 1);
    if (tokens->next.kind != levels[level].token)
        return first;
    ExprList items = {0};
    PUSH(items, first);
    while (tokens_accept(tokens, levels[level].token))
        PUSH(items, parse_level(tokens, level + 1));
    return MAKE(Expr, levels[level].kind, tokens_since(tokens, start), .items = items);
}

const Expr *parse_term(Tokens *tokens) {
    return parse_level(tokens, 0);
}
