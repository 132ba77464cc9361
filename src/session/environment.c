#include "session/environment.h"

#include "base/limit.h"
#include "base/memory.h"
#include "base/table.h"
#include "base/text.h"
#include "syntax/tokens.h"

#include <string.h>

const Environment *environment_empty(void) {
    return MAKE(Environment, .scope = scope_initial());
}

const Change *environment_find(const Environment *environment, Namespace space,
                               const Symbol *name) {
    return map_get(environment->current[space], name->id);
}

Scope environment_scope_with_drafts(const Environment *environment) {
    Scope scope = environment->scope;
    scope.drafts = environment->drafts;
    return scope;
}

const Change *environment_answer(const Environment *environment, const Symbol *name) {
    Scope scope = environment_scope_with_drafts(environment);
    return environment_find(environment,
                            scope_draft(&scope, name) ? NAMESPACE_DRAFT : NAMESPACE_TERM, name);
}

const Change *environment_rival(const Environment *environment, const Change *change) {
    return change->space == NAMESPACE_TERM || change->space == NAMESPACE_DRAFT
               ? environment_answer(environment, change->name)
               : environment_find(environment, change->space, change->name);
}

static const Environment *record(const Environment *old, Change change, bool forgets) {
    change.covers = environment_find(old, change.space, change.name);
    change.earlier = old->latest;
    change.scope = old->scope;
    change.number = old->latest ? old->latest->number + 1 : 1;
    Environment *next = memory_copy(old, sizeof *old);
    next->latest = memory_copy(&change, sizeof change);

    const Change *in_force = forgets ? change.covers->covers : next->latest;
    const Map **current = &next->current[change.space];
    *current = in_force ? map_put(*current, change.name->id, in_force, 0)
                        : map_remove(*current, change.name->id);
    Scope initial = scope_initial();
    if (change.space == NAMESPACE_TERM)
        next->scope =
            scope_with_definition(old->scope, change.name, in_force ? in_force->meaning : NULL);
    else if (change.space == NAMESPACE_TYPE)
        next->scope = scope_with_abbreviation(old->scope, change.name,
                                              in_force ? in_force->meaning
                                                       : scope_abbreviation(&initial, change.name));
    else if (change.space == NAMESPACE_DRAFT)
        next->drafts = scope_with_draft(environment_scope_with_drafts(old), change.name,
                                        in_force ? in_force->meaning : NULL)
                           .drafts;
    return next;
}

const Environment *environment_define(const Environment *environment, Change change) {
    return record(environment, change, false);
}

const Environment *environment_forget(const Environment *environment, const Change *change) {
    return record(environment, (Change){.space = change->space, .name = change->name}, true);
}

const Environment *environment_without_files(const Environment *environment) {
    for (const Change *change = environment->latest; change; change = change->earlier)
        if (change->origin == ORIGIN_FILE &&
            environment_find(environment, change->space, change->name) == change)
            environment = environment_forget(environment, change);
    Environment *next = memory_copy(environment, sizeof *next);
    next->files = NULL;
    return next;
}

static const LoadedFile *without(const LoadedFile *files, const char *path) {
    if (!files)
        return NULL;
    return string_equal(files->path, path)
               ? files->earlier
               : MAKE(LoadedFile, files->path, without(files->earlier, path));
}

const Environment *environment_with_file(const Environment *environment, const char *path) {
    Environment *next = memory_copy(environment, sizeof *next);
    next->files = MAKE(LoadedFile, path, without(environment->files, path));
    return next;
}

Changes environment_since(const Environment *environment, const Change *last_left_out) {
    size_t first = last_left_out ? last_left_out->number : 0;
    size_t count = environment->latest ? environment->latest->number - first : 0;
    Changes changes = {NEW_ARRAY(const Change *, count), count, count};
    for (const Change *change = environment->latest; count; change = change->earlier)
        changes.items[--count] = change;
    return changes;
}

static bool is_visible(const Environment *environment, const Change *change) {
    return change == (change->space == NAMESPACE_DRAFT
                          ? environment_answer(environment, change->name)
                          : environment_find(environment, change->space, change->name));
}

Changes environment_visible(const Environment *environment) {
    Changes all = environment_since(environment, NULL);
    Changes visible = {0};
    for (size_t i = 0; i < all.count; i++)
        if (is_visible(environment, all.items[i]))
            PUSH(visible, all.items[i]);
    return visible;
}

// A claim that needs a type falls back from a draft on the definition below it. That must be the
// user's own too, so the draft is made again above it.
static const Environment *with_own_below(const Environment *environment, const Change *failed) {
    const Environment *without = environment;
    const Change *below;
    while ((below = environment_find(without, NAMESPACE_TERM, failed->name)) &&
           below->origin == ORIGIN_LESSON)
        without = environment_forget(without, below);
    if (without == environment || !below || below->origin == ORIGIN_PRELUDE)
        return environment;
    Draft *draft = memory_copy(failed->meaning, sizeof *draft);
    draft->covers = below->meaning;
    Change again = *failed;
    again.meaning = draft;
    return environment_define(without, again);
}

const Environment *environment_with_own_uncovered(const Environment *environment) {
    Changes visible = environment_visible(environment);
    for (size_t i = 0; i < visible.count; i++) {
        const Environment *without = environment;
        const Change *top;
        while ((top = environment_rival(without, visible.items[i])) && top->origin == ORIGIN_LESSON)
            without = environment_forget(without, top);
        if (top && top->origin != ORIGIN_PRELUDE)
            environment = top->space == NAMESPACE_DRAFT ? with_own_below(without, top) : without;
    }
    return environment;
}

