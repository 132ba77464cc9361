#include "claims/claim.h"

#include "base/memory.h"
#include "print/view.h"
#include "session/arguments.h"
#include "syntax/parse.h"

#include <string.h>

const char *const MEASURES[MEASURE_COUNT] = {"",       "degree", "rank",       "size",
                                             "weight", "space",  "transitions"};
const char *const REASONS[REASON_COUNT] = {"", "type", "circular", "modal", "iteration", "index"};

// 0 if it is none of them.
static unsigned position_among(Token token, const char *const words[], unsigned count) {
    while (--count && (token.kind != TOKEN_NAME || !string_equal(token.name->text, words[count])))
        continue;
    return count;
}

bool claim_has_word(const char *word) {
    static const char *const others[] = {"",     "for",     "bare", "as", "at",       "class",
                                         "rule", "subject", "eta",  "η",  "signature"};
    Token token = {TOKEN_NAME, .name = symbol(word)};
    return position_among(token, MEASURES, MEASURE_COUNT) ||
           position_among(token, others, LENGTH(others));
}

bool claim_takes_text(const Claim *claim, const Side *side) {
    bool is_prediction = claim->kind == CLAIM_CLASS || claim->kind == CLAIM_RULE ||
                         claim->kind == CLAIM_SUBJECT || claim->kind == CLAIM_CHOICE;
    return is_prediction ? side != claim->sides.items
                         : claim->kind == CLAIM_REFUSED || claim->kind == CLAIM_TEXTS ||
                               claim->kind == CLAIM_REDUCTION;
}

static bool is_of_kind(const Side *side, ExprKind kind) {
    return side->judgement.term && side->judgement.term->kind == kind;
}

bool claim_takes_number(const Claim *claim, const Side *side) {
    const Side *other = side == claim->sides.items ? &LAST(claim->sides) : claim->sides.items;
    return is_of_kind(side, EXPR_NAME) &&
           (claim->kind == CLAIM_MEASURE
                ? !side->measure
                : claim->kind == CLAIM_NORMAL_FORMS && is_of_kind(other, EXPR_NUMERAL));
}

void claim_note_names(const Claim *claim, bool (*test)(const Claim *, const Side *), Table *names) {
    FOR_EACH (Side, side, claim->sides.items, claim->sides.count) {
        Span rest = side->text;
        for (Token token; (token = lexer_next(&rest)).kind != TOKEN_END;)
            if (token.kind == TOKEN_NAME && (!test || test(claim, side)))
                table_put(names, token.name, token.name);
    }
}

// A word may be written as a trace shows it, in quotes, or as the end of a sentence.
static const char *letters_of(const char *word) {
    Text letters = {0};
    for (const char *c = view_symbols(&VIEW_BARE, word); *c; c++)
        text_add_bytes(&letters, c, !strchr("()_.-\" ", *c));
    return text_string(&letters);
}

const char *claim_word_among(Lines words, const char *text) {
    for (size_t i = 0; i < words.count; i++)
        if (string_equal(text, words.items[i]))
            return words.items[i];
    for (size_t i = 0; i < words.count; i++)
        if (string_equal_in_any_case(letters_of(text), letters_of(words.items[i])))
            return words.items[i];
    return NULL;
}

static bool is_word(Token token, const char *word) {
    return token.kind == TOKEN_NAME && string_equal(token.name->text, word);
}

// A keyword gives way to a definition of its name, so claim_has_word must list it.
static bool is_keyword(const Scope *scope, Token token, const char *word) {
    return is_word(token, word) && !scope_definition(scope, token.name);
}

static Token first_of(Span span) {
    return lexer_next(&span);
}

static Span after_first(Span span) {
    lexer_next(&span);
    return span_trim(span);
}

static bool is_one_token(Span span) {
    return first_of(after_first(span)).kind == TOKEN_END;
}

