// Definitions, and the commands that list, show and remove them.
#include "base/nearest.h"
#include "infer/abbreviation.h"
#include "render/goal_tree.h"
#include "render/judgement.h"
#include "render/refusal.h"
#include "render/type.h"
#include "repl/arguments.h"
#include "repl/commands.h"
#include "repl/output.h"
#include "repl/proof.h"
#include "syntax/parse.h"

// The signature has the index variables, so it is shown while it still says what the type is.
static const char *name_and_type(const View *view, const Change *change) {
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

static const char *abbreviation_text(const View *view, Span source) {
    Entry entry = parse_entry(source);
    Text text = {0};
    text_format(&text, "%s %s", styled(STYLE_KEYWORD, "type"),
                styled(STYLE_DEFINITION, entry.name.symbol->text));
    const BinderList *parameters = &entry.abbreviation.parameters;
    for (size_t i = 0; i < parameters->count; i++)
        text_format(&text, "%s%s%s", i ? ", " : "[", parameters->items[i].name.symbol->text,
                    i + 1 == parameters->count ? "]" : "");
    text_format(&text, " = %s", render_written_type(view, entry.abbreviation.body));
    return text_string(&text);
}

static const char *headline(const View *view, const Change *change) {
    if (change->space == NAMESPACE_PROOF)
        return string_format("%s %s", styled(STYLE_KEYWORD, "proved"),
                             render_sequent(*view, ((const Goal *)change->meaning)->sequent));
    if (change->space == NAMESPACE_TERM)
        return name_and_type(view, change);
    const char *text = abbreviation_text(view, change->text);
    const Symbol *outdated = change_outdated_type(
        change, parse_entry(change->text).abbreviation.body->span, view->scope);
    return outdated && scope_abbreviation(&change->scope, outdated)
               ? string_format(
                     "%s   %s", text,
                     styled(STYLE_FAINT, string_format("-- with an earlier %s", outdated->text)))
               : text;
}

static json_t *change_json(const Change *change) {
    static const char *const kinds[NAMESPACE_COUNT] = {"definition", "abbreviation", "proved"};
    json_t *object = json_result(kinds[change->space]);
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
        text_add(&text, commented(&view, headline(&view, change),
                                  render_degree_and_rank(
                                      ((const Definition *)change->meaning)->derivation)));
    else
        view_add_wrapped(&text, &view, "", headline(&view, change));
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
    session_change(session, environment_define(environment, change));
    announce_definition(session, session->state.environment->latest);
}

void command_list(Session *session, Span argument) {
    (void)argument;
    Changes visible = environment_visible(session->state.environment);
    if (session->json) {
        json_t *object = json_result("list");
        json_t *entries = json_array();
        for (size_t i = 0; i < visible.count; i++)
            json_array_append_new(entries, change_json(visible.items[i]));
        json_put(object, "entries", entries);
        emit(session, object);
        return;
    }
    View view = session_view_for_many(session, 4);
    Text text = {0};
    for (size_t i = 0; i < visible.count; i++) {
        const Change *change = visible.items[i];
        if (i && change->origin != ORIGIN_PRELUDE && visible.items[i - 1]->origin == ORIGIN_PRELUDE)
            text_add(&text, "\n");
        Lines lines = style_wrap(headline(&view, change), view.width - 2);
        for (size_t j = 0; j < lines.count; j++)
            text_format(&text, "%s%s\n", j ? "  " : "", lines.items[j]);
    }
    show_terms(session, visible.count ? text_string(&text) : "nothing is defined\n");
}

static _Noreturn void not_defined(const Session *session, Name name) {
    Changes visible = environment_visible(session->state.environment);
    Nearest nearest = {.written = name.symbol->text};
    for (size_t i = 0; i < visible.count; i++)
        nearest_consider(&nearest, visible.items[i]->name->text);
    Problem *problem =
        problem_new(PROBLEM_SCOPE, name.span, "%s is not defined", name.symbol->text);
    problem_raise(nearest.best ? problem_hint(problem, "did you mean %s?", nearest.best)
                               : problem_hint(problem, ":list shows what is defined"));
}

static const char *origin_of(const Change *change) {
    if (change->origin == ORIGIN_PRELUDE)
        return "from the prelude";
    const char *file = change->text.source->name;
    if (file && *file == ':')
        return string_format("generated by %s", file);
    return file ? string_format("from %s:%zu", file, span_position(change->text).line)
                : "from the prompt";
}

static void show_info(Session *session, const Change *change) {
    const Definition *definition = change->space == NAMESPACE_TERM ? change->meaning : NULL;
    if (session->json) {
        json_t *object = change_json(change);
        json_put_text(object, "source", change_source(change));
        if (definition)
            json_put_term(object, "term", definition->term);
        emit(session, object);
        return;
    }
    View view = session_view(session);
    Text text = {0};
    const char *source = change_source(change);
    bool too_long = view.cut && style_width(source) > 4 * view.cut;
    view_add_wrapped(
        &text, &view, "",
        too_long ? string_format("%.*s%s", (int)(4 * view.cut), source, view_ellipsis(&view))
                 : source);
    if (definition)
        text_add(&text, commented(&view, name_and_type(&view, change),
                                  render_figures(&view, definition->derivation)));
    view_add_wrapped(
        &text, &view, "",
        styled(STYLE_FAINT,
               string_format("-- %s%s", origin_of(change),
                             change->covers ? "; it covers an earlier definition" : "")));
    show_terms(session, text_string(&text));
}

void command_info(Session *session, Span argument) {
    Tokens tokens = tokens_of(argument);
    Name name = tokens_expect_name(&tokens, "a name");
    tokens_expect_end(&tokens);
    const Change *term = environment_find(session->state.environment, NAMESPACE_TERM, name.symbol);
    const Change *type = environment_find(session->state.environment, NAMESPACE_TYPE, name.symbol);
    const Abbreviation *built_in =
        type ? NULL : scope_abbreviation(&session->state.environment->scope, name.symbol);
    bool is_boolean = string_equal(name.symbol->text, "B");
    if (!term && !type && !built_in && !is_boolean)
        not_defined(session, name);
    if (term)
        show_info(session, term);
    if (type)
        show_info(session, type);
    View view = session_view(session);
    if (built_in)
        show(session, commented(&view, abbreviation_text(&view, built_in->text), "built in"));
    if (is_boolean)
        say(session, "B is the type of the booleans: 0, which is true, and 1, which is false");
}

void command_forget(Session *session, Span argument) {
    Tokens tokens = tokens_of(argument);
    Name name = tokens_expect_name(&tokens, "a name");
    Namespace space = NAMESPACE_TERM;
    if (string_equal(name.symbol->text, "type") && tokens.next.kind == TOKEN_NAME) {
        space = NAMESPACE_TYPE;
        name = tokens_expect_name(&tokens, "a name");
    }
    tokens_expect_end(&tokens);
    const Environment *environment = session->state.environment;
    const Change *change = environment_find(environment, space, name.symbol);
    change = change ? change : environment_find(environment, NAMESPACE_TYPE, name.symbol);
    if (!change && scope_abbreviation(&environment->scope, name.symbol))
        fail(PROBLEM_USAGE, name.span, "%s is built in", name.symbol->text);
    if (!change)
        not_defined(session, name);
    session_change(session, environment_forget(environment, change));
    if (!session->quiet)
        say(session, "%s %s", name.symbol->text,
            change->covers ? "has its earlier meaning again" : "is forgotten");
}

void command_undo(Session *session, Span argument) {
    const Proof *proof = session->state.proof;
    if (session_is_proving(session)) {
        session->state.proof = NULL;
        if (proof->earlier)
            proof_show(session, proof->earlier);
        else
            say(session, "the proof is abandoned");
        return;
    }
    const Undo *undo = session->state.undo;
    if (!undo)
        fail(PROBLEM_USAGE, argument, "there is nothing to undo");
    const Change *latest = session->state.environment->latest;
    session->state.environment = undo->environment;
    session->state.undo = undo->earlier;
    if (undo->what)
        say(session, "undid %s", undo->what);
    else if (proof && latest->meaning == proof->root)
        proof_show(session, proof->earlier);
    else
        say(session, "undid %s %s", latest->meaning ? "the definition of" : "forgetting",
            latest->name->text);
}
