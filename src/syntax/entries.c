#include "syntax/entries.h"

#include "base/limit.h"
#include "base/text.h"
#include "syntax/lexer.h"
#include "syntax/tokens.h"

#include <string.h>

static size_t indentation(Span line) {
    return strspn(line.source->text + line.start, " \t");
}

static TokenKind first_token(Span line) {
    return lexer_next(&line).kind;
}

Entries entries_of(Span span, ReachOf reach_of, const void *commands) {
    Entries entries = {.rest = span, .reach_of = reach_of, .commands = commands};
    for (Span line; span_next_line(&span, &line);) {
        if (first_token(line) != TOKEN_END) {
            entries.margin = indentation(line);
            break;
        }
    }
    return entries;
}

// What the tokens so far leave open.
typedef struct {
    long brackets;
    long conditionals;
    long lets;
    bool wants_more;
    bool has_equals;
    bool awaits_equals; // so that a line with one may be its own
    bool is_relation;
} Balance;

static bool needs_right_side(TokenKind kind) {
    static const TokenKind kinds[] = {
        TOKEN_EQUALS,  TOKEN_DOT,       TOKEN_COMMA,    TOKEN_COLON, TOKEN_LAMBDA, TOKEN_AT,
        TOKEN_AT_MOST, TOKEN_TURNSTILE, TOKEN_LOLLIPOP, TOKEN_BANG,  TOKEN_TENSOR, TOKEN_ELSE,
        TOKEN_IN,      TOKEN_COMPOSE,   TOKEN_AND,      TOKEN_OR,    TOKEN_FORALL, TOKEN_ARROW};
    for (size_t i = 0; i < sizeof kinds / sizeof *kinds; i++)
        if (kind == kinds[i])
            return true;
    return false;
}

// In `size M < 9` the bracket is a relation. A tuple would have a comma, and a grouped number has
// no space after its own.
static bool is_less_than(const Balance *balance, Span rest) {
    if (!balance->is_relation || balance->has_equals || balance->brackets)
        return false;
    Token token = lexer_next(&rest);
    if (token.kind == TOKEN_NUMBER && !span_has_token(rest, TOKEN_CLOSE_ANGLE))
        return token.number > 1 || lexer_next(&rest).kind != TOKEN_COMMA ||
               ascii_is_digit(rest.source->text[rest.start]);
    for (long depth = 0; token.kind != TOKEN_END; token = lexer_next(&rest)) {
        depth += token_opens(token.kind) - token_closes(token.kind);
        if (!depth && token.kind == TOKEN_COMMA)
            return false;
    }
    return true;
}

static void weigh_line(Balance *balance, Span line) {
    TokenKind last = TOKEN_END;
    for (TokenKind kind; (kind = lexer_next(&line).kind) != TOKEN_END; last = kind) {
        if (kind == TOKEN_OPEN_ANGLE && is_less_than(balance, line)) {
            balance->has_equals = true;
            continue;
        }
        balance->brackets += token_opens(kind) - token_closes(kind);
        balance->conditionals += (kind == TOKEN_IF) - (kind == TOKEN_ELSE);
        balance->conditionals -= last == TOKEN_IF && kind == TOKEN_CLOSE_ROUND; // the rule (if)
        balance->lets += (kind == TOKEN_LET) - (kind == TOKEN_IN);
        balance->has_equals |= kind == TOKEN_EQUALS;
        if (kind == TOKEN_EQUALS)
            balance->lets = 0; // `let f = M`, by habit: no `in` will come
    }
    balance->wants_more = needs_right_side(last);
}

static bool is_unfinished(const Balance *balance) {
    if (balance->brackets < 0)
        return false;
    return balance->brackets > 0 || balance->conditionals > 0 || balance->lets > 0 ||
           balance->wants_more;
}

bool line_is_command(Span line) {
    Token colon = lexer_next(&line);
    return colon.kind == TOKEN_COLON && lexer_next(&line).span.start == colon.span.end;
}

bool line_is_definition(Span line) {
    Token first = lexer_next(&line);
    TokenKind second = lexer_next(&line).kind;
    if (first.kind != TOKEN_NAME)
        return false;
    if (second == TOKEN_EQUALS || (second == TOKEN_NAME && string_equal(first.name->text, "type")))
        return true;
    if (second != TOKEN_COLON)
        return false;
    // `x : T)` and `x : T |- M` go on with an annotation or a context.
    long brackets = 0;
    for (TokenKind kind; (kind = lexer_next(&line).kind) != TOKEN_END && kind != TOKEN_EQUALS;) {
        brackets += token_opens(kind) - token_closes(kind);
        if (brackets < 0 || kind == TOKEN_TURNSTILE || (kind == TOKEN_COMMA && !brackets))
            return false;
    }
    return true;
}

// A definition may have its name alone on the first line.
static Span with_continuation(const Entries *entries, Span line, Span ahead) {
    Span rest = line;
    lexer_next(&rest);
    Span next;
    bool goes_on = first_token(rest) == TOKEN_END && span_next_line(&ahead, &next) &&
                   indentation(next) > entries->margin;
    return goes_on ? span_join(line, next) : line;
}

// A line that could not go on with a complete entry is a new one, however it is indented.
static bool is_stray(const Entries *entries, Span line, const Balance *balance) {
    enum { SHORTEST_SURE_COMMAND = 4 }; // `:b` could be a type
    if (is_unfinished(balance))
        return false;
    const char *text = span_text(span_trim(line));
    if (line_is_command(line))
        return entries->reach_of(entries->commands, line) != REACH_UNKNOWN &&
               (balance->has_equals || strcspn(text, " \t") >= SHORTEST_SURE_COMMAND ||
                (string_starts(text, ":by") && text[strlen(":by")]));
    return line_is_definition(line) &&
           (balance->has_equals || (!balance->awaits_equals && span_has_token(line, TOKEN_EQUALS)));
}

static bool starts_new_entry(const Entries *entries, Span line, Span ahead,
                             const Balance *balance) {
    if (indentation(line) > entries->margin)
        return is_stray(entries, line, balance);
    return !is_unfinished(balance) || line_is_command(line) ||
           line_is_definition(with_continuation(entries, line, ahead));
}

static bool awaits_equals(const Entries *entries, Span line) {
    if (first_token(line) == TOKEN_COLON)
        return entries->reach_of(entries->commands, line) == REACH_RELATION;
    return line_is_definition(line) || string_equal(span_text(span_trim(line)), "type");
}

bool entries_next(Entries *entries, Span *entry) {
    entries->unfinished = false;
    do {
        if (!span_next_line(&entries->rest, entry))
            return false;
    } while (first_token(*entry) == TOKEN_END);
    entries->margin = MIN(entries->margin, indentation(*entry));
    if (first_token(*entry) == TOKEN_COLON &&
        entries->reach_of(entries->commands, *entry) == REACH_LINE)
        return true;

    Balance balance = {.awaits_equals = awaits_equals(entries, *entry)};
    balance.is_relation = balance.awaits_equals && first_token(*entry) == TOKEN_COLON;
    weigh_line(&balance, *entry);
    Span ahead = entries->rest;
    for (Span line; span_next_line(&ahead, &line);) {
        if (first_token(line) == TOKEN_END)
            continue;
        if (starts_new_entry(entries, line, ahead, &balance))
            return true;
        weigh_line(&balance, line);
        entry->end = line.end;
        entries->rest = ahead;
    }
    entries->unfinished = is_unfinished(&balance);
    return true;
}