// Whether the first word could be one that a term follows, and not a variable of a context.
static bool leads_a_term(Span span) {
    TokenKind second = first_of(after_first(span)).kind;
    return second != TOKEN_END && second != TOKEN_COLON && second != TOKEN_COMMA;
}

// The relation that is spelt at the front of `rest`, which is then taken off.
static Relation take_relation(Span *rest) {
    static const struct {
        const char *spelling;
        Relation relation;
    } relations[] = {
        {"==", RELATION_SAME},     {"≡", RELATION_SAME},     {"=>", RELATION_NONE},
        {"=", RELATION_EQUAL},     {"≐", RELATION_EQUAL},    {"!=", RELATION_DIFFERENT},
        {"≠", RELATION_DIFFERENT}, {"<=", RELATION_AT_MOST}, {"≤", RELATION_AT_MOST},
        {">=", RELATION_AT_LEAST}, {"≥", RELATION_AT_LEAST}, {"<", RELATION_LESS},
        {">", RELATION_GREATER},   {"->*", RELATION_STEPS},  {"→*", RELATION_STEPS},
        {"->", RELATION_STEP},     {"→", RELATION_STEP}};
    for (size_t i = 0; i < LENGTH(relations); i++) {
        if (!string_starts(rest->source->text + rest->start, relations[i].spelling))
            continue;
        rest->start = MIN(rest->end, rest->start + (uint32_t)strlen(relations[i].spelling));
        return relations[i].relation;
    }
    return RELATION_NONE;
}

// Where the first relation starts, or the end. An angle bracket is one only if it has no partner,
// and an arrow in a type is a mistake that the parser of types explains.
static uint32_t find_relation(Span text, bool has_order) {
    VECTOR(Token) open = {0};
    bool is_in_type = false;
    for (Span rest = text;;) {
        Token token = lexer_next(&rest);
        if (token.kind == TOKEN_END)
            break;
        bool closes_tuple = token.kind == TOKEN_CLOSE_ANGLE && open.count;
        Relation relation = take_relation(&(Span){text.source, token.span.start, text.end});
        bool is_arrow = relation == RELATION_STEP || relation == RELATION_STEPS;
        if (token_opens(token.kind))
            PUSH(open, token);
        else if (closes_tuple || (token_closes(token.kind) && token.kind != TOKEN_CLOSE_ANGLE))
            open.count -= open.count > 0;
        else if (is_arrow ? !open.count && !is_in_type && !span_has_token(text, TOKEN_EQUALS)
                          : relation && (has_order || relation != RELATION_GREATER))
            return token.span.start;
        if (!open.count && (token.kind == TOKEN_COLON || token.kind == TOKEN_TURNSTILE))
            is_in_type = token.kind == TOKEN_COLON;
    }
    return has_order && open.count && open.items[0].kind == TOKEN_OPEN_ANGLE
               ? open.items[0].span.start
               : text.end;
}

static Side term_side(Span text) {
    return (Side){.text = text, .judgement = parse_whole_judgement(text)};
}

// number := DIGITS | a term whose value is a numeral
static Side number_side(Span text) {
    Span words = argument_words(text);
    TokenKind first = first_of(text).kind;
    if (first != TOKEN_NUMBER && first != TOKEN_END)
        return term_side(text);
    if (first == TOKEN_END)
        fail(PROBLEM_USAGE, text, "expected a number, but the claim ends here");
    return (Side){.text = words, .number = argument_steps(words, "a number")};
}

// run := term ('at' number)?
static Side run_side(const Scope *scope, Span text) {
    Span rest = text;
    long depth = 0;
    for (Token token; (token = lexer_next(&rest)).kind != TOKEN_END;) {
        depth += token_opens(token.kind) - token_closes(token.kind);
        if (depth || !is_keyword(scope, token, "at") || token.span.start == text.start ||
            span_has_token(text, TOKEN_TURNSTILE))
            continue;
        Side side = term_side(span_trim((Span){text.source, text.start, token.span.start}));
        Side step = number_side(span_trim(rest));
        side.step = memory_copy(&step, sizeof step);
        return side;
    }
    return term_side(text);
}

