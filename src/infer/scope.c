#include "infer/scope.h"

#include "base/memory.h"
#include "infer/abbreviation.h"
#include "syntax/parse.h"

Scope scope_initial(void) {
    static const char *const built_in[] = {
        "type N[i] = forall a. !^i (a -o a) -o a -o a",
        "type S[i] = forall a. !^i (B -o a -o a) -o a -o a",
    };
    static Scope initial;
    if (initial.abbreviations)
        return initial;
    Scope scope = {0};
    for (size_t i = 0; i < LENGTH(built_in); i++) {
        Entry entry = parse_entry(source_whole(source_new(NULL, built_in[i])));
        scope =
            scope_with_abbreviation(scope, entry.name.symbol, abbreviation_define(&scope, &entry));
    }
    return initial = scope;
}

const Definition *scope_definition(const Scope *scope, const Symbol *name) {
    return map_get(scope->definitions, name->id);
}

const Abbreviation *scope_abbreviation(const Scope *scope, const Symbol *name) {
    return map_get(scope->abbreviations, name->id);
}

static const Map *with(const Map *map, uint64_t key, const void *meaning) {
    return meaning ? map_put(map, key, meaning, 0) : map_remove(map, key);
}
Scope scope_with_definition(Scope scope, const Symbol *name, const Definition *definition) {
    scope.definitions = with(scope.definitions, name->id, definition);
    return scope;
}
static const Map *with_in_form(const Map *by_form, const Abbreviation *like,
                               const Abbreviation *meaning) {
    return like ? with(by_form, like->form,
                       with(map_get(by_form, like->form), like->name->id, meaning))
                : by_form;
}

Scope scope_with_abbreviation(Scope scope, const Symbol *name, const Abbreviation *abbreviation) {
    scope.by_form = with_in_form(scope.by_form, scope_abbreviation(&scope, name), NULL);
    scope.by_form = with_in_form(scope.by_form, abbreviation, abbreviation);
    scope.abbreviations = with(scope.abbreviations, name->id, abbreviation);
    return scope;
}
const Draft *scope_draft(const Scope *scope, const Symbol *name) {
    const Draft *draft = map_get(scope->drafts, name->id);
    return draft && (draft->value || draft->covers == scope_definition(scope, name)) ? draft : NULL;
}

Scope scope_with_draft(Scope scope, const Symbol *name, const Draft *draft) {
    scope.drafts = with(scope.drafts, name->id, draft);
    return scope;
}

Scope scope_with_value(Scope scope, const Symbol *name, Expr value) {
    return scope_with_draft(scope, name,
                            MAKE(Draft, name, .value = memory_copy(&value, sizeof value)));
}

const char *draft_name(const void *draft) {
    return ((const Draft *)draft)->name->text;
}
