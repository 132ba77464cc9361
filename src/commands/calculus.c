// The commands that reduce a term, or translate it.
#include "base/memory.h"
#include "calculus/system_f.h"
#include "commands/commands.h"
#include "print/judgement.h"
#include "print/reduction.h"
#include "print/type.h"
#include "session/arguments.h"
#include "session/output.h"
#include "session/values.h"
#include "syntax/parse.h"

#include <string.h>

enum { REDUCTS_TO_A_CUT = 3 };

// The redex is the one that the next step contracts, if there is one.
static void show_reduct(Session *session, const Reduct *reduct, const TermPath *redex) {
    if (session->json)
        emit(session, json_reduct(reduct, redex, true));
    else
        show_terms(session,
                   render_reduct(session_view_for_many(session, REDUCTS_TO_A_CUT), reduct, redex));
}

static void show_summary(Session *session, const Reduct *last, bool is_normal) {
    if (session->json) {
        Json *object = json_reduction(last, is_normal);
        if (!is_normal)
            json_put_text(object, "message",
                          string_format("stopped at the limit of %s (reduce-steps)",
                                        counted(last->steps, "step")));
        emit(session, object);
        return;
    }
    say(session, "%s", reduction_summary(last, is_normal, true));
    if (!is_normal)
        advise(session, ":set reduce-steps N changes the limit");
}

static void make_latest(Session *session, const Reduction *reduction) {
    session->state.reducing = (Reducing){reduction, true};
    session->state.report = (Report){.kind = REPORT_REDUCTION};
}

// A step takes time in the size of the term, so by default a large one gets fewer.
static uint64_t most_steps(const Session *session, const Term *term) {
    enum { SYMBOLS_BY_DEFAULT = 20 * LIMIT_NODES };
    uint64_t steps = session->state.options.value[OPTION_REDUCE_STEPS];
    return steps == OPTIONS[OPTION_REDUCE_STEPS].initial
               ? MIN(steps, SYMBOLS_BY_DEFAULT / term->size)
               : steps;
}

static void reduce_all(Session *session, const Reduction *first) {
    Reduct reduct = first->reduct;
    ReductionStrategy strategy = first->strategy;
    const uint64_t *options = session->state.options.value;
    uint64_t most_shown = options[OPTION_REDUCE_SHOWN] ? options[OPTION_REDUCE_SHOWN] : UINT64_MAX;
    uint64_t last_step = most_steps(session, reduct.term);
    TermPath redex = {0};
    bool has_redex;
    for (; (has_redex = find_redex(reduct.term, strategy, &redex)) && reduct.steps < last_step;
         reduct = reduct_next(&reduct, &redex)) {
        if (reduct.steps >= limit_transitions())
            limit_too_many_transitions();
        if (reduct.steps < most_shown)
            show_reduct(session, &reduct, &redex);
        else if (session->json)
            emit(session, json_reduct(&reduct, NULL, false));
    }
    if (reduct.steps > most_shown)
        advise(session, "%s not shown; :set reduce-shown all shows every one",
               counted(reduct.steps - most_shown, "step"));
    show_reduct(session, &reduct, has_redex ? &redex : NULL);
    show_summary(session, &reduct, !has_redex);
    make_latest(session, reduct.steps ? MAKE(Reduction, reduct, strategy, first, NULL) : first);
}

static void offer_redexes(Session *session, const Reduction *reduction) {
    enum { MOST_OFFERED = 12, OFFERS_TO_A_CUT = 6 };
    const Reduct *reduct = &reduction->reduct;
    make_latest(session, reduction);
    session->state.move = ":pick 1";
    show_reduct(session, reduct, NULL);
    View view = session_view_for_many(session, OFFERS_TO_A_CUT);
    Text text = {0};
    TermPath redex = {0};
    size_t count = 0;
    for (; find_nth_redex(reduct->term, count, &redex); count++) {
        if (view.cut && count == MOST_OFFERED) {
            text_format(&text, "%s more redexes\n", view_ellipsis(&view));
            break;
        }
        view_add_wrapped(
            &text, &view,
            string_format("  %s ", styled(STYLE_STRONG, string_format(":pick %zu ", count + 1))),
            render_term_at(names_new(view), reduct->term, &redex));
    }
    if (count)
        show_terms(session, text_string(&text));
    else
        show_summary(session, reduct, true);
}

// STRATEGY: may stand before the term.
static ReductionStrategy take_strategy(const Session *session, Span *argument) {
    const char *text = span_text(*argument);
    const char *const *words = OPTIONS[OPTION_STRATEGY].words;
    for (size_t i = 0; words[i]; i++) {
        size_t length = strlen(words[i]);
        if (!string_starts(text, words[i]))
            continue;
        length += strspn(text + length, " ");
        if (text[length] == ':') {
            argument->start += (uint32_t)length + 1;
            return (ReductionStrategy)i;
        }
    }
    // `x: B |- x` and `not: B -o B` are judgements.
    Span word = *argument;
    word.end = word.start + (uint32_t)strspn(text, "abcdefghijklmnopqrstuvwxyz-");
    if (text[word.end - word.start] == ':' && !span_is_empty(word) &&
        !span_has_token(*argument, TOKEN_TURNSTILE) &&
        !scope_definition(&session->state.environment->scope, symbol(span_text(word)))) {
        Lines known = {0};
        for (size_t i = 0; words[i]; i++)
            PUSH(known, words[i]);
        fail(PROBLEM_USAGE, word, "there is no strategy %s; there are %s", span_text(word),
             lines_join(known, ", "));
    }
    return (ReductionStrategy)session->state.options.value[OPTION_STRATEGY];
}