static Measure measure_at(Span text) {
    return leads_a_term(text) ? (Measure)position_among(first_of(text), MEASURES, MEASURE_COUNT)
                              : MEASURE_NONE;
}

// quantity := MEASURE run | number
static Side measure_side(const Scope *scope, Span text) {
    Measure measure = measure_at(text);
    Side side =
        measure == MEASURE_SIZE ? run_side(scope, after_first(text)) : term_side(after_first(text));
    side.measure = measure;
    return side;
}

// Whether the first word of `size M = …` is the measure, and not a definition of that name.
static bool is_measure(const Scope *scope, Claim *claim, Token word, Relation relation,
                       Span right) {
    bool is_defined = scope_definition(scope, word.name);
    Token first = first_of(right);
    if (relation == RELATION_NONE || relation >= RELATION_STEP)
        return !is_defined && relation == RELATION_NONE &&
               !span_has_token(claim->text, TOKEN_COLON);
    if (relation >= RELATION_LESS)
        return true;
    if (first.kind != TOKEN_NUMBER) {
        if (relation == RELATION_EQUAL && !is_one_token(right) && !measure_at(right))
            claim->yielding = word.name;
        return !is_defined;
    }
    if (is_defined && first.number <= 1 && is_one_token(right))
        problem_raise(problem_hint(
            problem_new(PROBLEM_USAGE, word.span,
                        "%s is both a measure and a definition, so this could mean either",
                        word.name->text),
            "for the definition put the left side in brackets, and for the measure write <="));
    return true;
}

static _Noreturn void refuse_bound(const Claim *claim) {
    fail(PROBLEM_USAGE, claim->text,
         "a bound is written MEASURE M <= NUMBER, or with <, =, !=, > or >=, for degree, rank, "
         "size, "
         "weight, space or transitions");
}

static void add_side(Claim *claim, Relation relation, Side side) {
    side.relation = relation;
    PUSH(claim->sides, side);
}

static void parse_measure(const Scope *scope, Claim *claim, Span left, Relation relation,
                          Span right) {
    if (!relation)
        refuse_bound(claim);
    claim->kind = CLAIM_MEASURE;
    add_side(claim, RELATION_NONE, measure_side(scope, left));
    bool compares = measure_at(right) && !scope_definition(scope, first_of(right).name);
    add_side(claim, relation, compares ? measure_side(scope, right) : number_side(right));
}

// class F = WORD, rule M at N = WORD or subject M at N == TERM. False if it is none of them.
static bool parse_prediction(const Scope *scope, Claim *claim, Span left, Relation relation,
                             Span right) {
    Token word = first_of(left);
    bool is_class = is_keyword(scope, word, "class");
    bool is_subject = is_keyword(scope, word, "subject");
    if (!leads_a_term(left) || !(is_class || is_subject || is_keyword(scope, word, "rule")))
        return false;
    Side side = run_side(scope, after_first(left));
    bool is_word = first_of(right).kind == TOKEN_NAME || first_of(right).kind == TOKEN_IF;
    if (is_class ? !is_word || !is_one_token(right) : !side.step)
        return false;
    if (relation > (is_subject ? RELATION_SAME : RELATION_DIFFERENT) || !relation ||
        (is_class && side.step) || (!is_subject && (!is_word || !is_one_token(right))))
        fail(PROBLEM_USAGE, claim->text,
             "this is written class F = P, rule M at 3 = beta or subject M at 3 == N");
    claim->kind = is_class ? CLAIM_CLASS : is_subject ? CLAIM_SUBJECT : CLAIM_RULE;
    add_side(claim, RELATION_NONE, side);
    add_side(claim, relation, is_subject ? term_side(right) : (Side){.text = first_of(right).span});
    return true;
}

