// The command that runs a program on inputs of growing length.
#include "base/memory.h"
#include "base/watch.h"
#include "commands/commands.h"
#include "commands/display.h"
#include "session/arguments.h"
#include "session/output.h"
#include "syntax/parse.h"
#include "syntax/range.h"

typedef struct {
    Session *session;
    Range range;
    Span term;
    Judgement judgement;
} Family;

static Range parse_rows(Tokens *tokens) {
    enum { MOST_ROWS = 10000 };
    Range range = parse_range(tokens, "a range, as in :growth n = 1..12 : #n not 0");
    if ((range.last - range.first) / range.stride >= MOST_ROWS)
        problem_raise(problem_hint(problem_new(PROBLEM_LIMIT, range.span,
                                               "this range passes the limit of %s rows",
                                               with_commas(MOST_ROWS)),
                                   "take larger strides, as in n = 0..1000 by 100"));
    tokens_expect(tokens, TOKEN_COLON, "`:` and the program");
    return range;
}

static bool has_parameter(const Family *family) {
    for (Tokens tokens = tokens_of(family->term); tokens.next.kind != TOKEN_END;) {
        Token token = tokens_take(&tokens);
        if (family->range.kind == RANGE_STRINGS
                ? token.kind == TOKEN_NAME && token.name == family->range.name.symbol
                : token.kind == TOKEN_HASH && tokens.next.kind == TOKEN_NAME)
            return true;
    }
    return false;
}

static GrowthRow run_on(const Family *family, uint64_t n, const char *bits) {
    memory_rest();
    Scope scope = family->session->state.environment->scope;
    const Symbol *name = family->range.name.symbol;
    scope = bits ? scope_with_value(scope, name, (Expr){EXPR_STRING, .bits = bits})
                 : scope_with_value(scope, core_parameter_input(name),
                                    (Expr){EXPR_NUMERAL, .number = n});
    const Derivation *derivation =
        derive_core(family->session, core_expand(&scope, &family->judgement, (Extras){0}));
    require_program(family->session, derivation, family->term);
    const Step *step = derivation_step(derivation);
    return (GrowthRow){n, step->size, step->degree, evaluate(derivation_subject(derivation)),
                       .slowest = bits};
}

// Beyond the short ones: 00…, 11…, 0101…, 1010…, and then some from a fixed generator.
static const char *string_numbered(uint64_t length, uint64_t number) {
    Text bits = {0};
    uint64_t noise = number;
    for (uint64_t i = 0; i < length; i++) {
        noise = noise * 6364136223846793005ULL + 1442695040888963407ULL;
        uint64_t bit = length <= GROWTH_ALL_STRINGS_UP_TO ? number >> (length - 1 - i)
                       : number < 2                       ? number
                       : number < 4                       ? number + i
                                                          : noise >> 63;
        text_add_byte(&bits, bit & 1 ? '1' : '0');
    }
    return text_string(&bits);
}

static GrowthRow worst_of_length(const Family *family, uint64_t length) {
    GrowthRow worst = run_on(family, length, string_numbered(length, 0));
    uint64_t count = length <= GROWTH_ALL_STRINGS_UP_TO ? 1U << length : GROWTH_SAMPLES;
    for (uint64_t number = 1; number < count; number++) {
        GrowthRow row = run_on(family, length, string_numbered(length, number));
        uint64_t space = MAX(worst.evaluation.space, row.evaluation.space);
        if (natural_compare(row.evaluation.transitions, worst.evaluation.transitions) > 0)
            worst = row;
        worst.evaluation.space = space;
    }
    return worst;
}

// A row's program is this function's body, with the input put in for the variable.
static const SharpBounds *bounds_for(const Family *family) {
    Name name = family->range.name;
    bool is_of_strings = family->range.kind == RANGE_STRINGS;
    Judgement function = family->judgement;
    PUSH(function.context,
         ((BinderExpr){{is_of_strings ? name.symbol : core_parameter_input(name.symbol), name.span},
                       MAKE(TypeExpr, TYPE_EXPR_NAME, name.span,
                            .named.name = symbol(is_of_strings ? "S" : "N"))}));
    const Step *step =
        derivation_step(certify_function(family->session, &function, family->term)->derivation);
    while (step->rule != RULE_ARROW_INTRO)
        step = derivation_step(step->premises[0]);
    SharpBounds bounds = sharp_bounds_of_program(step->premises[0]);
    bounds.inputs.items[0] =
        is_of_strings ? string_format("|%s|", name.symbol->text) : name.symbol->text;
    return memory_copy(&bounds, sizeof bounds);
}

static void command_growth(Session *session, Span argument) {
    Tokens tokens = tokens_of(argument);
    bool with_bounds =
        tokens_after_next(&tokens) == TOKEN_NAME &&
        (tokens_accept_word(&tokens, "bound") || tokens_accept_word(&tokens, "bounds"));
    Family family = {session, .range = parse_rows(&tokens)};
    Range range = family.range;
    family.term = span_join(tokens.next.span, argument);
    family.judgement = parse_whole_judgement(family.term);
    Plot *plot = MAKE(Plot, PLOT_GROWTH, written_text(family.term),
                      .growth = {.parameter = range.name.symbol->text});
    for (uint64_t n = range.first; n <= range.last; n = saturating_add(n, range.stride)) {
        GrowthRow row =
            range.kind == RANGE_STRINGS ? worst_of_length(&family, n) : run_on(&family, n, NULL);
        if (with_bounds && !plot->growth.sharp)
            plot->growth.sharp = bounds_for(&family);
        if (with_bounds) {
            row.bounds[0] = sharp_time_at(plot->growth.sharp, &n);
            row.bounds[1] = sharp_space_at(plot->growth.sharp, &n);
        }
        growth_add_row(plot, row);
        watch_progress(PROGRESS_ROWS, (double)plot->growth.rows.count, row.size);
    }
    growth_make_room_for_bounds(plot);
    display_plot(session, plot);
    if (!has_parameter(&family))
        advise(session, "the program has no %s%s, so every row is the same",
               range.kind == RANGE_STRINGS ? "" : "#", range.name.symbol->text);
}

static const Command ROWS[] = {
    {"growth", "gr", command_growth, TAKES_RELATION, EFFECT_SHOWS, "[bound] n = 1..12 : M",
     "time and space as the input grows",
     "In M, #n is the numeral. The range may have a stride, as in n = 0..100 by 10. With the range "
     "w in S 0..8, the name w is a string of each length, and a row has the worst case. `bound` "
     "adds the bounds of :complexity.",
     .example = ":growth n = 1..12 : #n (\\x. if x then x else x) 0\n:growth bound w in S 0..4 : w "
                "(\\b r. b and r) 0"},
};

const CommandGroup GROWTH_COMMANDS = {"measures", ROWS, LENGTH(ROWS)};
