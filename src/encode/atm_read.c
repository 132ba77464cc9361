#include "encode/atm.h"

#include "base/limit.h"
#include "base/memory.h"
#include "base/nearest.h"
#include "base/unicode.h"
#include "syntax/decode.h"

#include <string.h>

enum { FIELDS = 5 };

typedef VECTOR(Span) Spans;

typedef struct {
    Atm machine;
    Table state_numbers; // name → 1 + its number
    Table symbol_numbers;
    Table mentioned; // the states that rules name
    Spans universal; // the values of those settings
    Spans accepting;
    Spans starts;
} Reader;

static const char *plain(Span word) {
    return decode_typography(span_text(word));
}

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
        if (string_equal_in_any_case(plain(word), names[move]))
            return move;
    fail(PROBLEM_SYNTAX, word, "the direction must be l, r or *, but this is `%s`",
         span_text(word));
}

// Gives their number, apart from the simulator's breakpoint.
static size_t split_rule(Span line, Span words[FIELDS]) {
    size_t count = 0;
    bool is_breakpoint = false;
    for (Span word; span_next_word(&line, &word); count++) {
        if (count < FIELDS)
            words[count] = word;
        is_breakpoint = count == FIELDS && string_equal(span_text(word), "!");
    }
    return count - is_breakpoint;
}

static void read_rule(Reader *reader, Span line) {
    Span words[FIELDS];
    size_t count = split_rule(line, words);
    if (count != FIELDS)
        problem_raise(
            problem_hint(problem_new(PROBLEM_SYNTAX, line,
                                     "a rule has five fields, but this line has %zu", count),
                         "write STATE SYMBOL NEW-SYMBOL l|r|* NEW-STATE; a comment starts with ;, "
                         "so that is no symbol"));
    AtmRule rule = {.place = line};
    rule.state = state_named(reader, plain(words[0]));
    rule.symbol = symbol_named(reader, span_text(words[1]), words[1]);
    rule.new_symbol = symbol_named(reader, span_text(words[2]), words[2]);
    rule.move = move_named(words[3]);
    rule.new_state = state_named(reader, plain(words[4]));
    Atm *machine = &reader->machine;
    PUSH(machine->rules, rule);
    Choices *choices = (Choices *)map_get(machine->choices, atm_key(rule.state, rule.symbol));
    if (!choices) {
        choices = NEW(Choices);
        machine->choices = map_put(machine->choices, atm_key(rule.state, rule.symbol), choices, 0);
    }
    PUSH(*choices, rule);
}

Choices atm_choices(const Atm *machine, uint32_t state, uint32_t symbol) {
    uint64_t keys[] = {atm_key(state, symbol), atm_key(state, ATM_ANY), atm_key(ATM_ANY, symbol),
                       atm_key(ATM_ANY, ATM_ANY)};
    for (size_t i = 0; i < LENGTH(keys); i++) {
        const Choices *choices = map_get(machine->choices, keys[i]);
        if (choices)
            return *choices;
    }
    return (Choices){0};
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
        reader->machine.time = string_equal(plain(value), span_text(value))
                                   ? value
                                   : source_whole(source_new(NULL, plain(value)));
    } else if (is_setting(comment, "start", &value)) {
        PUSH(reader->starts, value);
    } else if (is_setting(comment, "accept", &value)) {
        PUSH(reader->accepting, value);
    } else if (is_setting(comment, "universal", &value)) {
        PUSH(reader->universal, value);
    }
}

static bool is_mentioned(const Reader *reader, Span word) {
    return table_get(&reader->mentioned, symbol(plain(word)));
}

// Spaces divide them, and so do commas that are no part of a name.
static Spans names_in(const Reader *reader, Span list) {
    Spans names = {0};
    for (Span word; span_next_word(&list, &word);) {
        while (!is_mentioned(reader, word) && strchr(span_text(word), ',')) {
            Span name = before(word, ",");
            if (!span_is_empty(name))
                PUSH(names, name);
            word.start = name.end + 1;
        }
        if (!span_is_empty(word))
            PUSH(names, word);
    }
    return names;
}

static bool resembles_state(const Reader *reader, Span word) {
    const char *text = plain(word);
    for (size_t i = 0; i < reader->mentioned.capacity; i++) {
        limit_poll();
        const Symbol *name = reader->mentioned.slots[i].key;
        if (name && string_equal_in_any_case(name->text, text))
            return true;
    }
    return false;
}

