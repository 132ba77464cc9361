#include "session/drafts.h"

#include "base/memory.h"
#include "session/definitions.h"
#include "session/output.h"
#include "syntax/parse.h"

#include <string.h>

// A single slash starts no comment, because `yes/no` would then be marked as yes.
bool starts_foreign_comment(const char *text) {
    return *text == ';' || *text == '%' || string_starts(text, "//") || string_starts(text, "/*");
}

const char *answer_text(Span definition) {
    while (lexer_next(&definition).kind != TOKEN_EQUALS)
        continue;
    definition.start = tokens_of(definition).next.span.start;
    definition.end = MIN(definition.end, span_line(definition).end);
    const char *text = span_text(definition);
    uint32_t length = 0;
    while (text[length] && !starts_foreign_comment(text + length))
        length++;
    definition.end = definition.start + length;
    return written_text(definition);
}

// These words make a number into a choice, a range or a calculation.
static bool changes_number(const char *rest) {
    static const char *const words[] = {"or ",    "to ",     "maybe ",   "times ", "plus ",
                                        "minus ", "hundred", "thousand", "million"};
    for (size_t i = 0; i < LENGTH(words); i++)
        if (string_starts_in_any_case(rest + (*rest == '('), words[i]))
            return true;
    return false;
}

Natural answer_number(const char *text) {
    text += strspn(text, "( ");
    size_t length = strspn(text, "0123456789,_");
    const char *rest = text + length + strspn(text + length, "). ");
    bool is_remark = rest > text + length && (*rest == '(' || string_starts(rest, "# ") ||
                                              (ascii_is_letter(*rest) && ascii_is_letter(rest[1])));
    if (!ascii_is_digit(*text) || (*rest && !is_remark) || changes_number(rest))
        return NULL;
    Text digits = {0};
    for (size_t i = 0; i < length; i++)
        text_add_bytes(&digits, text + i, ascii_is_digit(text[i]));
    return natural_parse(text_string(&digits));
}

const char *answer_word(const char *text) {
    static const char *const reasons[] = {" because ", " since ", " ("};
    text += string_starts(text, "in ") ? strlen("in ") : 0;
    size_t length = strlen(text);
    for (size_t i = 0; i < LENGTH(reasons); i++) {
        const char *reason = strstr(text, reasons[i]);
        if (reason && !string_starts(reason, " (or "))
            length = MIN(length, (size_t)(reason - text));
    }
    return string_slice(text, length - (length && text[length - 1] == ','));
}

// The name that the entry tries to define, or NULL.
static const Symbol *name_of(Span entry) {
    Tokens tokens = tokens_of(entry);
    TokenKind second = tokens_after_next(&tokens);
    return tokens.next.kind == TOKEN_NAME && (second == TOKEN_EQUALS || second == TOKEN_COLON) &&
                   span_has_token(entry, TOKEN_EQUALS)
               ? tokens.next.name
               : NULL;
}

bool entry_has_signature(Span entry) {
    Tokens tokens = tokens_of(entry);
    return tokens_after_next(&tokens) == TOKEN_COLON;
}

const Problem *entry_second_definition(Span entry) {
    size_t depth = 0;
    bool is_in_body = false;
    bool is_function = false; // then `and` is the connective
    for (Token token; (token = lexer_next(&entry)).kind != TOKEN_END;) {
        // After these words, `x = 0` is more likely meant as a comparison or a local definition.
        if (token.kind == TOKEN_IF || token.kind == TOKEN_LET)
            return NULL;
        depth += token_opens(token.kind);
        depth -= depth && token_closes(token.kind);
        is_in_body |= token.kind == TOKEN_EQUALS;
        is_function |= token.kind == TOKEN_LAMBDA;
        bool separates = token.kind == TOKEN_COMMA || entry.source->text[token.span.start] == ';' ||
                         (token.kind == TOKEN_AND && !is_function);
        if (!is_in_body || depth || !separates)
            continue;
        Tokens rest = tokens_of(entry);
        if (rest.next.kind == TOKEN_NAME && tokens_after_next(&rest) == TOKEN_EQUALS)
            return problem_new(
                PROBLEM_USAGE, rest.next.span,
                "this line does not define %s, because each definition needs a line of "
                "its own",
                rest.next.name->text);
    }
    return NULL;
}

// As `8`, `r0`, `(if)` and `beta-first.` are, and `(not` and `\x.` are not.
static bool is_word(Span definition, const Problem *problem) {
    const char *text = answer_text(definition);
    if (!strchr(text, '(') || string_starts(text, "in ")) // otherwise it may be an application
        text = answer_word(text);
    bool is_lone_if =
        span_has_token(definition, TOKEN_IF) && !span_has_token(definition, TOKEN_THEN);
    return problem->class <= PROBLEM_SCOPE && *text && !entry_has_signature(definition) &&
           (answer_number(text)          ? true
            : string_starts(text, "if ") ? is_lone_if
                                         : !strpbrk(text, " \\<#") && !strstr(text, "λ") &&
                                               !strchr(text, '(') == !strchr(text, ')'));
}

