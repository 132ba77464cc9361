#include "session/values.h"

#include "machine/evaluate.h"
#include "machine/normalize.h"
#include "print/judgement.h"
#include "session/arguments.h"
#include "session/output.h"

void show_evaluation(Session *session, const Derivation *derivation) {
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

void show_normal_form(Session *session, const Derivation *derivation) {
    const Step *step = derivation_step(derivation);
    const Term *normal = read_back(normalize(derivation_subject(derivation)), step->type.linear);
    if (session->json) {
        Json *object = json_result("normal");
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

void enter_term(Session *session, const Judgement *judgement) {
    const Derivation *derivation = derive_core(session, expand_judgement(session, judgement));
    if (is_program(derivation))
        show_evaluation(session, derivation);
    else
        show_normal_form(session, derivation);
}
