#include "export/glossary.h"

#include "base/limit.h"
#include "base/memory.h"
#include "machine/readout.h"
#include "print/judgement.h"
#include "print/term.h"
#include "print/type.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    const char *name;
    const char *meaning;
    size_t number; // in the order of making
    bool is_defined;
    // The meaning without any name. That of a term or a context is worked out only when it is
    // needed.
    const char *in_full;
    const Derivation *derivation;
    const Context *context;
} Gloss;

typedef VECTOR(Gloss *) Glosses;

typedef struct {
    const Gloss *gloss;
    Lines assumptions;
} NamedContext;

// A subject in which some subterms are names. As on a blackboard, a binder captures in those.
typedef struct {
    const Term *term;
    bool has_open_name; // such a name may stand for a term with free variables
} Sketch;

struct Glossary {
    Names *names;
    size_t longest;
    size_t longest_term;
    Table by_meaning;
    Table by_name;
    Table counts; // by letter
    Table sketches;
    VECTOR(NamedContext) contexts;
};

Glossary *glossary_new(Names *names, size_t longest, size_t longest_term) {
    return MAKE(Glossary, .names = names, .longest = longest, .longest_term = longest_term);
}

static Gloss *new_gloss(Glossary *glossary, const char *name, const char *meaning) {
    Gloss *gloss =
        MAKE(Gloss, styled(STYLE_HINT, name), meaning, .number = glossary->by_name.count);
    table_put(&glossary->by_name, symbol(name), gloss);
    return gloss;
}

static Gloss *gloss_for(Glossary *glossary, const char *letter, const char *meaning) {
    Gloss *known = table_get(&glossary->by_meaning, symbol(meaning));
    if (known)
        return known;
    size_t number = table_get_number(&glossary->counts, symbol(letter)) + 1;
    table_put_number(&glossary->counts, symbol(letter), number);
    const char *name = string_format(
        "%s%s", letter, view_subscript(&glossary->names->view, string_format("%zu", number)));
    Gloss *gloss = new_gloss(glossary, name, meaning);
    table_put(&glossary->by_meaning, symbol(meaning), gloss);
    return gloss;
}

const char *glossary_text(Glossary *glossary, const char *text) {
    return style_width(text) > 2 * glossary->longest_term ? gloss_for(glossary, "M", text)->name
                                                          : text;
}

static const char *short_part(Glossary *glossary, const char *letter, const char *start,
                              const char *end) {
    const char *text = string_slice(start, (size_t)(end - start));
    size_t longest = *letter == 'M' ? glossary->longest_term : glossary->longest;
    return style_width(text) > longest ? gloss_for(glossary, letter, text)->name : text;
}

// No type holds a colon, so the last one ends the term.
const char *glossary_sequent(Glossary *glossary, const char *text) {
    const char *turnstile = strstr(text, "⊢ ");
    const char *colon = strrchr(text, ':');
    if (!turnstile || !colon || colon < turnstile)
        return text;
    const char *context = short_part(glossary, "Γ", text, turnstile - (turnstile > text));
    const char *term = short_part(glossary, "M", turnstile + strlen("⊢ "), colon - 1);
    const char *type = short_part(glossary, "T", colon + 2, colon + strlen(colon));
    return join_judgement(&glossary->names->view, context, term, type, 0);
}

// Adds those that the text names and the list lacks.
static void add_named(const Glossary *glossary, const char *text, Glosses *list) {
    for (StyleReader reader = {.rest = text}; style_next_run(&reader);) {
        Gloss *gloss =
            style_is_open(&reader, STYLE_HINT)
                ? table_get(&glossary->by_name, symbol_of_bytes(reader.run, reader.length))
                : NULL;
        for (size_t i = 0; i < list->count && gloss; i++)
            gloss = list->items[i] == gloss ? NULL : gloss;
        if (gloss)
            PUSH(*list, gloss);
    }
}