// choice := NAME '=' WORD 'among' WORD (',' WORD)+. False if it is none. No term has a comma
// outside its brackets, except after `let` and in a context.
static bool parse_choice(Claim *claim, Span left, Relation relation, Span right) {
    Span rest = right;
    Token among;
    while ((among = lexer_next(&rest)).kind != TOKEN_END && !is_word(among, "among"))
        continue;
    if (!span_has_token(rest, TOKEN_COMMA) || span_has_token(right, TOKEN_BE) ||
        strpbrk(span_text(right), "<[") || span_has_token(right, TOKEN_TURNSTILE))
        return false;
    Span truth = span_trim((Span){right.source, right.start, among.span.start});
    if (first_of(left).kind != TOKEN_NAME || !is_one_token(left) || relation > RELATION_SAME)
        fail(PROBLEM_USAGE, claim->text, "a choice is written NAME = yes among yes, no");
    for (const char *words = written_text(rest); *words; words += strspn(words, ", ")) {
        size_t length = strcspn(words, ",");
        PUSH(claim->choices, string_slice(words, length));
        words += length;
    }
    if (!claim_word_among(claim->choices, span_text(truth)))
        fail(PROBLEM_USAGE, truth, "the right answer must be one of the words after `among`");
    claim->kind = CLAIM_CHOICE;
    add_side(claim, RELATION_NONE, (Side){.text = truth});
    add_side(claim, relation, (Side){.text = left});
    return true;
}

// 'signature' NAME '==' type. False if it is none.
static bool parse_signature(const Scope *scope, Claim *claim, Span left, Relation relation,
                            Span right) {
    Span name = after_first(left);
    if (!is_keyword(scope, first_of(left), "signature") || first_of(name).kind != TOKEN_NAME ||
        !is_one_token(name) || relation > RELATION_SAME)
        return false;
    Tokens tokens = tokens_of(right);
    const TypeExpr *type = parse_type(&tokens);
    tokens_expect_end(&tokens);
    if (span_has_hole(right))
        fail(PROBLEM_USAGE, right, "a signature is compared with a whole type, which has no `_`");
    claim->kind = CLAIM_SIGNATURE;
    add_side(claim, RELATION_NONE, term_side(name));
    add_side(claim, relation, (Side){.text = right, .judgement.type = type});
    return true;
}

static void parse_comparison(const Scope *scope, Claim *claim, Span left, Relation relation,
                             Span right) {
    if (relation >= RELATION_LESS && relation <= RELATION_AT_LEAST)
        refuse_bound(claim);
    Token next = first_of(right);
    claim->is_up_to_eta = relation <= RELATION_SAME && next.span.start == right.start &&
                          (is_keyword(scope, next, "eta") || is_keyword(scope, next, "η"));
    right = claim->is_up_to_eta ? after_first(right) : right;
    claim->kind = relation >= RELATION_STEP   ? CLAIM_REDUCTION
                  : relation == RELATION_SAME ? CLAIM_TEXTS
                                              : CLAIM_NORMAL_FORMS;
    add_side(claim, RELATION_NONE, term_side(left));
    while (claim->kind == CLAIM_REDUCTION) {
        Span rest = {right.source, find_relation(right, false), right.end};
        Span middle = {right.source, right.start, rest.start};
        Relation further = span_is_empty(rest) ? RELATION_NONE : take_relation(&rest);
        if (further < RELATION_STEP)
            break;
        add_side(claim, relation, term_side(span_trim(middle)));
        relation = further;
        right = rest;
    }
    add_side(claim, relation, term_side(span_trim(right)));
}

