// The cursor over tokens that the parsers share, and their common errors.
#ifndef STAB_SYNTAX_TOKENS_H
#define STAB_SYNTAX_TOKENS_H

#include "base/problem.h"
#include "syntax/lexer.h"
#include "syntax/tree.h"

// Each has its own limit, so that `(\x. (\y. …` may nest as deep as either alone.
typedef enum { NESTING_BRACKETS, NESTING_BINDERS, NESTING_OPERATORS, NESTING_KINDS } Nesting;

typedef struct {
    Token next;
    Span previous;
    Span rest;
    size_t depth[NESTING_KINDS];
} Tokens;

Tokens tokens_of(Span span);
Token tokens_take(Tokens *tokens);
TokenKind tokens_after_next(const Tokens *tokens);
bool tokens_accept(Tokens *tokens, TokenKind kind);
bool tokens_accept_word(Tokens *tokens, const char *word); // a name that is not reserved
Token tokens_expect(Tokens *tokens, TokenKind kind, const char *wanted);
Name tokens_expect_name(Tokens *tokens, const char *wanted);
void tokens_expect_end(Tokens *tokens);

// Takes the token that closes what `opening` began, or fails and shows both places.
void tokens_expect_match(Tokens *tokens, TokenKind kind, const char *wanted, Span opening);

// "expected …, but found …", with a hint where the mistake is a common one.
Problem *tokens_unexpected(const Tokens *tokens, const char *wanted);

void tokens_enter(Tokens *tokens, Nesting nesting);
void tokens_leave(Tokens *tokens, Nesting nesting);

// From the start of `first` to the end of the last token taken.
Span tokens_since(const Tokens *tokens, Span first);

// A term as it was written, on one line and without comments.
const char *written_text(Span term);

bool span_has_token(Span span, TokenKind kind);

// Whether a type leaves a part to inference, by `_`.
bool span_has_hole(Span type);

#endif
