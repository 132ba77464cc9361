#include "syntax/range.h"

#include "base/limit.h"
#include "base/table.h"

static void expect_in(Tokens *tokens, const char *wanted) {
    if (!tokens_accept(tokens, TOKEN_IN))
        tokens_expect(tokens, TOKEN_EQUALS, wanted);
}

static Range parse_span(Tokens *tokens, Name name, const char *wanted) {
    Range range = {name, tokens_accept_word(tokens, "S") ? RANGE_STRINGS : RANGE_NUMERALS,
                   .stride = 1};
    if (range.kind == RANGE_NUMERALS)
        tokens_accept_word(tokens, "N");
    range.first = tokens_expect(tokens, TOKEN_NUMBER, wanted).number;
    tokens_expect(tokens, TOKEN_DOT, wanted);
    tokens_expect(tokens, TOKEN_DOT, wanted);
    range.last = tokens_expect(tokens, TOKEN_NUMBER, wanted).number;
    if (tokens_accept_word(tokens, "by"))
        range.stride = tokens_expect(tokens, TOKEN_NUMBER, "a number after `by`").number;
    range.span = tokens_since(tokens, name.span);
    if (!range.stride)
        fail(PROBLEM_USAGE, range.span, "the number after `by` must be at least 1");
    if (range.first > range.last)
        fail(PROBLEM_USAGE, range.span, "this range does not go upwards");
    if (range.last > LIMIT_NODES)
        fail(PROBLEM_LIMIT, range.span, "the last %s of this range passes the limit of %s nodes",
             range.kind == RANGE_STRINGS ? "string" : "numeral", with_commas(LIMIT_NODES));
    return range;
}

Range parse_range(Tokens *tokens, const char *wanted) {
    Token name = tokens_expect(tokens, TOKEN_NAME, wanted);
    expect_in(tokens, wanted);
    return parse_span(tokens, (Name){name.name, name.span}, wanted);
}

Ranges parse_ranges(Tokens *tokens, const char *wanted) {
    Ranges ranges = {0};
    Table names = {0};
    do {
        size_t first = ranges.count;
        do {
            Token name = tokens_expect(tokens, TOKEN_NAME, wanted);
            if (table_get(&names, name.name))
                fail(PROBLEM_USAGE, name.span, "%s has two ranges", name.name->text);
            table_put(&names, name.name, name.name);
            PUSH(ranges, ((Range){.name = {name.name, name.span}}));
        } while (tokens->next.kind == TOKEN_NAME);
        expect_in(tokens, wanted);
        Range shared = tokens_accept_word(tokens, "B")
                           ? (Range){.kind = RANGE_BOOLEANS, .last = 1, .stride = 1}
                           : parse_span(tokens, ranges.items[first].name, wanted);
        for (size_t i = first; i < ranges.count; i++) {
            shared.name = ranges.items[i].name;
            ranges.items[i] = shared;
        }
    } while (tokens_accept(tokens, TOKEN_COMMA));
    return ranges;
}
