// Tokens. The ASCII and Unicode spellings of a symbol give the same one.
#ifndef STAB_SYNTAX_LEXER_H
#define STAB_SYNTAX_LEXER_H

#include "base/source.h"
#include "base/symbol.h"

typedef enum {
    TOKEN_END,
    TOKEN_INVALID,
    TOKEN_NAME,
    TOKEN_NUMBER,
    TOKEN_SUPERSCRIPT,
    TOKEN_HASH,
    TOKEN_STRING, // to its closing quote or, without one, to the end of the line
    TOKEN_LAMBDA,
    TOKEN_DOT,
    TOKEN_COMMA,
    TOKEN_COLON,
    TOKEN_EQUALS,
    TOKEN_AT_MOST,
    TOKEN_AT,
    TOKEN_TURNSTILE,
    TOKEN_LOLLIPOP,
    TOKEN_ARROW, // not in the language, but a likely mistake
    TOKEN_BANG,
    TOKEN_CARET,
    TOKEN_TENSOR,
    TOKEN_PLUS,
    TOKEN_OPEN_ROUND,
    TOKEN_CLOSE_ROUND,
    TOKEN_OPEN_ANGLE,
    TOKEN_CLOSE_ANGLE,
    TOKEN_OPEN_SQUARE,
    TOKEN_CLOSE_SQUARE,
    TOKEN_IF,
    TOKEN_THEN,
    TOKEN_ELSE,
    TOKEN_LET,
    TOKEN_BE,
    TOKEN_IN,
    TOKEN_COMPOSE,
    TOKEN_AND,
    TOKEN_OR,
    TOKEN_FORALL,
} TokenKind;

typedef struct {
    TokenKind kind;
    Span span;
    union {
        const Symbol *name;
        uint64_t number; // saturating
    };
} Token;

// Takes the next token off the front of `rest`. It never fails.
Token lexer_next(Span *rest);

bool lexer_is_keyword(const char *word);

static inline bool token_opens(TokenKind kind) {
    return kind == TOKEN_OPEN_ROUND || kind == TOKEN_OPEN_ANGLE || kind == TOKEN_OPEN_SQUARE;
}

static inline bool token_closes(TokenKind kind) {
    return kind == TOKEN_CLOSE_ROUND || kind == TOKEN_CLOSE_ANGLE || kind == TOKEN_CLOSE_SQUARE;
}

#endif