// The environment with the entry's draft; NULL if it has none.
static const Environment *with_draft(const Session *session, Span entry, const Problem *problem) {
    const Symbol *name = name_of(entry);
    if (!name || problem->class > PROBLEM_MODAL)
        return NULL;
    const Environment *environment = session->state.environment;
    Scope scope = environment_scope_with_drafts(environment);
    entry.start = tokens_of(entry).next.span.start;
    Draft draft = {name,
                   NULL,
                   span_trim(entry),
                   scope,
                   problem,
                   scope_definition(&scope, name),
                   is_word(entry, problem)};
    // A slip of the keyboard must not cost the answer that the name has already.
    if (problem->class == PROBLEM_SYNTAX && !draft.is_word && environment_answer(environment, name))
        return NULL;
    return environment_define(environment,
                              (Change){NAMESPACE_DRAFT, name, memory_copy(&draft, sizeof draft),
                                       draft.definition, .origin = session->origin});
}

bool draft_is_malformed(const Draft *draft) {
    return draft->problem->class == PROBLEM_SYNTAX && !draft->is_word;
}

static void announce(Session *session, const Change *change) {
    const Draft *draft = change->meaning;
    const char *unknown = problem_detail_of(draft->problem, "name");
    const Problem *second = entry_second_definition(draft->definition);
    if (second || draft_is_malformed(draft))
        warn(session, second ? second : draft->problem);
    if (session->quiet)
        return;
    if (session->json)
        emit(session, change_json(change));
    else
        say(session, "%s is kept as you wrote it%s", styled(STYLE_DEFINITION, draft->name->text),
            draft->problem->cause ? "; no type was found for it, and :why explains"
            : draft_is_malformed(draft) || !strpbrk(answer_text(draft->definition), "\\(") ||
                    draft->is_word
                ? ""
            : unknown ? string_format(", with %s as a free variable", unknown)
                      : string_format(", though %s", draft->problem->message));
}

typedef struct {
    Session *session;
    Span definition;
} Answer;

static void define(void *argument) {
    const Answer *answer = argument;
    Entry entry = parse_entry(answer->definition);
    enter_definition(answer->session, &entry);
}

void drafts_enter_answer(Session *session, Span definition) {
    if (!name_of(definition))
        fail(PROBLEM_USAGE, definition,
             "expected a name, `=` and the answer, as in :answer verdict = P");
    const Problem *problem = protect(define, &(Answer){session, definition});
    if (!problem)
        return;
    const Environment *environment = with_draft(session, definition, problem);
    if (!environment)
        problem_raise(problem);
    limit_check_kept();
    session_change(session, environment);
    session->state.refusal = problem->cause ? problem : NULL;
    announce(session, environment->latest);
}

bool drafts_are_asked_for(const Session *session, const Symbol *name) {
    const Table *wanted = session->state.studying.text_names;
    return wanted && table_get(wanted, name);
}

bool drafts_take_failure(Session *session, Span entry, const Problem *problem) {
    const Environment *environment = with_draft(session, entry, problem);
    if (!environment)
        return false;
    const Draft *draft = environment->latest->meaning;
    // If it replaces an answer that was kept, then :undo must bring that one back.
    const Change *replaced = environment_answer(session->state.environment, draft->name);
    if (replaced && replaced->space == NAMESPACE_DRAFT)
        session_change(session, environment);
    else
        session->state.environment = environment;
    if (!drafts_are_asked_for(session, draft->name) || draft_is_malformed(draft))
        return false;
    announce(session, environment->latest);
    return true;
}

void drafts_hint(const Session *session, Problem *problem, Span entry) {
    const char *unknown = problem_detail_of(problem, "name");
    Scope scope = session_scope_with_drafts(session);
    const Problem *second = name_of(entry) ? entry_second_definition(entry) : NULL;
    if (second) {
        problem->hints.count = 0;
        problem_hint(problem, "%s", second->message);
    } else if (unknown && !problem_detail_of(problem, "claim") && !entry_has_signature(entry) &&
               scope_draft(&scope, symbol(unknown))) {
        problem->hints.count = 0;
        problem_hint(problem,
                     "its definition failed or was only kept as an answer; :info %s shows it",
                     unknown);
    } else if (name_of(entry) && is_word(entry, problem)) {
        problem_hint(problem, "if this answers an exercise, write :answer %s = %s",
                     name_of(entry)->text, answer_text(entry));
    }
}

void drafts_keep_past_undo(Session *session, const Undo *undo) {
    Changes failed = environment_since(session->state.environment, undo->last);
    Session silent = *session;
    silent.state.environment = undo->environment;
    silent.collected = NEW(Problems);
    for (size_t i = 0; i < failed.count; i++) {
        const Change *change = failed.items[i];
        if (change->space != NAMESPACE_DRAFT || !change->meaning)
            continue;
        // One that would now succeed stays undefined, since the user saw it fail.
        const Environment *before = silent.state.environment;
        const Problem *problem = protect(define, &(Answer){&silent, change->text});
        const Environment *with = problem ? with_draft(&silent, change->text, problem) : NULL;
        silent.state.environment = with ? with : before;
    }
    session->state.environment = silent.state.environment;
}
