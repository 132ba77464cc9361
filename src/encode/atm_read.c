#include "encode/atm.h"

#include "base/limit.h"
#include "base/nearest.h"
#include "base/unicode.h"

#include <string.h>

typedef struct {
    Atm machine;
    Table state_numbers; // name → 1 + its number
    Table symbol_numbers;
    VECTOR(Span) universal;
} Reader;

static uint32_t state_named(Reader *reader, const char *text) {
    if (string_equal(text, "*"))
        return ATM_ANY;
    const Symbol *name = symbol(text);
    if (!table_get_number(&reader->state_numbers, name)) {
        StateKind kind = string_starts_in_any_case(text, "halt-accept") ? STATE_ACCEPTING
                         : string_starts_in_any_case(text, "halt")      ? STATE_REJECTING
                                                                        : STATE_EXISTENTIAL;
        PUSH(reader->machine.states, ((AtmState){name, kind}));
        table_put_number(&reader->state_numbers, name, reader->machine.states.count);
    }
    return (uint32_t)table_get_number(&reader->state_numbers, name) - 1;
}

static uint32_t symbol_named(Reader *reader, const char *text, Span place) {
    const char *after = text;
    unicode_next(&after);
    if (*after)
        fail(PROBLEM_SYNTAX, place, "a tape symbol is one character, but this is `%s`", text);
    if (string_equal(text, "*"))
        return ATM_ANY;
    const Symbol *name = symbol(text);
    if (!table_get_number(&reader->symbol_numbers, name)) {
        PUSH(reader->machine.symbols, name);
        table_put_number(&reader->symbol_numbers, name, reader->machine.symbols.count);
    }
    return (uint32_t)table_get_number(&reader->symbol_numbers, name) - 1;
}

static Move move_named(Span word) {
    static const char *const names[] = {[MOVE_RIGHT] = "r", [MOVE_LEFT] = "l", [MOVE_STAY] = "*"};
    for (Move move = MOVE_RIGHT; move <= MOVE_STAY; move++)
        if (string_equal_in_any_case(span_text(word), names[move]))
            return move;
    fail(PROBLEM_SYNTAX, word, "the direction must be l, r or *, but this is `%s`",
         span_text(word));
}

static void read_rule(Reader *reader, Span line) {
    enum { FIELDS = 5 };
    Span rest = line;
    if (rest.source->text[rest.end - 1] == '!') // the simulator's breakpoint
        rest.end--;
    Span words[FIELDS];
    size_t count = 0;
    for (Span word; span_next_word(&rest, &word); count++)
        if (count < FIELDS)
            words[count] = word;
    if (count != FIELDS)
        problem_raise(
            problem_hint(problem_new(PROBLEM_SYNTAX, line,
                                     "a rule has five fields, but this line has %zu", count),
                         "write STATE SYMBOL NEW-SYMBOL l|r|* NEW-STATE; a comment starts with ;"));
    AtmRule rule;
    rule.state = state_named(reader, span_text(words[0]));
    rule.symbol = symbol_named(reader, span_text(words[1]), words[1]);
    rule.new_symbol = symbol_named(reader, span_text(words[2]), words[2]);
    rule.move = move_named(words[3]);
    rule.new_state = state_named(reader, span_text(words[4]));
    PUSH(reader->machine.rules, rule);
}

static Span before(Span span, const char *stops) {
    span.end = span.start + (uint32_t)strcspn(span_text(span), stops);
    return span_trim(span);
}

// Whether the comment is `KEY: VALUE`.
static bool is_setting(Span comment, const char *key, Span *value) {
    const char *text = span_text(comment);
    const char *colon = strchr(text, ':');
    if (!colon || !string_equal_in_any_case(span_text(before(comment, ":")), key))
        return false;
    *value = before(
        (Span){comment.source, comment.start + (uint32_t)(colon - text) + 1, comment.end}, ";");
    return true;
}

