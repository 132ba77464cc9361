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

static const Map *with(const Map *map, const Symbol *name, const void *meaning) {
    return meaning ? map_put(map, name->id, meaning, 0) : map_remove(map, name->id);
}

Scope scope_with_definition(Scope scope, const Symbol *name, const Definition *definition) {
    return (Scope){with(scope.definitions, name, definition), scope.abbreviations};
}

Scope scope_with_abbreviation(Scope scope, const Symbol *name, const Abbreviation *abbreviation) {
    return (Scope){scope.definitions, with(scope.abbreviations, name, abbreviation)};
}
