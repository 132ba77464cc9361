#include "export/glossary.h"

#include "base/limit.h"
#include "base/memory.h"
#include "machine/readout.h"
#include "print/judgement.h"
#include "print/term.h"
#include "print/type.h"

typedef struct {
    const char *name;
    const char *meaning;
    bool is_defined;
} Gloss;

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
    Table by_meaning;
    Table by_name;
    Table counts; // by letter
    Table sketches;
    VECTOR(NamedContext) contexts;
};

Glossary *glossary_new(Names *names, size_t longest) {
    return MAKE(Glossary, .names = names, .longest = longest);
}

static const Gloss *gloss_for(Glossary *glossary, const char *letter, const char *meaning) {
    const Gloss *known = table_get(&glossary->by_meaning, symbol(meaning));
    if (known)
        return known;
    size_t number = table_get_number(&glossary->counts, symbol(letter)) + 1;
    table_put_number(&glossary->counts, symbol(letter), number);
    const char *name = string_format(
        "%s%s", letter, view_subscript(&glossary->names->view, string_format("%zu", number)));
    const Gloss *gloss = MAKE(Gloss, styled(STYLE_HINT, name), meaning, false);
    table_put(&glossary->by_meaning, symbol(meaning), gloss);
    table_put(&glossary->by_name, symbol(name), gloss);
    return gloss;
}

const char *glossary_text(Glossary *glossary, const char *text) {
    return style_width(text) > 2 * glossary->longest ? gloss_for(glossary, "M", text)->name : text;
}

void glossary_define(Glossary *glossary, const char *text, Lines *definitions) {
    for (StyleReader reader = {.rest = text}; style_next_run(&reader);) {
        Gloss *gloss =
            style_is_open(&reader, STYLE_HINT)
                ? table_get(&glossary->by_name, symbol_of_bytes(reader.run, reader.length))
                : NULL;
        if (!gloss || gloss->is_defined)
            continue;
        gloss->is_defined = true;
        PUSH(*definitions, string_format("%s = %s", gloss->name, gloss->meaning));
    }
}

static const Type *short_type(Glossary *glossary, const Type *type, bool may_name_whole) {
    limit_poll();
    Names *names = glossary->names;
    if (type->size <= 3 ||
        (!type->loose && style_width(render_type(names, modal_linear(type))) <= glossary->longest &&
         may_name_whole))
        return type;
    if (type->kind == TYPE_ARROW)
        type = type_arrow((Modal){type->arrow.domain.bangs,
                                  short_type(glossary, type->arrow.domain.linear, true)},
                          short_type(glossary, type->arrow.result, true));
    else
        type = type_forall(type->forall.binder, short_type(glossary, type->forall.body, true));
    const char *text =
        type->loose
            ? ""
            : (may_name_whole ? render_type : render_type_spelt_out)(names, modal_linear(type));
    if (style_width(text) <= (may_name_whole ? 1 : 2) * glossary->longest)
        return type;
    const TypeVariable *variable = type_variable_new(NULL);
    table_put(&names->name_of, variable,
              MAKE(Symbol, .text = gloss_for(glossary, "T", text)->name));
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
    PUSH(glossary->contexts, ((NamedContext){gloss_for(glossary, "Γ", text), assumptions}));
    return LAST(glossary->contexts).gloss->name;
}

static const Term *bound_if(const Term *variable, uint32_t depth, void *step) {
    return variable->variable == ((const Step *)step)->variable ? term_bound(depth) : variable;
}

static const Term *merged_if(const Term *variable, uint32_t depth, void *merged) {
    (void)depth;
    const Term *found = table_get(merged, variable->variable);
    return found ? found : variable;
}

static Sketch named(Glossary *glossary, const char *meaning, const Step *step) {
    return (Sketch){readout_placeholder(gloss_for(glossary, "M", meaning)->name),
                    context_count(step->occurring) > 0};
}

static Sketch after_multiplexor(Glossary *glossary, const Step *step, Sketch premise) {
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
                 step);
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
               ? after_multiplexor(glossary, step, sketch)
               : sketch;
}

static Sketch sketch_of(Glossary *glossary, const Derivation *derivation, bool in_sugar) {
    const Sketch *known = table_get(&glossary->sketches, derivation);
    if (known)
        return *known;
    const Step *step = derivation_step(derivation);
    Sketch sketch = sketch_step(glossary, derivation, in_sugar);
    const char *text = render_term(glossary->names, sketch.term);
    in_sugar |= sketch.term->kind == TERM_LAMBDA && sketch.term->lambda.binder->sugar == SUGAR_LET;
    if (style_width(text) > (in_sugar ? 2 : 1) * glossary->longest)
        sketch = named(glossary, text, step);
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