void glossary_define(Glossary *glossary, const char *text, Lines *definitions) {
    Glosses named = {0};
    add_named(glossary, text, &named);
    for (size_t i = 0; i < named.count; i++) {
        Gloss *gloss = named.items[i];
        if (!gloss->is_defined)
            PUSH(*definitions, string_format("%s = %s", gloss->name, gloss->meaning));
        gloss->is_defined = true;
    }
}

static const char *in_full(const Glossary *glossary, Gloss *gloss) {
    if (!gloss->in_full && gloss->derivation)
        gloss->in_full = render_term(glossary->names, derivation_subject(gloss->derivation));
    if (!gloss->in_full && gloss->context)
        gloss->in_full = render_context(glossary->names, *gloss->context);
    return gloss->in_full ? gloss->in_full : gloss->meaning;
}

// `rest` is @[x := N] after an m-context, and [FRAME] after a B-context, whose hole it fills.
static const char *extended(const char *earlier, const char *rest) {
    const char *hole = strstr(earlier, "◦");
    if (*rest == '@' && string_ends(earlier, "]"))
        return string_format("%.*s, %s", (int)strlen(earlier) - 1, earlier, rest + 2);
    return *rest == '[' && hole && !strstr(earlier, "…")
               ? string_format("%.*s(%.*s)%s", (int)(hole - earlier), earlier,
                               (int)strlen(rest) - 2, rest + 1, hole + strlen("◦"))
               : string_format("…%s", rest);
}

void glossary_learn(Glossary *glossary, Lines definitions) {
    for (size_t i = 0; i < definitions.count; i++) {
        const char *equals = strstr(definitions.items[i], " = ");
        const char *name = equals
                               ? style_plain(string_slice(definitions.items[i],
                                                          (size_t)(equals - definitions.items[i])))
                               : NULL;
        if (!name || table_get(&glossary->by_name, symbol(name)))
            continue;
        Gloss *gloss = new_gloss(glossary, name, equals + strlen(" = "));
        StyleReader reader = {.rest = gloss->meaning};
        if (!style_next_run(&reader) || !style_is_open(&reader, STYLE_HINT))
            continue;
        Gloss *earlier = table_get(&glossary->by_name, symbol_of_bytes(reader.run, reader.length));
        gloss->in_full = extended(earlier ? in_full(glossary, earlier) : "", reader.rest + 1);
        if (style_width(gloss->in_full) > 2 * glossary->names->view.width)
            gloss->in_full = extended("", reader.rest + 1);
        gloss->meaning = earlier ? gloss->meaning : gloss->in_full;
    }
}

typedef struct {
    size_t number;
    const char *text;
} Explained;

static int by_number(const void *left, const void *right) {
    size_t a = ((const Explained *)left)->number;
    size_t b = ((const Explained *)right)->number;
    return (a > b) - (a < b);
}

Lines glossary_for(Glossary *glossary, const char *text) {
    enum { MOST_FURTHER_NAMES = 3 };
    size_t line = glossary->names->view.width * 4 / 5;
    Glosses named = {0};
    add_named(glossary, text, &named);
    size_t most = named.count + MOST_FURTHER_NAMES;
    VECTOR(Explained) entries = {0};
    for (size_t i = 0; i < named.count; i++) {
        Gloss *gloss = named.items[i];
        const char *meaning = gloss->meaning;
        size_t before = named.count;
        add_named(glossary, meaning, &named);
        const char *whole = named.count > before ? in_full(glossary, gloss) : NULL;
        if (whole &&
            (named.count > most || (style_width(whole) <= line && !string_starts(whole, "…")))) {
            named.count = before;
            meaning = whole;
        }
        PUSH(entries,
             ((Explained){gloss->number, string_format("%s = %s", gloss->name,
                                                       style_clip(meaning, 2 * line, "…"))}));
    }
    if (entries.count)
        qsort(entries.items, entries.count, sizeof *entries.items, by_number);
    Lines definitions = {0};
    for (size_t i = 0; i < entries.count; i++)
        PUSH(definitions, entries.items[i].text);
    return definitions;
}