static void read_comment(Reader *reader, Span comment) {
    Span value;
    if (is_setting(comment, "time", &value)) {
        if (reader->machine.time.source)
            fail(PROBLEM_SYNTAX, comment, "the time is given twice");
        reader->machine.time = value;
    } else if (is_setting(comment, "universal", &value)) {
        for (Span word; span_next_word(&value, &word);)
            PUSH(reader->universal, word);
    }
}

static void make_universal(Reader *reader, Span word) {
    size_t number = table_get_number(&reader->state_numbers, symbol(span_text(word)));
    if (!number) // a list with commas
        number = table_get_number(&reader->state_numbers, symbol(span_text(before(word, ","))));
    if (!number) {
        Nearest nearest = {.written = span_text(word)};
        for (size_t i = 0; i < reader->machine.states.count; i++)
            nearest_consider(&nearest, reader->machine.states.items[i].name->text);
        Problem *problem =
            problem_new(PROBLEM_SCOPE, word, "no rule mentions the state %s", nearest.written);
        problem_raise(nearest.best ? problem_hint(problem, "did you mean %s?", nearest.best)
                                   : problem);
    }
    AtmState *state = &reader->machine.states.items[number - 1];
    if (state->kind >= STATE_ACCEPTING)
        fail(PROBLEM_SYNTAX, word, "%s halts, so it cannot be universal", state->name->text);
    state->kind = STATE_UNIVERSAL;
    Span more = word;
    more.start += (uint32_t)strlen(state->name->text) + 1;
    if (more.start < more.end)
        make_universal(reader, more);
}

Atm atm_read(const Source *source) {
    Reader reader = {0};
    state_named(&reader, "0");
    symbol_named(&reader, "_", NOWHERE);
    symbol_named(&reader, "0", NOWHERE);
    symbol_named(&reader, "1", NOWHERE);
    Span rest = source_whole(source);
    bool can_start = false;
    for (Span line; span_next_line(&rest, &line);) {
        line = span_trim(line);
        Span rule = before(line, ";");
        if (!span_is_empty(rule)) {
            read_rule(&reader, rule);
            can_start |= LAST(reader.machine.rules).state == STATE_START ||
                         LAST(reader.machine.rules).state == ATM_ANY;
        } else if (!span_is_empty(line)) {
            line.start += (uint32_t)strspn(span_text(line), ";");
            read_comment(&reader, span_trim(line));
        }
    }
    for (size_t i = 0; i < reader.universal.count; i++)
        make_universal(&reader, reader.universal.items[i]);
    Span start = {source, 0, 0};
    if (!reader.machine.rules.count && !reader.machine.time.source)
        fail(PROBLEM_SYNTAX, start, "there is no machine here: the file has no rule");
    if (!can_start)
        PUSH(reader.machine.warnings,
             problem_new(PROBLEM_SCOPE, start, "the machine starts in state 0, which has no rule"));
    return reader.machine;
}

// Every line is a comment or has the form of a rule, and one has a `;`, a `*` or a halting state,
// which no term has there.
bool atm_looks_like(const Source *source) {
    enum { WORDS = 5 };
    Span rest = source_whole(source);
    bool has_sign = false;
    bool has_rule = false;
    for (Span line; span_next_line(&rest, &line);) {
        Span rule = before(line, ";");
        const char *words[WORDS];
        size_t count = 0;
        for (Span word; count < WORDS && span_next_word(&rule, &word);)
            words[count++] = span_text(word);
        if (count && (count < WORDS || words[3][1] || !strchr("lrLR*", *words[3]) ||
                      string_equal(words[0], "--") || string_equal(words[1], "=") ||
                      string_equal(words[1], ":")))
            return false;
        has_rule |= count > 0;
        has_sign |= strpbrk(span_text(line), ";*") ||
                    (count && string_starts_in_any_case(words[4], "halt"));
    }
    return has_rule && has_sign;
}