// A comment may begin `Start:` or `Accept:` and go on as a sentence.
static Spans states_unless_prose(const Reader *reader, Span list) {
    Spans names = names_in(reader, list);
    size_t known = 0;
    for (size_t i = 0; i < names.count; i++)
        known += is_mentioned(reader, names.items[i]) || resembles_state(reader, names.items[i]);
    return names.count > 1 && 2 * known < names.count ? (Spans){0} : names;
}

static AtmState *known_state(Reader *reader, Span word) {
    if (is_mentioned(reader, word)) {
        uint32_t number = state_named(reader, plain(word));
        return &reader->machine.states.items[number];
    }
    Nearest nearest = {.written = plain(word)};
    for (size_t i = 0; i < reader->machine.states.count; i++)
        if (table_get(&reader->mentioned, reader->machine.states.items[i].name))
            nearest_consider(&nearest, reader->machine.states.items[i].name->text);
    Problem *problem =
        problem_new(PROBLEM_SCOPE, word, "no rule mentions the state %s", nearest.written);
    problem_raise(nearest.best ? problem_hint(problem, "did you mean %s?", nearest.best) : problem);
}

// The first of the start states, or no place.
static Span start_of(Reader *reader, Spans *all) {
    for (size_t i = 0; i < reader->starts.count; i++) {
        Spans names = states_unless_prose(reader, reader->starts.items[i]);
        for (size_t j = 0; j < names.count; j++)
            PUSH(*all, names.items[j]);
    }
    return all->count ? all->items[0] : NOWHERE;
}

static bool has_own_rule(const Atm *machine, const AtmState *state) {
    FOR_EACH (AtmRule, rule, machine->rules.items, machine->rules.count)
        if (rule->state == (uint32_t)(state - machine->states.items))
            return true;
    return false;
}

// A comment such as `; Accept: 0` may be prose about the output, and still reads as a setting.
static void make_accepting(Reader *reader, Span word) {
    AtmState *state = known_state(reader, word);
    bool is_start = state == reader->machine.states.items;
    if (state->kind < STATE_ACCEPTING && (is_start || has_own_rule(&reader->machine, state)))
        PUSH(reader->machine.warnings,
             problem_hint(problem_new(PROBLEM_SCOPE, word,
                                      "this line makes the state %s halt and accept, but %s",
                                      state->name->text,
                                      is_start
                                          ? "the machine starts there, so it accepts every input"
                                          : "that state has rules, which will now never be used"),
                          "if the line is only a comment, reword it so that it does not start with "
                          "`accept:`"));
    state->kind = STATE_ACCEPTING;
}

static void apply_settings(Reader *reader, Spans starts) {
    for (size_t i = 0; i < starts.count; i++)
        if (known_state(reader, starts.items[i]) != reader->machine.states.items)
            fail(PROBLEM_SYNTAX, starts.items[i],
                 "a machine has one start state, and this one has %s already",
                 span_text(starts.items[0]));
    for (size_t i = 0; i < reader->accepting.count; i++) {
        Spans names = states_unless_prose(reader, reader->accepting.items[i]);
        for (size_t j = 0; j < names.count; j++)
            make_accepting(reader, names.items[j]);
    }
    for (size_t i = 0; i < reader->universal.count; i++) {
        Spans names = names_in(reader, reader->universal.items[i]);
        for (size_t j = 0; j < names.count; j++) {
            AtmState *state = known_state(reader, names.items[j]);
            if (state->kind >= STATE_ACCEPTING)
                fail(PROBLEM_SYNTAX, names.items[j], "%s halts, so it cannot be universal",
                     state->name->text);
            state->kind = STATE_UNIVERSAL;
        }
    }
}

// It is asked only about a file that has a line which is no rule.
static void refuse_other_format(const Source *source) {
    static const struct {
        const char *start;
        const char *format;
    } signs[] = {{"<?xml", "a JFLAP"}, {"<structure", "a JFLAP"},
                 {"table:", "a YAML"}, {"start state:", "a YAML"},
                 {"blank:", "a YAML"}, {"init:", "a turingmachinesimulator.com"}};
    Span rest = source_whole(source);
    for (Span line; span_next_line(&rest, &line);)
        for (size_t i = 0; i < LENGTH(signs); i++)
            if (string_starts_in_any_case(span_text(span_trim(line)), signs[i].start))
                problem_raise(problem_hint(
                    problem_new(
                        PROBLEM_SYNTAX, span_trim(line),
                        "this is %s file, and stab reads the five-tuples of Morphett's simulator",
                        signs[i].format),
                    "write STATE SYMBOL NEW-SYMBOL l|r|* NEW-STATE on each line, with `; start: "
                    "STATE` and `; accept: STATE`; examples/parity.tm is one"));
}