static const Type *short_type(Glossary *glossary, const Type *type, bool may_name_whole) {
    limit_poll();
    Names *names = glossary->names;
    if (type->size <= 3 ||
        (!type->loose && style_width(render_type(names, modal_linear(type))) <= glossary->longest &&
         may_name_whole))
        return type;
    const Type *original = type;
    if (type->kind == TYPE_ARROW) {
        // Names are numbered as they are made, so the order must not be left to the compiler.
        const Type *result = short_type(glossary, type->arrow.result, true);
        type = type_arrow((Modal){type->arrow.domain.bangs,
                                  short_type(glossary, type->arrow.domain.linear, true)},
                          result);
    } else {
        type = type_forall(type->forall.binder, short_type(glossary, type->forall.body, true));
    }
    const char *text =
        type->loose
            ? ""
            : (may_name_whole ? render_type : render_type_spelt_out)(names, modal_linear(type));
    if (style_width(text) <= (may_name_whole ? 1 : 2) * glossary->longest)
        return type;
    const TypeVariable *variable = type_variable_new(NULL);
    Gloss *gloss = gloss_for(glossary, "T", text);
    gloss->in_full = gloss->in_full ? gloss->in_full : render_type(names, modal_linear(original));
    table_put(&names->name_of, variable, MAKE(Symbol, .text = gloss->name));
    return type_free(variable);
}

static const char *type_text(void *glossary, Modal type) {
    return render_type(((Glossary *)glossary)->names,
                       (Modal){type.bangs, short_type(glossary, type.linear, true)});
}

// Those of `all` that are not in `part`; false if some of `part` is not in `all`.
static bool subtract(Lines all, Lines part, Lines *rest) {
    size_t matched = 0;
    for (size_t i = 0; i < all.count; i++) {
        if (matched < part.count && string_equal(all.items[i], part.items[matched]))
            matched++;
        else
            PUSH(*rest, all.items[i]);
    }
    return matched == part.count;
}

static const char *context_text(Glossary *glossary, Context context) {
    enum { RECENT = 12 };
    Lines assumptions = render_assumptions(glossary->names, context, type_text, glossary);
    const char *text = lines_join(assumptions, ", ");
    for (size_t i = glossary->contexts.count; i-- > 0 && i + RECENT >= glossary->contexts.count &&
                                              style_width(text) > glossary->longest;) {
        Lines rest = {0};
        PUSH(rest, glossary->contexts.items[i].gloss->name);
        if (subtract(assumptions, glossary->contexts.items[i].assumptions, &rest) &&
            style_width(lines_join(rest, ", ")) < style_width(text))
            text = lines_join(rest, ", ");
    }
    if (style_width(text) <= glossary->longest + glossary->longest / 4)
        return text;
    Gloss *gloss = gloss_for(glossary, "Γ", text);
    gloss->context = memory_copy(&context, sizeof context);
    PUSH(glossary->contexts, ((NamedContext){gloss, assumptions}));
    return gloss->name;
}

static const Term *bound_if(const Term *variable, uint32_t depth, void *step) {
    return variable->variable == ((const Step *)step)->variable ? term_bound(depth) : variable;
}

static const Term *merged_if(const Term *variable, uint32_t depth, void *merged) {
    (void)depth;
    const Term *found = table_get(merged, variable->variable);
    return found ? found : variable;
}

static Sketch named(Glossary *glossary, const char *meaning, const Derivation *derivation) {
    Gloss *gloss = gloss_for(glossary, "M", meaning);
    gloss->derivation = derivation;
    return (Sketch){readout_placeholder(gloss->name),
                    context_count(derivation_step(derivation)->occurring) > 0};
}

