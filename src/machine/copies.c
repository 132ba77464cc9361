#include "machine/copies.h"

#include "base/limit.h"
#include "base/map.h"
#include "base/memory.h"
#include "base/table.h"
#include "base/text.h"
#include "base/unicode.h"

#include <string.h>

struct CopyNames {
    Table counter_of;  // name → 1 + its counter
    Table by_spelling; // the same, by its spelling in ASCII, which is how JSON shows it
    Table skipped;     // spelling of x → Map of the k for which the program has x_k
};

static void note_name(CopyNames *names, const Symbol *name) {
    if (table_get_number(&names->counter_of, name))
        return;
    const Symbol *spelling = symbol(unicode_to_ascii(name->text));
    if (!table_get_number(&names->by_spelling, spelling))
        table_put_number(&names->by_spelling, spelling, names->by_spelling.count + 1);
    table_put_number(&names->counter_of, name, table_get_number(&names->by_spelling, spelling));

    const char *bar = strrchr(spelling->text, '_');
    uint64_t number;
    if (bar && bar[1] != '0' && string_to_number(bar + 1, &number) && number < UINT64_MAX) {
        const Symbol *base = symbol_of_bytes(spelling->text, (size_t)(bar - spelling->text));
        table_put(&names->skipped, base,
                  map_put(table_get(&names->skipped, base), number, MAKE(uint64_t, number), 0));
    }
}

static void note_term(CopyNames *names, const Term *term, Table *definitions) {
    limit_poll();
    if (term->kind == TERM_DEFINED) {
        if (table_get(definitions, term))
            return;
        table_put(definitions, term, term);
        note_name(names, term->defined.name->name);
        note_term(names, term->defined.body, definitions);
        return;
    }
    if (term->kind == TERM_LAMBDA)
        note_name(names, term->lambda.binder->name);
    for (unsigned i = 0; i < term_part_count(term); i++)
        note_term(names, term_part(term, i), definitions);
}

const CopyNames *copy_names_of(const Term *program) {
    CopyNames *names = NEW(CopyNames);
    note_term(names, program, &(Table){0});
    return names;
}

size_t copy_names_counters(const CopyNames *names) {
    return names->by_spelling.count;
}

size_t copy_names_counter_of(const CopyNames *names, const Variable *binder) {
    return table_get_number(&names->counter_of, binder->name) - 1;
}

bool copy_names_in_program(const CopyNames *names, const Symbol *name) {
    return table_get_number(&names->counter_of, name) != 0;
}

const char *copy_name(const CopyNames *names, const Variable *binder, Tally copy) {
    const Map *skipped = table_get(&names->skipped, symbol(unicode_to_ascii(binder->name->text)));
    for (size_t i = 0;
         i < map_count(skipped) && *(const uint64_t *)map_at(skipped, i) <= tally_saturated(copy);
         i++)
        copy.small++;
    return string_format("%s_%s", binder->name->text, natural_digits(tally_value(copy)));
}
