// The commands that type a term or compute its value, and a term typed alone.
#include "calculus/system_f.h"
#include "machine/evaluate.h"
#include "machine/normalize.h"
#include "render/derivation_tree.h"
#include "render/judgement.h"
#include "render/type.h"
#include "repl/arguments.h"
#include "repl/commands.h"
#include "repl/display.h"
#include "repl/output.h"
#include "repl/reduction.h"

void command_type(Session *session, Span argument) {
    const Derivation *derivation = argument_derivation(session, argument);
    if (session->json) {
        emit(session, json_typing("typing", derivation));
        return;
    }
    const Step *step = derivation_step(derivation);
    View view = session_view(session);
    const char *typing =
        render_typing(names_new(view), step->context, derivation_subject(derivation), step->type);
    show_terms(session, commented(&view, typing, render_figures(&view, derivation)));
}

static const Derivation *derivation_of_reduct(const Session *session) {
    const Reduction *reduction = session->state.reduction;
    if (!reduction || !reduction->reduct.derivation)
        problem_raise(
            problem_hint(problem_new(PROBLEM_USAGE, NOWHERE, "this needs a term: :derive M"),
                         "without one, it derives the last reduct of a typable term's :reduce"));
    return reduction->reduct.derivation;
}

void command_derive(Session *session, Span argument) {
    const Derivation *derivation = span_is_empty(argument) ? derivation_of_reduct(session)
                                                           : argument_derivation(session, argument);
    if (session->json)
        emit(session, json_derivation(derivation));
    display_new_tree(
        session,
        derivation_tree(derivation, session->state.options.value[OPTION_RUNS] == RUNS_JOINED));
}

static void show_evaluation(Session *session, const Derivation *derivation) {
    Evaluation evaluation = evaluate(derivation_subject(derivation));
    if (session->json) {
        emit(session, json_evaluation(derivation, evaluation));
        return;
    }
    View view = session_view(session);
    const char *typing =
        render_typing(names_new(view), (Context){0}, term_boolean(evaluation.value),
                      derivation_step(derivation)->type);
    const char *comment = string_format(
        "%s; %s; %s transition%s, space %s", evaluation.value == BOOLEAN_0 ? "true" : "false",
        render_degree_and_rank(derivation), view_natural(&view, evaluation.transitions),
        natural_is(evaluation.transitions, 1) ? "" : "s", with_commas(evaluation.space));
    show_terms(session, commented(&view, typing, comment));
}

static void show_normal_form(Session *session, const Derivation *derivation) {
    const Step *step = derivation_step(derivation);
    const Term *normal = read_back(normalize(derivation_subject(derivation)), step->type.linear);
    if (session->json) {
        json_t *object = json_result("normal");
        json_put_judgement(object, names_new(VIEW_BARE), step->context, normal, step->type);
        json_put_figures(object, derivation);
        emit(session, object);
        return;
    }
    View view = session_view(session);
    show_terms(session,
               commented(&view, render_typing(names_new(view), step->context, normal, step->type),
                         render_degree_and_rank(derivation)));
}

void command_eval(Session *session, Span argument) {
    show_evaluation(session, argument_program(session, argument));
}

void command_normalize(Session *session, Span argument) {
    show_normal_form(session, argument_derivation(session, argument));
}

void command_systemf(Session *session, Span argument) {
    const Derivation *derivation = argument_derivation(session, argument);
    const Step *step = derivation_step(derivation);
    Names *names = names_new(session->json ? VIEW_BARE : session_view(session));
    json_t *object = json_result("systemf");
    json_t *context = json_array();
    Text assumptions = {0};
    for (size_t i = 0; i < context_count(step->context); i++) {
        const Assumption *assumption = context_at(step->context, i);
        const char *name = render_term(names, term_free(assumption->variable));
        const char *type = render_system_f_type(names, system_f_type(assumption->type.linear));
        text_format(&assumptions, "%s%s : %s", i ? ", " : "", name, type);
        json_array_append_new(context, json_pack("[ss]", style_plain(name), style_plain(type)));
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

void enter_term(Session *session, const Judgement *judgement) {
    const Derivation *derivation = derive_core(session, expand_judgement(session, judgement));
    if (is_program(derivation))
        show_evaluation(session, derivation);
    else
        show_normal_form(session, derivation);
}