static Sketch after_multiplexor(Glossary *glossary, const Derivation *derivation, Sketch premise) {
    const Step *step = derivation_step(derivation);
    Names *names = glossary->names;
    Table copies = {0};
    for (size_t i = 0; i < step->count; i++)
        table_put(&copies, step->copies[i], term_free(step->variable));
    if (!premise.has_open_name)
        return (Sketch){term_replace_free(premise.term, merged_if, &copies), false};
    Lines renamings = {0};
    for (size_t i = 0; i < step->count; i++) {
        if (i == 0 || i + 1 == step->count)
            PUSH(renamings, string_format("%s/%s", render_term(names, term_free(step->variable)),
                                          render_term(names, term_free(step->copies[i]))));
        else if (i == 1)
            PUSH(renamings, view_ellipsis(&names->view));
    }
    const char *term = render_term(names, premise.term);
    return named(glossary,
                 string_format(premise.term->size > 1 ? "(%s)[%s]" : "%s[%s]", term,
                               lines_join(renamings, ", ")),
                 derivation);
}

static Sketch sketch_of(Glossary *glossary, const Derivation *derivation, bool in_sugar);

static Sketch sketch_step(Glossary *glossary, const Derivation *derivation, bool in_sugar) {
    const Step *step = derivation_step(derivation);
    Sugar sugar = step->rule == RULE_ARROW_INTRO ? step->variable->sugar : SUGAR_NONE;
    if (step->definition || !step->premise_count || sugar == SUGAR_NUMERAL || sugar == SUGAR_STRING)
        return (Sketch){derivation_subject(derivation), false};
    const Term *parts[3] = {0};
    Sketch sketch = {0};
    for (unsigned i = 0; i < step->premise_count; i++) {
        // Naming a function part or a binder would break up a pair or a let.
        bool holds_together = step->rule == RULE_ARROW_ELIM ? i == 0
                              : step->rule == RULE_ARROW_INTRO
                                  ? sugar != SUGAR_NONE
                                  : in_sugar && step->premise_count == 1;
        Sketch part = sketch_of(glossary, step->premises[i], holds_together);
        parts[i] = part.term;
        sketch.has_open_name |= part.has_open_name && context_count(step->occurring);
    }
    sketch.term =
        step->rule == RULE_ARROW_ELIM ? term_apply(parts[0], parts[1])
        : step->rule == RULE_B_ELIM
            ? (step->is_connective ? term_connective : term_if)(parts[0], parts[1], parts[2])
            : parts[0];
    if (step->rule == RULE_ARROW_INTRO)
        sketch.term =
            term_lambda(step->variable, term_replace_free(parts[0], bound_if, (void *)step));
    return step->rule == RULE_MULTIPLEXOR && context_find(step->occurring, step->variable)
               ? after_multiplexor(glossary, derivation, sketch)
               : sketch;
}

static Sketch sketch_of(Glossary *glossary, const Derivation *derivation, bool in_sugar) {
    const Sketch *known = table_get(&glossary->sketches, derivation);
    if (known)
        return *known;
    Sketch sketch = sketch_step(glossary, derivation, in_sugar);
    const char *text = render_term(glossary->names, sketch.term);
    in_sugar |= sketch.term->kind == TERM_LAMBDA && sketch.term->lambda.binder->sugar == SUGAR_LET;
    if (style_width(text) > (in_sugar ? 2 : 1) * glossary->longest_term)
        sketch = named(glossary, text, derivation);
    table_put(&glossary->sketches, derivation, memory_copy(&sketch, sizeof sketch));
    return sketch;
}

const char *glossary_judgement(Glossary *glossary, const Derivation *derivation,
                               bool shows_forall) {
    const Step *step = derivation_step(derivation);
    Names *names = glossary->names;
    const char *context = context_text(glossary, step->context);
    const char *term = render_term(names, sketch_of(glossary, derivation, false).term);
    const char *type =
        shows_forall ? render_type_spelt_out(
                           names, modal_linear(short_type(glossary, step->type.linear, false)))
                     : type_text(glossary, step->type);
    return join_judgement(&names->view, context, term, type, 0);
}
