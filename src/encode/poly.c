#include "encode/poly.h"

#include "base/limit.h"
#include "syntax/tokens.h"

// The derivation of a polynomial's term grows with the square of its degree.
enum { MOST_DEGREE = 256 };

typedef struct {
    Tokens tokens;
    const Symbol *variable;
} Reader;

static const Polynomial *within_limits(const Reader *reader, const Polynomial *polynomial) {
    if (polynomial->degree > MOST_DEGREE)
        fail(PROBLEM_LIMIT, reader->tokens.previous,
             "the degree of this polynomial passes the limit of %d", MOST_DEGREE);
    for (size_t i = 0; i < polynomial->count; i++)
        if (natural_saturated(polynomial->terms[i].coefficient) > LIMIT_NODES)
            fail(PROBLEM_LIMIT, reader->tokens.previous,
                 "the numeral of a coefficient passes the limit of %s nodes",
                 with_commas(LIMIT_NODES));
    return polynomial;
}

static const Polynomial *parse_sum(Reader *reader);

// atom := NUMBER | NAME | '(' sum ')'
static const Polynomial *parse_atom(Reader *reader) {
    Tokens *tokens = &reader->tokens;
    Token first = tokens->next;
    if (tokens_accept(tokens, TOKEN_NUMBER))
        return polynomial_term(first.number, 0);
    if (tokens_accept(tokens, TOKEN_NAME)) {
        if (reader->variable && reader->variable != first.name)
            fail(PROBLEM_SYNTAX, first.span,
                 "a polynomial has one variable, and this one has %s already",
                 reader->variable->text);
        reader->variable = first.name;
        return polynomial_term(1, 1);
    }
    tokens_expect(tokens, TOKEN_OPEN_ROUND, "a polynomial, such as 3n^2 + n + 4");
    tokens_enter(tokens, NESTING_BRACKETS);
    const Polynomial *inner = parse_sum(reader);
    tokens_expect_match(tokens, TOKEN_CLOSE_ROUND, "`)`", first.span);
    tokens_leave(tokens, NESTING_BRACKETS);
    return inner;
}

// power := atom ('^' NUMBER | SUPERSCRIPT)?
static const Polynomial *parse_power(Reader *reader) {
    Tokens *tokens = &reader->tokens;
    const Polynomial *base = parse_atom(reader);
    if (!tokens_accept(tokens, TOKEN_CARET) && tokens->next.kind != TOKEN_SUPERSCRIPT)
        return base;
    Token exponent = tokens->next.kind == TOKEN_SUPERSCRIPT
                         ? tokens_take(tokens)
                         : tokens_expect(tokens, TOKEN_NUMBER, "a number as the exponent");
    const Polynomial *result = polynomial_term(1, 0);
    // Beyond this many factors, a power has either settled or passed a limit.
    for (uint64_t i = 0; i < MIN(exponent.number, MOST_DEGREE + 1); i++)
        result = within_limits(reader, polynomial_multiply(result, base));
    return result;
}

// product := power ('*'? power)*, where a number needs its '*'
static const Polynomial *parse_product(Reader *reader) {
    Tokens *tokens = &reader->tokens;
    const Polynomial *result = within_limits(reader, parse_power(reader));
    while (tokens_accept(tokens, TOKEN_TENSOR) || tokens->next.kind == TOKEN_NAME ||
           tokens->next.kind == TOKEN_OPEN_ROUND)
        result = within_limits(reader, polynomial_multiply(result, parse_power(reader)));
    return result;
}

// sum := product ('+' product)*
static const Polynomial *parse_sum(Reader *reader) {
    const Polynomial *result = parse_product(reader);
    while (tokens_accept(&reader->tokens, TOKEN_PLUS))
        result = within_limits(reader, polynomial_add(result, parse_product(reader)));
    if (string_starts(span_text(reader->tokens.next.span), "-"))
        fail(PROBLEM_SYNTAX, reader->tokens.next.span,
             "the coefficients are natural numbers, so there is no minus");
    return result;
}

const Polynomial *polynomial_parse(Span span) {
    Reader reader = {.tokens = tokens_of(span)};
    const Polynomial *polynomial = parse_sum(&reader);
    tokens_expect(&reader.tokens, TOKEN_END, "`+` or the end of the polynomial");
    return polynomial;
}

// By Horner's rule. Each level adds 1 to the index for mul and 1 for add, and puts the next in a
// box.
void polynomial_generate(Generator *generator, const char *name, const Polynomial *polynomial) {
    size_t degree = (size_t)polynomial->degree;
    const Natural *coefficients = polynomial_coefficients(polynomial);
    const char *body = string_format("#%s", natural_digits(coefficients[degree]));
    for (size_t power = degree; power-- > 0;) {
        body = string_format(power + 1 == degree ? "{mul} n %s" : "{mul} n (%s)", body);
        if (!natural_is(coefficients[power], 0))
            body = string_format("{add} #%s (%s)", natural_digits(coefficients[power]), body);
    }
    const char *bangs = degree > 1 ? string_format("!^%zu ", degree) : degree ? "!" : "";
    generate(generator, "%s : %s{N} -o {N}[%zu] = \\n. %s", name, bangs, 2 * degree + 1, body);
}
