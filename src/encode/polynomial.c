#include "encode/polynomial.h"

#include "base/limit.h"
#include "base/memory.h"
#include "syntax/tokens.h"

#include <inttypes.h>

typedef struct {
    Tokens tokens;
    const Symbol *variable;
} Reader;

static Polynomial *constant(uint64_t value) {
    Polynomial *polynomial = NEW(Polynomial);
    polynomial->coefficients[0] = value;
    return polynomial;
}

static void add_to(const Reader *reader, Polynomial *polynomial, size_t power, uint64_t amount) {
    if (!amount)
        return;
    if (power > POLYNOMIAL_MOST_DEGREE)
        fail(PROBLEM_LIMIT, reader->tokens.previous,
             "the degree of this polynomial passes the limit of %d", POLYNOMIAL_MOST_DEGREE);
    polynomial->coefficients[power] = saturating_add(polynomial->coefficients[power], amount);
    polynomial->degree = MAX(polynomial->degree, power);
    if (polynomial->coefficients[power] > LIMIT_NODES)
        fail(PROBLEM_LIMIT, reader->tokens.previous,
             "the numeral of a coefficient passes the limit of %s nodes", with_commas(LIMIT_NODES));
}

static Polynomial *product(const Reader *reader, const Polynomial *a, const Polynomial *b) {
    Polynomial *result = constant(0);
    for (size_t i = 0; i <= a->degree; i++)
        for (size_t j = 0; j <= b->degree; j++)
            add_to(reader, result, i + j,
                   saturating_multiply(a->coefficients[i], b->coefficients[j]));
    return result;
}

static Polynomial *parse_sum(Reader *reader);

// atom := NUMBER | NAME | '(' sum ')'
static Polynomial *parse_atom(Reader *reader) {
    Tokens *tokens = &reader->tokens;
    Token first = tokens->next;
    if (tokens_accept(tokens, TOKEN_NUMBER))
        return constant(first.number);
    if (tokens_accept(tokens, TOKEN_NAME)) {
        if (reader->variable && reader->variable != first.name)
            fail(PROBLEM_SYNTAX, first.span,
                 "a polynomial has one variable, and this one has %s already",
                 reader->variable->text);
        reader->variable = first.name;
        Polynomial *variable = constant(0);
        add_to(reader, variable, 1, 1);
        return variable;
    }
    tokens_expect(tokens, TOKEN_OPEN_ROUND, "a polynomial, such as 3n^2 + n + 4");
    tokens_enter(tokens, NESTING_BRACKETS);
    Polynomial *inner = parse_sum(reader);
    tokens_expect_match(tokens, TOKEN_CLOSE_ROUND, "`)`", first.span);
    tokens_leave(tokens, NESTING_BRACKETS);
    return inner;
}

// power := atom ('^' NUMBER | SUPERSCRIPT)?
static Polynomial *parse_power(Reader *reader) {
    Tokens *tokens = &reader->tokens;
    Polynomial *base = parse_atom(reader);
    if (!tokens_accept(tokens, TOKEN_CARET) && tokens->next.kind != TOKEN_SUPERSCRIPT)
        return base;
    Token exponent = tokens->next.kind == TOKEN_SUPERSCRIPT
                         ? tokens_take(tokens)
                         : tokens_expect(tokens, TOKEN_NUMBER, "a number as the exponent");
    Polynomial *result = constant(1);
    // Beyond this many factors, a power has either settled or passed a limit.
    for (uint64_t i = 0; i < MIN(exponent.number, POLYNOMIAL_MOST_DEGREE + 1); i++)
        result = product(reader, result, base);
    return result;
}

// product := power ('*'? power)*, where a number needs its '*'
static Polynomial *parse_product(Reader *reader) {
    Tokens *tokens = &reader->tokens;
    Polynomial *result = product(reader, constant(1), parse_power(reader));
    while (tokens_accept(tokens, TOKEN_TENSOR) || tokens->next.kind == TOKEN_NAME ||
           tokens->next.kind == TOKEN_OPEN_ROUND)
        result = product(reader, result, parse_power(reader));
    return result;
}

// sum := product ('+' product)*
static Polynomial *parse_sum(Reader *reader) {
    Polynomial *result = parse_product(reader);
    while (tokens_accept(&reader->tokens, TOKEN_PLUS)) {
        const Polynomial *more = parse_product(reader);
        for (size_t i = 0; i <= more->degree; i++)
            add_to(reader, result, i, more->coefficients[i]);
    }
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
    size_t degree = polynomial->degree;
    const char *body = string_format("#%" PRIu64, polynomial->coefficients[degree]);
    for (size_t power = degree; power-- > 0;) {
        body = string_format(power + 1 == degree ? "{mul} n %s" : "{mul} n (%s)", body);
        if (polynomial->coefficients[power])
            body = string_format("{add} #%" PRIu64 " (%s)", polynomial->coefficients[power], body);
    }
    const char *bangs = degree > 1 ? string_format("!^%zu ", degree) : degree ? "!" : "";
    generate(generator, "%s : %s{N} -o {N}[%zu] = \\n. %s", name, bangs, 2 * degree + 1, body);
}
