#include "syntax/range.h"

#include "base/limit.h"

Range parse_range(Tokens *tokens, const char *wanted) {
    Token name = tokens_expect(tokens, TOKEN_NAME, wanted);
    Range range = {{name.name, name.span}, .stride = 1};
    if (!tokens_accept(tokens, TOKEN_IN))
        tokens_expect(tokens, TOKEN_EQUALS, wanted);
    range.is_of_strings = tokens_accept_word(tokens, "S");
    if (!range.is_of_strings)
        tokens_accept_word(tokens, "N");
    range.first = tokens_expect(tokens, TOKEN_NUMBER, wanted).number;
    tokens_expect(tokens, TOKEN_DOT, wanted);
    tokens_expect(tokens, TOKEN_DOT, wanted);
    range.last = tokens_expect(tokens, TOKEN_NUMBER, wanted).number;
    if (tokens_accept_word(tokens, "by"))
        range.stride = tokens_expect(tokens, TOKEN_NUMBER, "a number after `by`").number;
    range.span = tokens_since(tokens, name.span);
    if (range.first > range.last || !range.stride)
        fail(PROBLEM_USAGE, range.span, "this range does not go upwards");
    if (range.last > LIMIT_NODES)
        fail(PROBLEM_LIMIT, range.span, "the last %s of this range passes the limit of %s nodes",
             range.is_of_strings ? "string" : "numeral", with_commas(LIMIT_NODES));
    return range;
}
