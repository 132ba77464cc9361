#include "syntax/lexer.h"

#include "base/limit.h"
#include "base/memory.h"
#include "base/text.h"
#include "base/unicode.h"

#include <string.h>

typedef struct {
    const char *spelling;
    TokenKind kind;
} Spelling;

static const Spelling keywords[] = {
    {"if", TOKEN_IF}, {"then", TOKEN_THEN},    {"else", TOKEN_ELSE}, {"let", TOKEN_LET},
    {"be", TOKEN_BE}, {"in", TOKEN_IN},        {"o", TOKEN_COMPOSE}, {"and", TOKEN_AND},
    {"or", TOKEN_OR}, {"forall", TOKEN_FORALL}};

// A spelling stands before any that is a prefix of it.
static const Spelling punctuation[] = {
    {"(", TOKEN_OPEN_ROUND},  {")", TOKEN_CLOSE_ROUND},  {"\\", TOKEN_LAMBDA},
    {".", TOKEN_DOT},         {",", TOKEN_COMMA},        {"|-", TOKEN_TURNSTILE},
    {"-o", TOKEN_LOLLIPOP},   {"->", TOKEN_ARROW},       {"=>", TOKEN_ARROW},
    {"<=", TOKEN_AT_MOST},    {"<", TOKEN_OPEN_ANGLE},   {">", TOKEN_CLOSE_ANGLE},
    {"[", TOKEN_OPEN_SQUARE}, {"]", TOKEN_CLOSE_SQUARE}, {":", TOKEN_COLON},
    {"=", TOKEN_EQUALS},      {"@", TOKEN_AT},           {"!", TOKEN_BANG},
    {"^", TOKEN_CARET},       {"*", TOKEN_TENSOR},       {"+", TOKEN_PLUS},
    {"#", TOKEN_HASH},        {"λ", TOKEN_LAMBDA},       {"⊢", TOKEN_TURNSTILE},
    {"⊸", TOKEN_LOLLIPOP},    {"→", TOKEN_ARROW},        {"⇒", TOKEN_ARROW},
    {"≤", TOKEN_AT_MOST},     {"⟨", TOKEN_OPEN_ANGLE},   {"⟩", TOKEN_CLOSE_ANGLE},
    {"≐", TOKEN_EQUALS},      {"⊗", TOKEN_TENSOR},       {"∘", TOKEN_COMPOSE},
    {"◦", TOKEN_COMPOSE},     {"∧", TOKEN_AND},          {"∨", TOKEN_OR},
    {"∀", TOKEN_FORALL}};

static TokenKind word_kind(const char *word) {
    for (size_t i = 0; i < LENGTH(keywords); i++)
        if (word[0] == keywords[i].spelling[0] && string_equal(word, keywords[i].spelling))
            return keywords[i].kind;
    return TOKEN_NAME;
}

bool lexer_is_keyword(const char *word) {
    return word_kind(word) != TOKEN_NAME;
}

static const char *front(const Span *rest) {
    return rest->source->text + rest->start;
}

// The next character, or 0 at the end.
static uint32_t peek(const Span *rest) {
    const char *cursor = front(rest);
    return span_is_empty(*rest) ? 0 : unicode_next(&cursor);
}

static uint32_t take(Span *rest) {
    const char *cursor = front(rest);
    uint32_t character = unicode_next(&cursor);
    rest->start += (uint32_t)(cursor - front(rest));
    return character;
}

static bool take_spelling(Span *rest, const char *spelling) {
    if (*front(rest) != spelling[0])
        return false;
    size_t length = strlen(spelling);
    if (length > rest->end - rest->start || memcmp(front(rest), spelling, length) != 0)
        return false;
    rest->start += (uint32_t)length;
    return true;
}

static void skip_space(Span *rest) {
    for (uint32_t c; (c = peek(rest));) {
        if (c == ' ' || c == '\t' || c == '\n')
            rest->start++;
        else if (take_spelling(rest, "--"))
            rest->start = MIN(rest->end, rest->start + (uint32_t)strcspn(front(rest), "\n"));
        else
            return;
    }
}

static int digit_value(uint32_t c) {
    return c >= '0' && c <= '9' ? (int)(c - '0') : -1;
}

static bool is_subscript(uint32_t c) {
    return c >= UNICODE_SUBSCRIPT_ZERO && c <= UNICODE_SUBSCRIPT_ZERO + 9;
}

static uint64_t take_number(Span *rest, int (*value_of)(uint32_t)) {
    uint64_t number = 0;
    while (value_of(peek(rest)) >= 0)
        number = saturating_add(saturating_multiply(number, 10), (uint64_t)value_of(take(rest)));
    return number;
}

static bool continues_name(uint32_t c) {
    return unicode_is_letter(c) || digit_value(c) >= 0 || c == '_' || c == '\'';
}

// x₁ is x_1.
static const Symbol *take_name(Span *rest) {
    const char *start = front(rest);
    while (continues_name(peek(rest)))
        take(rest);
    if (!is_subscript(peek(rest)))
        return symbol_of_bytes(start, (size_t)(front(rest) - start));
    Text name = {0};
    text_add_bytes(&name, start, (size_t)(front(rest) - start));
    for (uint32_t previous = 0; continues_name(peek(rest)) || is_subscript(peek(rest));) {
        uint32_t c = take(rest);
        if (is_subscript(c) && !is_subscript(previous))
            text_add_byte(&name, '_');
        text_add_character(&name, is_subscript(c) ? '0' + c - UNICODE_SUBSCRIPT_ZERO : c);
        previous = c;
    }
    return symbol(text_string(&name));
}

static Token take_token(Span *rest) {
    uint32_t c = peek(rest);
    if (!c)
        return (Token){.kind = TOKEN_END};
    if (unicode_is_letter(c) || c == '_') {
        const Symbol *name = take_name(rest);
        return (Token){.kind = word_kind(name->text), .name = name};
    }
    if (digit_value(c) >= 0)
        return (Token){.kind = TOKEN_NUMBER, .number = take_number(rest, digit_value)};
    if (c == '"') {
        take(rest);
        while (peek(rest) && peek(rest) != '\n' && take(rest) != '"') {
        }
        return (Token){.kind = TOKEN_STRING};
    }
    for (size_t i = 0; i < LENGTH(punctuation); i++)
        if (take_spelling(rest, punctuation[i].spelling))
            return (Token){.kind = punctuation[i].kind};
    if (unicode_superscript_value(c) >= 0)
        return (Token){.kind = TOKEN_SUPERSCRIPT,
                       .number = take_number(rest, unicode_superscript_value)};
    take(rest);
    return (Token){.kind = TOKEN_INVALID};
}

Token lexer_next(Span *rest) {
    limit_poll();
    uint32_t after_last = rest->start;
    skip_space(rest);
    uint32_t start = rest->start;
    Token token = take_token(rest);
    token.span = token.kind == TOKEN_END ? (Span){rest->source, after_last, after_last}
                                         : (Span){rest->source, start, rest->start};
    return token;
}
