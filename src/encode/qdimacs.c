#include "encode/qbf.h"

#include "base/limit.h"
#include "base/map.h"

#include <stdlib.h>

typedef struct {
    Qbf formula;
    Span header; // no place until it has been read
    uint64_t claimed_variables;
    uint64_t claimed_clauses;
    uint32_t greatest_variable;
    uint64_t literals;
    const Map *quantified;
    Clause open;
    Span open_since;
} Reader;

// A word that starts with c begins a comment.
static bool next_word(Span *line, Span *word) {
    limit_poll();
    return span_next_word(line, word) && word->source->text[word->start] != 'c';
}

static int32_t read_literal(Reader *reader, Span word) {
    const char *text = span_text(word);
    uint64_t variable;
    if (!string_to_number(text + (*text == '-' || *text == '+'), &variable) ||
        (*text == '-' && !variable))
        fail(PROBLEM_SYNTAX, word,
             "expected a variable's number, or 0 to end the line, but found `%s`", text);
    if (variable > INT32_MAX)
        fail(PROBLEM_LIMIT, word, "a variable's number passes the limit of %s",
             with_commas(INT32_MAX));
    if (++reader->literals > LIMIT_NODES)
        fail(PROBLEM_LIMIT, word, "the program of this formula passes the limit of %s nodes",
             with_commas(LIMIT_NODES));
    reader->greatest_variable = MAX(reader->greatest_variable, (uint32_t)variable);
    return *text == '-' ? -(int32_t)variable : (int32_t)variable;
}

static void read_header(Reader *reader, Span line, Span rest) {
    if (reader->header.source)
        fail(PROBLEM_SYNTAX, line, "a formula has one header, and this is a second");
    Span format;
    Span variables;
    Span clauses;
    Span more;
    if (!span_next_word(&rest, &format) || !string_equal(span_text(format), "cnf") ||
        !next_word(&rest, &variables) || !next_word(&rest, &clauses) ||
        !string_to_number(span_text(variables), &reader->claimed_variables) ||
        !string_to_number(span_text(clauses), &reader->claimed_clauses) || next_word(&rest, &more))
        fail(PROBLEM_SYNTAX, line,
             "the header must be `p cnf VARIABLES CLAUSES`, with two numbers");
    reader->header = line;
}

static void read_block(Reader *reader, Span letter, Span *rest) {
    if (reader->formula.clauses.count || reader->open.count)
        fail(PROBLEM_SYNTAX, letter, "the quantifiers must all come before the first clause");
    Span last = letter;
    for (Span word; next_word(rest, &word); last = word) {
        int32_t variable = read_literal(reader, word);
        if (!variable)
            return;
        if (variable < 0)
            fail(PROBLEM_SYNTAX, word, "a quantifier binds variables, not negated ones");
        if (map_get(reader->quantified, (uint64_t)variable))
            fail(PROBLEM_SYNTAX, word, "variable %d is quantified twice", variable);
        reader->quantified = map_put(reader->quantified, (uint64_t)variable, reader, 0);
        PUSH(reader->formula.prefix,
             ((Quantifier){(uint32_t)variable, string_equal(span_text(letter), "a")}));
    }
    fail(PROBLEM_SYNTAX, last, "this line of quantifiers does not end with 0");
}

static void add_literal(Reader *reader, Span word) {
    int32_t literal = read_literal(reader, word);
    if (!reader->open.count)
        reader->open_since = word;
    if (literal) {
        PUSH(reader->open, literal);
    } else {
        PUSH(reader->formula.clauses, reader->open);
        reader->open = (Clause){0};
    }
}

// False at the % with which some collections close a file.
static bool read_line(Reader *reader, Span line) {
    Span rest = line;
    for (Span word; next_word(&rest, &word);) {
        int letter = word.end - word.start == 1 ? (unsigned char)word.source->text[word.start] : 0;
        if (letter == 'p') {
            read_header(reader, span_trim(line), rest);
            break;
        }
        if (!reader->header.source)
            fail(PROBLEM_SYNTAX, word,
                 "expected the header `p cnf VARIABLES CLAUSES` before this; a comment starts with "
                 "c");
        if (letter == '%')
            return false;
        if (letter == 'a' || letter == 'e')
            read_block(reader, word, &rest);
        else
            add_literal(reader, word);
    }
    return true;
}

Qbf qdimacs_read(const Source *source) {
    Reader reader = {0};
    Span rest = source_whole(source);
    for (Span line; span_next_line(&rest, &line) && read_line(&reader, line);) {
    }
    if (!reader.header.source)
        fail(PROBLEM_SYNTAX, (Span){source, 0, 0},
             "there is no formula here: the header `p cnf VARIABLES CLAUSES` is missing");
    if (reader.open.count) {
        PUSH(reader.formula.clauses, reader.open);
        PUSH(reader.formula.warnings,
             problem_hint(
                 problem_new(
                     PROBLEM_SYNTAX, reader.open_since,
                     "the last clause does not end with 0, so it is taken to end with the file"),
                 "that is allowed, but check that the file has not been cut short"));
    }
    size_t clauses = reader.formula.clauses.count;
    if (reader.claimed_clauses != clauses)
        PUSH(reader.formula.warnings,
             problem_new(PROBLEM_SYNTAX, reader.header, "the header claims %s, but the file has %s",
                         counted(reader.claimed_clauses, "clause"), with_commas(clauses)));
    if (reader.claimed_variables != reader.greatest_variable)
        PUSH(reader.formula.warnings, problem_new(PROBLEM_SYNTAX, reader.header,
                                                  "the header claims %s, but the greatest is %s",
                                                  counted(reader.claimed_variables, "variable"),
                                                  with_commas(reader.greatest_variable)));
    return reader.formula;
}

bool qdimacs_looks_like(const Source *source) {
    Span rest = source_whole(source);
    for (Span line, word; span_next_line(&rest, &line);)
        if (next_word(&line, &word))
            return string_equal(span_text(word), "p") && span_next_word(&line, &word) &&
                   string_equal(span_text(word), "cnf") && span_next_word(&line, &word) &&
                   string_to_number(span_text(word), &(uint64_t){0});
    return false;
}
