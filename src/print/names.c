#include "print/names.h"

#include "base/limit.h"
#include "base/memory.h"
#include "base/unicode.h"

#include <string.h>

Names *names_new(View view) {
    return MAKE(Names, .view = view);
}

static bool is_ascii(const char *text) {
    while (*text && !(*text & 0x80))
        text++;
    return !*text;
}

static const Symbol *in_alphabet(const View *view, const Symbol *name) {
    if (view->unicode || is_ascii(name->text))
        return name;
    const char *ascii = unicode_to_ascii(name->text);
    return name->id ? symbol(ascii) : MAKE(Symbol, .text = ascii);
}

const Symbol *names_preferred(const Names *names, const Variable *variable) {
    const Symbol *given = table_get(&names->name_of, variable);
    return given ? given : in_alphabet(&names->view, variable->name);
}

static const Symbol *with_new_suffix(Names *names, const Table *taken, const Symbol *base,
                                     const char *separator) {
    size_t suffix = table_get_number(&names->next_suffix, base);
    const Symbol *name;
    do {
        name = symbol(string_format("%s%s%zu", base->text, separator, ++suffix));
    } while (table_get(taken, name) ||
             (names->view.scope && scope_definition(names->view.scope, name)));
    table_put_number(&names->next_suffix, base, suffix);
    return name;
}

static const Symbol *give(Names *names, Table *taken, const void *variable, const Symbol *name) {
    table_put(&names->name_of, variable, name);
    table_put(taken, name, name);
    return name;
}

const Symbol *names_free(Names *names, const Variable *variable) {
    const Symbol *name = names_preferred(names, variable);
    if (table_get(&names->name_of, variable))
        return name;
    bool is_copy = variable->origin != variable->id;
    if (is_copy || table_get(&names->taken, name))
        name = with_new_suffix(names, &names->taken, name, is_copy ? "_" : "");
    return give(names, &names->taken, variable, name);
}

const Symbol *names_type_variable(Names *names, const TypeVariable *variable) {
    const Symbol *name = table_get(&names->name_of, variable);
    if (name)
        return name;
    name = variable->name ? in_alphabet(&names->view, variable->name) : NULL;
    while (!name || table_get(&names->types_taken, name) ||
           (names->view.scope && scope_abbreviation(names->view.scope, name)))
        name = type_letter(names->next_letter++, names->view.unicode);
    return give(names, &names->types_taken, variable, name);
}

const char *names_spell(const View *view, const char *name) {
    const char *bar = view->unicode ? strrchr(name, '_') : NULL;
    if (!bar || bar == name || !bar[1] || bar[1 + strspn(bar + 1, "0123456789")])
        return name;
    return string_format("%.*s%s", (int)(bar - name), name, view_subscript(view, bar + 1));
}

bool names_definition_is_visible(const View *view, const Variable *name) {
    const Definition *definition = view->scope ? scope_definition(view->scope, name->name) : NULL;
    return definition && definition->name == name;
}

typedef struct {
    Names *names;
    Table in_scope;
    Table seen;
    VECTOR(const Derivation *) definitions;
    VECTOR(const Variable *) later; // the copies, which must avoid every binder's name

} Naming;

static void name_binders(Naming *naming, const Derivation *derivation, bool is_start) {
    limit_poll();
    Names *names = naming->names;
    const Step *step = derivation_step(derivation);
    if (step->definition && !is_start) {
        if (!table_get(&naming->seen, derivation))
            PUSH(naming->definitions, derivation);
        table_put(&naming->seen, derivation, derivation);
        table_put(&names->taken, step->definition->defined.name->name, derivation);
        return;
    }
    const Symbol *bound = NULL;
    if (step->rule == RULE_ARROW_INTRO) {
        bound = names_preferred(names, step->variable);
        if (table_get(&naming->in_scope, bound))
            bound = with_new_suffix(names, &names->taken, bound, "");
        table_put(&naming->in_scope, give(names, &names->taken, step->variable, bound), bound);
    }
    for (size_t i = 0; i < step->count && step->rule == RULE_MULTIPLEXOR; i++)
        PUSH(naming->later, step->copies[i]);
    for (size_t i = 0; i < step->count && step->rule == RULE_FORALL_INTRO; i++)
        names_type_variable(names, step->quantified[i]);
    for (unsigned i = 0; i < step->premise_count; i++)
        name_binders(naming, step->premises[i], false);
    if (bound)
        table_put(&naming->in_scope, bound, NULL);
}

Names *names_for_derivation(View view, const Derivation *derivation) {
    Naming naming = {.names = names_new(view)};
    Context context = derivation_step(derivation)->context;
    for (size_t i = 0; i < context_count(context); i++) {
        const Symbol *name = names_free(naming.names, context_at(context, i)->variable);
        table_put(&naming.in_scope, name, name);
    }
    name_binders(&naming, derivation, true);
    naming.in_scope = (Table){0}; // definitions are closed
    for (size_t i = 0; i < naming.definitions.count; i++)
        name_binders(&naming, naming.definitions.items[i], true);
    for (size_t i = 0; i < naming.later.count; i++)
        names_free(naming.names, naming.later.items[i]);

    return naming.names;
}