// refusal := 'refused' ('as' REASON)? judgement
static void parse_statement(const Scope *scope, Claim *claim, Span text) {
    Span order = {text.source, find_relation(text, true), text.end};
    if (!span_is_empty(order) && take_relation(&order) && first_of(order).kind == TOKEN_NUMBER &&
        is_one_token(order))
        refuse_bound(claim);
    Token word = leads_a_term(text) ? first_of(text) : (Token){0};
    claim->kind = is_word(word, "refused")  ? CLAIM_REFUSED
                  : is_word(word, "proved") ? CLAIM_PROVED
                                            : CLAIM_TYPED;
    text = claim->kind == CLAIM_TYPED ? text : after_first(text);
    if (claim->kind == CLAIM_REFUSED && is_keyword(scope, first_of(text), "as") &&
        leads_a_term(text)) {
        text = after_first(text);
        claim->reason = (Reason)position_among(first_of(text), REASONS, REASON_COUNT);
        if (!claim->reason)
            fail(PROBLEM_USAGE, first_of(text).span,
                 "expected a kind of refusal: type, circular, modal, iteration or index");
        text = after_first(text);
    }
    add_side(claim, RELATION_NONE, term_side(text));
    if (claim->kind == CLAIM_TYPED && !claim->sides.items[0].judgement.type)
        problem_raise(problem_hint(
            problem_new(PROBLEM_USAGE, text, "this says nothing that could be checked"),
            "write M = N, M : T, refused M, proved JUDGEMENT, or a bound such as degree M <= 2"));
}

// A missing answer could hide this mistake until the marking.
static void require_numerals(const Claim *claim, Span body) {
    Table numerals = {0};
    FOR_EACH (Range, range, claim->ranges.items, claim->ranges.count)
        table_put_number(&numerals, range->name.symbol, range->kind == RANGE_NUMERALS);
    TokenKind before = TOKEN_END;
    for (Token token; (token = lexer_next(&body)).kind != TOKEN_END; before = token.kind)
        if (before == TOKEN_HASH && token.kind == TOKEN_NAME &&
            !table_get_number(&numerals, token.name))
            problem_raise(
                problem_hint(problem_new(PROBLEM_SYNTAX, token.span, "expected a number after `#`"),
                             "#%s needs a range of numerals, as in for %s in 0..9 : CLAIM",
                             token.name->text, token.name->text));
}
// claim := ('for' ranges ':')? 'bare'? body. Gives the body.
static Span parse_opening(const Scope *scope, Claim *claim) {
    Tokens tokens = tokens_of(claim->text);
    Span body = claim->text;
    if (is_keyword(scope, tokens.next, "for") && tokens_after_next(&tokens) == TOKEN_NAME &&
        span_has_token(body, TOKEN_COLON)) {
        tokens_take(&tokens);
        claim->ranges = parse_ranges(&tokens, "a range: n in 0..9, x in B or w in S 0..4");
        body.start = tokens_expect(&tokens, TOKEN_COLON, "`:` and the claim").span.end;
        body = span_trim(body);
    }
    require_numerals(claim, body);
    claim->is_bare =
        is_keyword(scope, first_of(body), "bare") &&
        (measure_at(after_first(body)) || is_word(first_of(after_first(body)), "refused"));
    return claim->is_bare ? after_first(body) : body;
}

Claim claim_parse(const Scope *scope, Span text) {
    Claim claim = {.text = text};
    Span body = parse_opening(scope, &claim);
    Span right = {body.source, find_relation(body, measure_at(body) != MEASURE_NONE), body.end};
    Span left = span_trim((Span){body.source, body.start, right.start});
    Relation relation = span_is_empty(right) ? RELATION_NONE : take_relation(&right);
    if (measure_at(left) && is_measure(scope, &claim, first_of(left), relation, right))
        parse_measure(scope, &claim, left, relation, span_trim(right));
    else if (!relation)
        parse_statement(scope, &claim, body);
    else if (!parse_prediction(scope, &claim, left, relation, span_trim(right)) &&
             !parse_signature(scope, &claim, left, relation, span_trim(right)) &&
             !parse_choice(&claim, left, relation, span_trim(right)))
        parse_comparison(scope, &claim, left, relation, right);
    if (claim.is_bare && claim.kind != CLAIM_MEASURE && claim.kind != CLAIM_REFUSED)
        refuse_bound(&claim);
    return claim;
}
