#include "session/definitions.h"

#include "base/limit.h"
#include "explain/refusal.h"
#include "infer/abbreviation.h"
#include "infer/infer.h"
#include "print/goal_tree.h"
#include "print/judgement.h"
#include "print/type.h"
#include "syntax/parse.h"

// The signature has the index variables, so it is shown while it still says what the type is.
static const char *definition_headline(const View *view, const Change *change) {
    const Definition *definition = change->meaning;
    const TypeExpr *signature = definition->signature;
    const char *type =
        signature && !span_has_hole(signature->span) &&
                !change_outdated_type(change, signature->span, view->scope)
            ? render_written_type(view, signature)
            : render_type(names_new(*view), derivation_step(definition->derivation)->type);
    return string_format(
        "%s : %s", styled(STYLE_DEFINITION, names_spell(view, definition->name->name->text)), type);
}

const char *abbreviation_headline(const View *view, Span source) {
    Entry entry = parse_entry(source);
    Text text = {0};
    text_format(&text, "%s %s", styled(STYLE_KEYWORD, "type"),
                styled(STYLE_DEFINITION, entry.name.symbol->text));
    const BinderList *parameters = &entry.abbreviation.parameters;
    for (size_t i = 0; i < parameters->count; i++)
        text_format(&text, "%s%s%s", i ? ", " : "[", parameters->items[i].name.symbol->text,
                    i + 1 == parameters->count ? "]" : "");
    const BinderList *types = &entry.abbreviation.type_parameters;
    FOR_EACH (BinderExpr, parameter, types->items, types->count)
        text_format(&text, " %s", parameter->name.symbol->text);
    text_format(&text, " = %s", render_written_type(view, entry.abbreviation.body));
    return text_string(&text);
}

const char *change_headline(const View *view, const Change *change) {
    if (change->space == NAMESPACE_PROOF)
        return string_format("%s %s", styled(STYLE_KEYWORD, "proved"),
                             render_sequent(*view, ((const Goal *)change->meaning)->sequent));
    if (change->space == NAMESPACE_TERM)
        return definition_headline(view, change);
    if (change->space == NAMESPACE_DRAFT)
        return string_format("%s %s", styled(STYLE_KEYWORD, "answer"),
                             style_clip(written_text(change->text),
                                        view->cut ? view->cut : SIZE_MAX, view_ellipsis(view)));
    const char *text = abbreviation_headline(view, change->text);
    const Symbol *outdated = change_outdated_type(
        change, parse_entry(change->text).abbreviation.body->span, view->scope);
    return outdated && scope_abbreviation(&change->scope, outdated)
               ? string_format(
                     "%s   %s", text,
                     styled(STYLE_FAINT, string_format("-- with an earlier %s", outdated->text)))
               : text;
}

Json *change_json(const Change *change) {
    const char *const kinds[NAMESPACE_COUNT] = {"definition", "abbreviation", "proved", "answer"};
    Json *object = json_result(kinds[change->space]);
    json_put_text(object, "name", change->name->text);
    if (change->space == NAMESPACE_TERM) {
        const Definition *definition = change->meaning;
        json_put_text(
            object, "type",
            render_type(names_new(VIEW_BARE), derivation_step(definition->derivation)->type));
        json_put_figures(object, definition->derivation);
    }
    return object;
}

void announce_definition(Session *session, const Change *change) {
    if (session->quiet)
        return;
    if (session->json) {
        emit(session, change_json(change));
        return;
    }
    View view = session_view(session);
    Text text = {0};
    if (change->space == NAMESPACE_TERM)
        text_add(&text, commented(&view, change_headline(&view, change),
                                  render_degree_and_rank(
                                      ((const Definition *)change->meaning)->derivation)));
    else
        view_add_wrapped(&text, &view, "", change_headline(&view, change));
    show_terms(session, text_string(&text));
}

void enter_definition(Session *session, const Entry *entry) {
    const Environment *environment = session->state.environment;
    Change change = {.name = entry->name.symbol, .text = entry->span, .origin = session->origin};
    if (entry->kind == ENTRY_ABBREVIATION) {
        change.space = NAMESPACE_TYPE;
        change.meaning = abbreviation_define(&environment->scope, entry);
    } else {
        const Refusal *refusal;
        change.meaning = infer_definition_entry(&environment->scope, entry, &refusal);
        if (refusal)
            problem_raise(word_refusal(session_view(session), refusal, change.name->text));
    }
    limit_check_kept();
    session_change(session, environment_define(environment, change));
    announce_definition(session, session->state.environment->latest);
}
