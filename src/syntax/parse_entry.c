#include "syntax/parse.h"

static bool lies_ahead(const Tokens *tokens, TokenKind wanted) {
    Tokens ahead = *tokens;
    while (ahead.next.kind != TOKEN_END && ahead.next.kind != wanted)
        tokens_take(&ahead);
    return ahead.next.kind == wanted;
}

// context := (NAME (':' type)? (',' NAME (':' type)?)*)? '|-'
static BinderList parse_context(Tokens *tokens) {
    BinderList context = {0};
    if (tokens_accept(tokens, TOKEN_TURNSTILE))
        return context;
    do {
        Name name = tokens_expect_name(tokens, "a variable of the context");
        const TypeExpr *type = tokens_accept(tokens, TOKEN_COLON) ? parse_type(tokens) : NULL;
        PUSH(context, ((BinderExpr){name, type}));
    } while (tokens_accept(tokens, TOKEN_COMMA));
    tokens_expect(tokens, TOKEN_TURNSTILE, "`,` or `|-`");
    return context;
}

// judgement := context? term (':' type)?
Judgement parse_judgement(Tokens *tokens) {
    Judgement judgement = {0};
    TokenKind second = tokens_after_next(tokens);
    bool may_assume = second == TOKEN_COLON || second == TOKEN_COMMA || second == TOKEN_TURNSTILE;
    if (tokens->next.kind == TOKEN_TURNSTILE || (may_assume && lies_ahead(tokens, TOKEN_TURNSTILE)))
        judgement.context = parse_context(tokens);
    judgement.term = parse_term(tokens);
    if (tokens_accept(tokens, TOKEN_COLON))
        judgement.type = parse_type(tokens);
    return judgement;
}

Judgement parse_whole_judgement(Span span) {
    Tokens tokens = tokens_of(span);
    Judgement judgement = parse_judgement(&tokens);
    tokens_expect_end(&tokens);
    return judgement;
}

// abbreviation := 'type' NAME ('[' NAME (',' NAME)* ']')? NAME* '=' type
static Entry parse_abbreviation(Tokens *tokens) {
    tokens_take(tokens);
    Entry entry = {.kind = ENTRY_ABBREVIATION, .name = tokens_expect_name(tokens, "a name")};
    Span opening = tokens->next.span;
    if (tokens_accept(tokens, TOKEN_OPEN_SQUARE)) {
        do {
            PUSH(entry.abbreviation.parameters,
                 ((BinderExpr){tokens_expect_name(tokens, "an index variable"), NULL}));
        } while (tokens_accept(tokens, TOKEN_COMMA));
        tokens_expect_match(tokens, TOKEN_CLOSE_SQUARE, "`]`", opening);
    }
    while (tokens->next.kind == TOKEN_NAME)
        PUSH(entry.abbreviation.type_parameters,
             ((BinderExpr){tokens_expect_name(tokens, "a type variable"), NULL}));
    tokens_expect(tokens, TOKEN_EQUALS, "`=`");
    entry.abbreviation.body = parse_type(tokens);
    return entry;
}

// definition := NAME (':' type)? '=' term
static Entry parse_definition(Tokens *tokens) {
    Entry entry = {.kind = ENTRY_DEFINITION,
                   .name = tokens_expect_name(tokens, "a name to define")};
    if (tokens_accept(tokens, TOKEN_COLON))
        entry.judgement.type = parse_type(tokens);
    tokens_expect(tokens, TOKEN_EQUALS, "`=`");
    entry.judgement.term = parse_term(tokens);
    return entry;
}

static bool is_command_letter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '?';
}

// command := ':' LETTERS anything
static Entry parse_command(Span span) {
    const char *text = span.source->text;
    Span name = {span.source, span.start + 1, span.start + 1};
    while (name.end < span.end && is_command_letter(text[name.end]))
        name.end++;
    return (Entry){.kind = ENTRY_COMMAND,
                   .span = span,
                   .name = {symbol(span_text(name)), {span.source, span.start, name.end}},
                   .argument = span_trim((Span){span.source, name.end, span.end})};
}

// Habits from other languages: `f x = M` and `let f = M`.
static void refuse_foreign_definition(const Tokens *start) {
    Tokens tokens = *start;
    bool let = tokens_accept(&tokens, TOKEN_LET);
    if (tokens.next.kind != TOKEN_NAME)
        return;
    Span name = tokens_take(&tokens).span;
    Span first = tokens.next.span;
    size_t parameters = 0;
    while (tokens_accept(&tokens, TOKEN_NAME))
        parameters++;
    if (tokens.next.kind != TOKEN_EQUALS || (let && lies_ahead(&tokens, TOKEN_IN)))
        return;
    Problem *problem =
        problem_new(PROBLEM_SYNTAX, let ? start->next.span : tokens_since(&tokens, first),
                    "a definition has only its name before `=`");
    if (parameters)
        problem_raise(problem_hint(problem, "write %s = \\%s. M", span_text(name),
                                   span_text(tokens_since(&tokens, first))));
    problem_raise(problem_hint(problem, "write %s = M, without `let`", span_text(name)));
}

// entry := command | abbreviation | definition | judgement
Entry parse_entry(Span span) {
    Tokens tokens = tokens_of(span);
    Token first = tokens.next;
    if (first.kind == TOKEN_COLON)
        return parse_command(span_trim(span_join(first.span, span)));
    TokenKind second = tokens_after_next(&tokens);
    Entry entry = {.kind = ENTRY_TERM};
    if (first.kind == TOKEN_NAME && string_equal(first.name->text, "type") &&
        second == TOKEN_NAME && lies_ahead(&tokens, TOKEN_EQUALS)) {
        entry = parse_abbreviation(&tokens);
    } else if (second == TOKEN_EQUALS ||
               (second == TOKEN_COLON && lies_ahead(&tokens, TOKEN_EQUALS))) {
        entry = parse_definition(&tokens);
    } else {
        refuse_foreign_definition(&tokens);
        entry.judgement = parse_judgement(&tokens);
    }
    tokens_expect_end(&tokens);
    entry.span = tokens_since(&tokens, first.span);
    return entry;
}