static void command_reduce(Session *session, Span argument) {
    ReductionStrategy strategy = take_strategy(session, &argument);
    Judgement judgement = parse_whole_judgement(argument);
    const CoreJudgement *core = expand_judgement(session, &judgement);
    Inference inference = infer_judgement(core);
    if (!inference.derivation) {
        // A term that has a type once its ! or its annotations are left out has a normal form.
        const Refusal *refusal = inference.refusal;
        bool may_diverge = refusal->simple >= SIMPLE_TYPE_NONE && !refusal_is_modal(refusal);
        say(session, "this term is not typable as written (%s), so %s",
            refusal_class(refusal) == PROBLEM_MODAL ? "no placement of ! fits"
            : refusal->simple >= SIMPLE_TYPE_NONE   ? "it has no simple type"
                                                    : "the types do not match",
            may_diverge ? "it may have no normal form" : "the paper's bounds do not apply to it");
    } else if (!session->json) {
        const Step *step = derivation_step(inference.derivation);
        say(session, "each reduct is checked to have type %s; weights are at rank %s",
            render_type(names_new(session_view_for_many(session, REDUCTS_TO_A_CUT)), step->type),
            with_commas(step->rank));
    }
    const Reduction *first =
        MAKE(Reduction, reduct_first(core_erase(core), inference.derivation), strategy, NULL, NULL);
    if (strategy == REDUCE_PICK)
        offer_redexes(session, first);
    else
        reduce_all(session, first);
}

static const Reduction *extended(const Reduction *reduction, TermPath redex) {
    return MAKE(Reduction, reduct_next(&reduction->reduct, &redex), reduction->strategy, reduction,
                memory_copy(&redex, sizeof redex));
}
static void command_pick(Session *session, Span argument) {
    const Reduction *reduction = session->state.reducing.latest;
    if (!reduction)
        problem_raise(
            problem_hint(problem_new(PROBLEM_USAGE, NOWHERE, "no reduction has been started"),
                         "start one with :reduce pick: M"));
    argument = argument_words(argument);
    uint64_t number = argument_number(argument, "the number of a redex");
    TermPath redex = {0};
    if (!number || !find_nth_redex(reduction->reduct.term, number - 1, &redex))
        fail(PROBLEM_USAGE, argument, "the term has no redex %s; they are numbered from 1",
             span_text(argument));
    offer_redexes(session, extended(reduction, redex));
}

void reduction_move(Session *session, uint64_t steps, bool forward) {
    const Reduction *reduction = session->state.reducing.latest;
    if (!forward)
        reduction =
            reduction_at(reduction, reduction->reduct.steps - MIN(steps, reduction->reduct.steps));
    steps = forward ? MIN(steps, session->state.options.value[OPTION_REDUCE_STEPS]) : 0;
    for (TermPath redex = {0};
         steps-- && find_redex(reduction->reduct.term, reduction->strategy, &redex);
         redex = (TermPath){0})
        reduction = extended(reduction, redex);
    offer_redexes(session, reduction);
}
static void command_normalize(Session *session, Span argument) {
    show_normal_form(session, argument_derivation(session, argument));
}

static void command_systemf(Session *session, Span argument) {
    const Derivation *derivation = argument_derivation(session, argument);
    const Step *step = derivation_step(derivation);
    Names *names = names_new(session->json ? VIEW_BARE : session_view(session));
    Json *object = json_result("systemf");
    Json *context = json_new_list();
    Text assumptions = {0};
    for (size_t i = 0; i < context_count(step->context); i++) {
        const Assumption *assumption = context_at(step->context, i);
        const char *name = render_term(names, term_free(assumption->variable));
        const char *type = render_system_f_type(names, system_f_type(assumption->type.linear));
        text_format(&assumptions, "%s%s : %s", i ? ", " : "", name, type);
        json_append(context, json_new_pair(name, type));
    }
    const char *term = render_term(names, system_f_term(derivation_subject(derivation)));
    const char *type = render_system_f_type(names, system_f_type(step->type.linear));
    if (session->json) {
        json_put(object, "context", context);
        json_put_text(object, "term", term);
        json_put_text(object, "type", type);
        emit(session, object);
    } else {
        show_terms(session,
                   commented(&names->view,
                             join_judgement(&names->view, text_string(&assumptions), term, type, 0),
                             "in System F"));
    }
}

static const Command ROWS[] = {
    {"reduce", "red", command_reduce, TAKES_TERM, EFFECT_SHOWS, "[STRATEGY:] M",
     "reduce a term a step at a time",
     "The next redex is marked. STRATEGY is outermost, innermost, beta-first or pick. The term "
     "need not be typable; if it is, its derivation is carried along, and its weight never grows.",
     .example = ":reduce #2 not 0\n:reduce beta-first: #3 (\\x. if x then x else x) 0"},
    {"pick", "pi", command_pick, TAKES_WORDS, EFFECT_SHOWS, "N", "contract redex N",
     "Redexes are numbered from 1, in the order that they start. :back takes a step back.",
     .example = ":reduce pick: not (not 0)\n:pick 2"},
    {"normalize", "no", command_normalize, TAKES_TERM, EFFECT_SHOWS, "M",
     "the normal form of a term",
     "It is shown as a numeral, a string or a tuple where its type says so. A term that is no "
     "program, typed alone, does the same.",
     .example = ":normalize mul #3 #4"},
    {"systemf", "sy", command_systemf, TAKES_TERM, EFFECT_SHOWS, "M", "translate into System F",
     "The translation forgets every ! and encodes the booleans. It preserves reduction, so typable "
     "terms are strongly normalising.",
     .example = ":systemf not"},
};

const CommandGroup CALCULUS_COMMANDS = {"calculus", ROWS, LENGTH(ROWS)};