// The file may have been indented as a whole, and this text must start in column 0.
static void add_unindented(Text *result, Span text, size_t margin) {
    for (Span line; span_next_line(&text, &line);) {
        line.start += (uint32_t)MIN(strspn(span_text(line), " \t"), margin);
        text_format(result, "%s\n", span_text(line));
    }
}

static const char *commented_entry(const Change *change, const char *command) {
    Span first_line = span_line(change->text);
    Span comments = {first_line.source, first_line.start, first_line.start};
    while (comments.start > 0) {
        Span line = span_line((Span){comments.source, comments.start - 1, comments.start - 1});
        if (!string_starts(span_text(span_trim(line)), "--"))
            break;
        comments.start = line.start;
    }
    size_t margin = strspn(first_line.source->text + first_line.start, " \t");
    Text result = {0};
    add_unindented(&result, comments, margin);
    text_add(&result, command);
    add_unindented(&result, change->text, margin);
    return string_slice(text_string(&result), result.length - 1);
}

bool change_has_text_of(const Change *a, const Change *b) {
    return string_equal(written_text(a->text), written_text(b->text));
}

const char *change_source(const Change *change) {
    return commented_entry(change, change->space == NAMESPACE_DRAFT ? ":answer " : "");
}

// N_2 may be N with an index.
static const Symbol *without_subscript(const Symbol *name) {
    const char *bar = strrchr(name->text, '_');
    return bar ? symbol_of_bytes(name->text, (size_t)(bar - name->text)) : name;
}

const Symbol *change_outdated_type(const Change *change, Span part, const Scope *now) {
    for (Token token; (token = lexer_next(&part)).kind != TOKEN_END;) {
        for (int stem = 0; stem < 2 && token.kind == TOKEN_NAME; stem++) {
            const Symbol *name = stem ? without_subscript(token.name) : token.name;
            if (scope_abbreviation(&change->scope, name) != scope_abbreviation(now, name))
                return name;
        }
    }
    return NULL;
}

static void note_mentions(Table *first_mention, const Change *change) {
    Span rest = change->text;
    for (Token token; (token = lexer_next(&rest)).kind != TOKEN_END;) {
        if (token.kind != TOKEN_NAME)
            continue;
        table_put_number(first_mention, token.name, change->number);
        table_put_number(first_mention, without_subscript(token.name), change->number);
    }
}

// The names of the drafts that another draft is made of.
static Table parts_of_drafts(Changes changes) {
    Table parts = {0};
    for (size_t i = 0; i < changes.count; i++) {
        const Draft *draft =
            changes.items[i]->space == NAMESPACE_DRAFT ? changes.items[i]->meaning : NULL;
        Span rest = draft ? draft->definition : NOWHERE;
        for (Token token; draft && (token = lexer_next(&rest)).kind != TOKEN_END;)
            if (token.kind == TOKEN_NAME && token.span.start > draft->definition.start &&
                scope_draft(&draft->scope, token.name))
                table_put(&parts, token.name, draft);
    }
    return parts;
}

// A lesson runs its examples again each time that the student turns back.
static bool is_run_again(const Change *example, const Change *later) {
    return example->origin == ORIGIN_LESSON && later->origin == ORIGIN_LESSON &&
           later->space == example->space &&
           string_equal(span_text(later->text), span_text(example->text));
}

// The history is written out as it happened, which gives every name the meanings it had. A
// definition that was forgotten is left out, unless one that is kept mentioned it meanwhile. Most
// drafts are slips that were put right, so one is kept only if a claim could still reach it.
Changes environment_saved(const Environment *environment) {
    Changes all = environment_since(environment, NULL);
    Table parts = parts_of_drafts(all);
    bool *kept = NEW_ARRAY(bool, all.count + 1);
    Table forgotten_at = {0};
    Table first_mention = {0};
    for (const Change *change = environment->latest; change; change = change->earlier) {
        if (change->space == NAMESPACE_DRAFT) {
            kept[change->number] =
                is_visible(environment, change) || table_get(&parts, change->name);
            if (kept[change->number] && change->meaning)
                note_mentions(&first_mention, change);
            continue;
        }
        if (!change->meaning) {
            table_put_number(&forgotten_at, change->covers, change->number);
            continue;
        }
        size_t forgotten = table_get_number(&forgotten_at, change);
        size_t mentioned = table_get_number(&first_mention, change->name);
        if (!forgotten && mentioned && !table_get_number(&forgotten_at, all.items[mentioned - 1]) &&
            is_run_again(change, all.items[mentioned - 1]))
            continue;
        kept[change->number] = kept[forgotten] =
            !forgotten || change->origin == ORIGIN_PRELUDE || (mentioned && mentioned < forgotten);
        if (kept[change->number])
            note_mentions(&first_mention, change);
    }
    Changes saved = {0};
    for (size_t i = 0; i < all.count; i++)
        if (kept[all.items[i]->number] && all.items[i]->origin != ORIGIN_PRELUDE)
            PUSH(saved, all.items[i]);
    return saved;
}

const char *namespace_word(Namespace space) {
    return space == NAMESPACE_TYPE ? "type " : space == NAMESPACE_DRAFT ? "answer " : "";
}

const char *change_entry(const Change *change) {
    return change->meaning
               ? change_source(change)
               : string_format(":forget %s%s", namespace_word(change->space), change->name->text);
}