// Reads the comments, and gives the lines of the rules.
static Spans survey(Reader *reader, const Source *source) {
    Spans rules = {0};
    bool has_fault = false;
    Span rest = source_whole(source);
    for (Span line; span_next_line(&rest, &line);) {
        line = span_trim(line);
        Span rule = before(line, ";");
        Span words[FIELDS];
        if (span_is_empty(rule)) {
            line.start += (uint32_t)strspn(span_text(line), ";");
            read_comment(reader, span_trim(line));
            continue;
        }
        PUSH(rules, rule);
        bool is_whole = split_rule(rule, words) == FIELDS;
        has_fault |= !is_whole;
        for (size_t i = 0; is_whole && i < FIELDS; i += FIELDS - 1)
            if (!string_equal(plain(words[i]), "*"))
                table_put(&reader->mentioned, symbol(plain(words[i])), source);
    }
    if (has_fault)
        refuse_other_format(source);
    return rules;
}

Atm atm_read(const Source *source) {
    Reader reader = {0};
    Spans rules = survey(&reader, source);
    table_put(&reader.mentioned, symbol("0"), source);
    Spans starts = {0};
    Span start = start_of(&reader, &starts);
    state_named(&reader, start.source && is_mentioned(&reader, start) ? plain(start) : "0");
    symbol_named(&reader, "_", NOWHERE);
    symbol_named(&reader, "0", NOWHERE);
    symbol_named(&reader, "1", NOWHERE);
    for (size_t i = 0; i < rules.count; i++)
        read_rule(&reader, rules.items[i]);
    apply_settings(&reader, starts);
    if (!rules.count && !reader.machine.time.source)
        fail(PROBLEM_SYNTAX, (Span){source, 0, 0},
             "there is no machine here: the file has no rule");
    atm_add_warnings(&reader.machine, source);
    return reader.machine;
}

// The prompt has folded the word's typography, so a - there may mean the machine's −.
static uint32_t symbol_in_word(Atm *machine, const char *text) {
    for (int is_folded = 0; is_folded < 2; is_folded++)
        for (uint32_t i = 0; i < machine->symbols.count; i++) {
            const char *known = machine->symbols.items[i]->text;
            if (string_equal(is_folded ? decode_typography(known) : known, text))
                return i;
        }
    PUSH(machine->symbols, symbol(text));
    return (uint32_t)machine->symbols.count - 1;
}

Symbols atm_read_word(Atm *machine, Span word) {
    Symbols symbols = {0};
    for (const char *text = word.source->text, *at = text + word.start; at < text + word.end;) {
        const char *start = at;
        uint32_t character = unicode_next(&at);
        Span place = {word.source, (uint32_t)(start - text), (uint32_t)(at - text)};
        if (character == '*' || character == ';')
            fail(PROBLEM_SYNTAX, place, "%s cannot be a tape symbol", span_text(place));
        PUSH(symbols, character == ' ' ? SYMBOL_BLANK : symbol_in_word(machine, span_text(place)));
    }
    return symbols;
}

// Every line is a comment or has the form of a rule, and one has a `;`, a `*` or a halting state,
// which no term has there.
bool atm_looks_like(const Source *source) {
    Span rest = source_whole(source);
    bool has_sign = false;
    bool has_rule = false;
    for (Span line; span_next_line(&rest, &line);) {
        Span rule = before(line, ";");
        const char *words[FIELDS];
        size_t count = 0;
        for (Span word; count < FIELDS && span_next_word(&rule, &word);)
            words[count++] = span_text(word);
        if (count && (count < FIELDS || words[3][1] || !strchr("lrLR*", *words[3]) ||
                      string_equal(words[0], "--") || string_equal(words[1], "=") ||
                      string_equal(words[1], ":")))
            return false;
        has_rule |= count > 0;
        has_sign |= strpbrk(span_text(line), ";*") ||
                    (count && string_starts_in_any_case(words[4], "halt"));
    }
    return has_rule && has_sign;
}
