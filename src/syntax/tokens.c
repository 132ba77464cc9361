#include "syntax/tokens.h"

#include "base/limit.h"
#include "base/unicode.h"

Tokens tokens_of(Span span) {
    Tokens tokens = {.previous = {span.source, span.start, span.start}, .rest = span};
    tokens.next = lexer_next(&tokens.rest);
    return tokens;
}

Token tokens_take(Tokens *tokens) {
    Token token = tokens->next;
    tokens->previous = token.span;
    tokens->next = lexer_next(&tokens->rest);
    return token;
}

TokenKind tokens_after_next(const Tokens *tokens) {
    Span rest = tokens->rest;
    return lexer_next(&rest).kind;
}

bool tokens_accept(Tokens *tokens, TokenKind kind) {
    if (tokens->next.kind != kind)
        return false;
    tokens_take(tokens);
    return true;
}

static Problem *invalid_character(Span span) {
    const char *text = span_text(span);
    const char *cursor = text;
    uint32_t character = unicode_next(&cursor);
    if (unicode_is_control(character) || !unicode_width(character))
        return problem_new(PROBLEM_SYNTAX, span,
                           "the invisible character U+%04X has no meaning here", character);
    Problem *problem =
        problem_new(PROBLEM_SYNTAX, span, "the character `%s` has no meaning here", text);
    if (character == '&' || character == '|')
        problem_hint(problem, "the connectives are `and` and `or`, and the turnstile is |-");
    else if (character == '/' || character == '%' || character == ';' || character == '{')
        problem_hint(problem, "a comment starts with --, and an entry needs no closing mark");
    else if (character == '-')
        problem_hint(problem, "the arrow of types is -o, and a name cannot hold a hyphen");
    else if (character == '\'')
        problem_hint(problem,
                     "a string has double quotes, as in \"01\", and a type variable has none");
    else if (character == '?')
        problem_hint(problem,
                     ":help lists the commands; if this was λ before the file was saved, write \\");
    return problem;
}

Problem *tokens_unexpected(const Tokens *tokens, const char *wanted) {
    Token found = tokens->next;
    if (found.kind == TOKEN_INVALID)
        return invalid_character(found.span);
    if (found.kind == TOKEN_END)
        return problem_new(PROBLEM_SYNTAX, found.span, "expected %s, but the entry ends here",
                           wanted);
    const char *text = span_text(found.span);
    Problem *problem =
        problem_new(PROBLEM_SYNTAX, found.span, "expected %s, but found `%s`", wanted, text);
    if (found.kind == TOKEN_ARROW)
        problem_hint(problem,
                     "the arrow of types is -o, as in B -o B; a function is written \\x. M");
    else if (string_equal(text, "o"))
        problem_hint(problem,
                     "`o` is composition, as in f o g, so it cannot be a name; choose another");
    else if (found.kind == TOKEN_PLUS || found.kind == TOKEN_TENSOR)
        problem_hint(problem,
                     "there is no infix arithmetic on terms; write add #2 #3 or mul #2 #3");
    return problem;
}

Token tokens_expect(Tokens *tokens, TokenKind kind, const char *wanted) {
    if (tokens->next.kind != kind)
        problem_raise(tokens_unexpected(tokens, wanted));
    return tokens_take(tokens);
}

Name tokens_expect_name(Tokens *tokens, const char *wanted) {
    if (tokens->next.kind != TOKEN_NAME) {
        Problem *problem = tokens_unexpected(tokens, wanted);
        const char *text = span_text(tokens->next.span);
        if (!problem->hints.count && lexer_is_keyword(text))
            problem_hint(problem, "`%s` is a keyword, so it cannot be a name; choose another",
                         text);
        problem_raise(problem);
    }
    Token token = tokens_take(tokens);
    return (Name){token.name, token.span};
}

void tokens_expect_end(Tokens *tokens) {
    TokenKind kind = tokens->next.kind;
    if (kind == TOKEN_END)
        return;
    if (token_closes(kind))
        fail(PROBLEM_SYNTAX, tokens->next.span, "this `%s` closes nothing",
             span_text(tokens->next.span));
    Problem *problem = tokens_unexpected(tokens, "the end of the entry");
    if (kind == TOKEN_COMMA)
        problem_hint(problem, "a pair is written <M, N>, and a context is followed by |-");
    else if (kind == TOKEN_EQUALS &&
             span_position(tokens->next.span).line > span_position(tokens->previous).line)
        problem_hint(problem, "a definition starts in the first column");
    else if (kind == TOKEN_EQUALS)
        problem_hint(problem, "a definition is NAME = TERM, starting in the first column; to "
                              "compare terms use :assert M = N");
    else if (kind == TOKEN_LOLLIPOP)
        problem_hint(problem, "-o belongs in a type; a type follows a colon, as in (M : B -o B)");
    problem_raise(problem);
}

void tokens_expect_match(Tokens *tokens, TokenKind kind, const char *wanted, Span opening) {
    if (tokens_accept(tokens, kind))
        return;
    Problem *problem = problem_mark(tokens_unexpected(tokens, wanted), opening, "to go with this");
    if (kind == TOKEN_CLOSE_ROUND && tokens->next.kind == TOKEN_COMMA)
        problem_hint(problem,
                     "a pair is written <M, N>, and a function takes its arguments as f M N");
    else if (kind == TOKEN_THEN || kind == TOKEN_ELSE)
        problem_hint(problem, "an `if` always has both branches: if M then N else P");
    else if (kind == TOKEN_BE)
        problem_hint(problem, "`let` takes a pair apart: let M be x, y in N");
    problem_raise(problem);
}

void tokens_enter(Tokens *tokens, Nesting nesting) {
    static const char *const what[] = {"brackets", "binders", "applications and operators"};
    if (++tokens->depth[nesting] > LIMIT_NESTING)
        fail(PROBLEM_LIMIT, tokens->previous, "%s are nested deeper than the limit of %s",
             what[nesting], with_commas(LIMIT_NESTING));
}

void tokens_leave(Tokens *tokens, Nesting nesting) {
    tokens->depth[nesting]--;
}

Span tokens_since(const Tokens *tokens, Span first) {
    return span_join(first, tokens->previous);
}

bool span_has_token(Span span, TokenKind kind) {
    for (Token token; (token = lexer_next(&span)).kind != TOKEN_END;)
        if (token.kind == kind)
            return true;
    return false;
}

bool span_has_hole(Span type) {
    for (Token token; (token = lexer_next(&type)).kind != TOKEN_END;)
        if (token.kind == TOKEN_NAME && string_equal(token.name->text, "_"))
            return true;
    return false;
}

const char *written_text(Span term) {
    Text text = {0};
    uint32_t end = term.start;
    for (Token token; (token = lexer_next(&term)).kind != TOKEN_END; end = token.span.end)
        text_format(&text, "%s%s", text.length && token.span.start > end ? " " : "",
                    span_text(token.span));
    return text_string(&text);
}

bool tokens_accept_word(Tokens *tokens, const char *word) {
    return tokens->next.kind == TOKEN_NAME && string_equal(tokens->next.name->text, word) &&
           tokens_accept(tokens, TOKEN_NAME);
}
