#include "print/term.h"

#include "base/limit.h"
#include "base/memory.h"
#include "base/problem.h"
#include "base/unicode.h"

#include <inttypes.h>
#include <string.h>

// What may stand in a place without brackets.
typedef enum {
    LEVEL_ANY,
    LEVEL_OR,
    LEVEL_AND,
    LEVEL_COMPOSITION,
    LEVEL_APPLICATION,
    LEVEL_ATOM
} Level;

// How much of the path to the focus has been followed, or OFF_PATH.
typedef size_t Progress;
static const Progress OFF_PATH = SIZE_MAX;

typedef struct {
    const Symbol *name; // NULL for one that sugar hides
    size_t hidden;      // the entry of `innermost` that it replaced
} Open;

typedef struct {
    Names *names;
    const View *view;
    const TermPath *path;
    Text text;
    VECTOR(Open) binders;
    Table innermost; // name → 1 + the position of the binder that has it
    Table reserved;  // name → the free variable or definition that has it
    Table suffixes;
    size_t limit; // the length at which to stop
    size_t focus_start;
    bool cut;
} Printer;

static void put(Printer *printer, const char *string) {
    if (!printer->cut)
        text_add(&printer->text, string);
}

static void cut_here(Printer *printer) {
    put(printer, view_ellipsis(printer->view));
    printer->cut = true;
}

// A word or a closing bracket is worth passing the limit for, but not by much.
static void put_ending(Printer *printer, const char *string) {
    enum { LEEWAY = 40 };
    size_t limit = saturating_size(saturating_add(printer->limit, LEEWAY));
    size_t room = limit - MIN(limit, printer->text.length);
    bool fits = strlen(string) <= room || (room && *string != '"');
    put(printer, fits ? string : string_slice(string, room));
    if (!fits)
        cut_here(printer);
}

static void put_styled(Printer *printer, Style style, const char *string) {
    put(printer, printer->view->scope ? styled(style, string) : string);
}

static void put_keyword(Printer *printer, const char *before, const char *keyword) {
    put(printer, before);
    put_styled(printer, STYLE_KEYWORD, keyword);
    put(printer, " ");
}

static void reserve_names(Printer *printer, const Term *term) {
    limit_poll();
    if (term->kind == TERM_FREE) {
        table_put(&printer->reserved, names_free(printer->names, term->variable), term);
    } else if (term->kind == TERM_DEFINED) {
        const Symbol *name = term->defined.name->name;
        if (!names_definition_is_visible(printer->view, term->defined.name))
            reserve_names(printer, term->defined.body);
        else if (!table_get(&printer->reserved, name))
            table_put(&printer->reserved, name, term);
    } else if ((printer->view->scope || term->has_free) && term_part_count(term)) {
        unsigned last = term_part_count(term) - 1;
        for (unsigned i = 0; i < last; i++)
            reserve_names(printer, term_part(term, i));
        reserve_names(printer, term_part(term, last)); // a tail call, for large numerals
    }
}

static bool would_capture(const Printer *printer, const Term *lambda, const Symbol *name) {
    const Term *owner = table_get(&printer->reserved, name);
    if (owner && (owner->kind == TERM_DEFINED || lambda->has_free))
        return true;
    size_t outer = table_get_number(&printer->innermost, name);
    return outer && lambda->loose > printer->binders.count - outer;
}

static const char *open_binder(Printer *printer, const Term *lambda) {
    const Symbol *preferred = names_preferred(printer->names, lambda->lambda.binder);
    const Symbol *name = preferred;
    while (would_capture(printer, lambda, name)) {
        size_t suffix = table_get_number(&printer->suffixes, preferred) + 1;
        table_put_number(&printer->suffixes, preferred, suffix);
        name = symbol(string_format("%s%zu", preferred->text, suffix));
    }
    PUSH(printer->binders, ((Open){name, table_get_number(&printer->innermost, name)}));
    table_put_number(&printer->innermost, name, printer->binders.count);
    return names_spell(printer->view, name->text);
}

static void open_hidden_binder(Printer *printer) {
    PUSH(printer->binders, ((Open){0}));
}

static void close_binders(Printer *printer, size_t count) {
    for (; printer->binders.count > count; printer->binders.count--)
        if (LAST(printer->binders).name)
            table_put_number(&printer->innermost, LAST(printer->binders).name,
                             LAST(printer->binders).hidden);
}

static bool leads_inside(const Printer *printer, Progress progress) {
    return progress != OFF_PATH && progress < printer->path->count;
}

static Progress follow(const Printer *printer, Progress progress, unsigned part) {
    return leads_inside(printer, progress) && printer->path->items[progress] == part ? progress + 1
                                                                                     : OFF_PATH;
}

static void print(Printer *printer, const Term *term, Level level, Progress progress);

static Sugar sugar_of(const Printer *printer, const Term *term) {
    return printer->view->scope && term->kind == TERM_LAMBDA ? term->lambda.binder->sugar
                                                             : SUGAR_NONE;
}

// The text of a numeral or a string, or NULL.
static const char *literal(const Printer *printer, const Term *term) {
    uint64_t number;
    if (sugar_of(printer, term) == SUGAR_NUMERAL && term_as_numeral(term, &number))
        return string_format("#%" PRIu64, number);
    const char *bits = sugar_of(printer, term) == SUGAR_STRING ? term_as_string(term) : NULL;
    return bits ? string_format("\"%s\"", bits) : NULL;
}

static bool is_pair(const Printer *printer, const Term *term, const Term *parts[2]) {
    return sugar_of(printer, term) == SUGAR_PAIR && term_as_pair(term, parts);
}

static bool is_composition(const Printer *printer, const Term *term) {
    if (sugar_of(printer, term) != SUGAR_COMPOSITION)
        return false;
    size_t functions = 0;
    for (term = term->lambda.body;
         term->kind == TERM_APPLY && !term_mentions(term->apply.function, 0);
         term = term->apply.argument)
        functions++;
    return functions > 1 && term->kind == TERM_BOUND && term->index == 0;
}

static bool is_let(const Printer *printer, const Term *term) {
    return term->kind == TERM_APPLY && sugar_of(printer, term->apply.argument) == SUGAR_LET &&
           term->apply.argument->lambda.body->kind == TERM_LAMBDA;
}

static void print_tuple(Printer *printer, const Term *term) {
    put(printer, view_pick(printer->view, "⟨", "<"));
    for (const Term *parts[2]; is_pair(printer, term, parts) && !printer->cut; term = parts[1]) {
        open_hidden_binder(printer);
        print(printer, parts[0], LEVEL_ANY, OFF_PATH);
        put(printer, ", ");
    }
    print(printer, term, LEVEL_ANY, OFF_PATH);
    put(printer, view_pick(printer->view, "⟩", ">"));
}

static void print_composition(Printer *printer, const Term *term) {
    open_hidden_binder(printer);
    for (term = term->lambda.body; term->kind == TERM_APPLY; term = term->apply.argument) {
        print(printer, term->apply.function, LEVEL_APPLICATION, OFF_PATH);
        if (term->apply.argument->kind == TERM_APPLY)
            put_keyword(printer, " ", view_pick(printer->view, "∘", "o"));
    }
}

// Whether λt. M is the rest of a let of more than two variables: M is `let t be …`, and t is used
// only there.
static bool continues_let(const Printer *printer, const Term *second) {
    const Term *body = second->lambda.body;
    return sugar_of(printer, second) == SUGAR_LET && is_let(printer, body) &&
           body->apply.function->kind == TERM_BOUND && body->apply.function->index == 0 &&
           !term_mentions(body->apply.argument, 0);
}

static void print_let(Printer *printer, const Term *term) {
    put_keyword(printer, "", "let");
    print(printer, term->apply.function, LEVEL_COMPOSITION, OFF_PATH);
    put_keyword(printer, " ", "be");
    const Term *second;
    for (const Term *first = term->apply.argument;; first = second->lambda.body->apply.argument) {
        put(printer, open_binder(printer, first));
        put(printer, ", ");
        second = first->lambda.body;
        if (!continues_let(printer, second))
            break;
        open_hidden_binder(printer);
    }
    put(printer, open_binder(printer, second));
    put_keyword(printer, " ", "in");
    print(printer, second->lambda.body, LEVEL_ANY, OFF_PATH);
}

static bool is_plain_lambda(const Printer *printer, const Term *term) {
    const Term *parts[2];
    return term->kind == TERM_LAMBDA && !literal(printer, term) && !is_pair(printer, term, parts) &&
           !is_composition(printer, term);
}

static void print_lambda(Printer *printer, const Term *term, Progress progress) {
    put_styled(printer, STYLE_KEYWORD, view_pick(printer->view, "λ", "\\"));
    for (bool more = true; more;) {
        put(printer, open_binder(printer, term));
        term = term->lambda.body;
        progress = follow(printer, progress, 0);
        bool is_focus = progress != OFF_PATH && !leads_inside(printer, progress);
        more = printer->view->scope && !is_focus && printer->text.length < printer->limit &&
               is_plain_lambda(printer, term);
        put(printer, more ? " " : ". ");
    }
    print(printer, term, LEVEL_ANY, progress);
}

// Brackets are not needed around an inner if, but a reader is helped by them.
static void print_conditional(Printer *printer, const Term *term, Progress progress) {
    static const char *const keywords[] = {"if", "then", "else"};
    for (unsigned i = 0; i < 3; i++) {
        const Term *part = term_part(term, i);
        put_keyword(printer, i ? " " : "", keywords[i]);
        print(printer, part,
              i < 2 && printer->view->scope && part->kind == TERM_IF ? LEVEL_OR : LEVEL_ANY,
              follow(printer, progress, i));
    }
}

// The part of the if that holds the second operand; 0 if it is to be shown as an if, as it is when
// the focus is on a piece that the sugar hides.
static unsigned connective_side(const Printer *printer, const Term *term, Progress progress) {
    unsigned side = printer->view->scope ? term_connective_side(term) : 0;
    bool hides_focus = leads_inside(printer, progress) &&
                       follow(printer, progress, 0) == OFF_PATH &&
                       follow(printer, follow(printer, progress, side), 0) == OFF_PATH;
    return hides_focus ? 0 : side;
}

static void print_connective(Printer *printer, const Term *term, Level level, Progress progress) {
    unsigned side = term_connective_side(term);
    print(printer, term->conditional.test, level + 1, follow(printer, progress, 0));
    put_keyword(printer, " ", level == LEVEL_AND ? "and" : "or");
    print(printer, term_part(term, side)->conditional.test, level,
          follow(printer, follow(printer, progress, side), 0));
}

typedef enum {
    FORM_WORD,
    FORM_TUPLE,
    FORM_APPLICATION,
    FORM_COMPOSITION,
    FORM_LAMBDA,
    FORM_LET,
    FORM_IF,
    FORM_AND,
    FORM_OR
} TermForm;

// Sugar and definitions are unfolded where the focus is inside them.
static TermForm form_of(Printer *printer, const Term *term, Progress progress, const char **word) {
    bool may_fold = !leads_inside(printer, progress);
    const Term *parts[2];
    switch ((TermKind)term->kind) {
    case TERM_BOUND:
        *word = names_spell(
            printer->view,
            printer->binders.items[printer->binders.count - 1 - term->index].name->text);
        return FORM_WORD;
    case TERM_FREE:
        *word = names_spell(printer->view, names_free(printer->names, term->variable)->text);
        return FORM_WORD;
    case TERM_BOOLEAN:
        *word = term->boolean == BOOLEAN_0 ? "0" : "1";
        return FORM_WORD;
    case TERM_DEFINED:
        *word =
            styled(STYLE_DEFINITION, names_spell(printer->view, term->defined.name->name->text));
        return FORM_WORD;
    case TERM_LAMBDA:
        if (!may_fold || is_plain_lambda(printer, term))
            return FORM_LAMBDA;
        *word = literal(printer, term);
        return *word ? FORM_WORD : is_pair(printer, term, parts) ? FORM_TUPLE : FORM_COMPOSITION;
    case TERM_APPLY:
        return may_fold && is_let(printer, term) ? FORM_LET : FORM_APPLICATION;
    case TERM_IF:
        return (TermForm[]){FORM_IF, FORM_AND, FORM_OR}[connective_side(printer, term, progress)];
    }
    UNREACHABLE();
}

static void print_form(Printer *printer, const Term *term, TermForm form, const char *word,
                       Progress progress) {
    switch (form) {
    case FORM_WORD:
        put_ending(printer, word);
        break;
    case FORM_TUPLE:
        print_tuple(printer, term);
        break;
    case FORM_APPLICATION:
        print(printer, term->apply.function, LEVEL_APPLICATION, follow(printer, progress, 0));
        put(printer, " ");
        print(printer, term->apply.argument, LEVEL_ATOM, follow(printer, progress, 1));
        break;
    case FORM_COMPOSITION:
        print_composition(printer, term);
        break;
    case FORM_LAMBDA:
        print_lambda(printer, term, progress);
        break;
    case FORM_LET:
        print_let(printer, term);
        break;
    case FORM_AND:
    case FORM_OR:
        print_connective(printer, term, form == FORM_AND ? LEVEL_AND : LEVEL_OR, progress);
        break;
    case FORM_IF:
        print_conditional(printer, term, progress);
        break;
    }
}

static bool stays_folded(const Printer *printer, const Term *term) {
    const Term *owner = table_get(&printer->reserved, term->defined.name->name);
    return owner && owner->kind == TERM_DEFINED && owner->defined.name == term->defined.name &&
           !table_get_number(&printer->innermost, term->defined.name->name);
}

static void begin_focus(Printer *printer) {
    printer->focus_start = printer->text.length;
    printer->limit = printer->view->cut ? printer->text.length + printer->view->cut : SIZE_MAX;
    style_open(&printer->text, STYLE_FOCUS);
    put(printer, printer->view->color ? "" : view_pick(printer->view, "⟦", "[["));
}

static void end_focus(Printer *printer) {
    put(printer, printer->view->color ? "" : view_pick(printer->view, "⟧", "]]"));
    style_close(&printer->text);
}

static void print(Printer *printer, const Term *term, Level level, Progress progress) {
    static const Level levels[] = {[FORM_WORD] = LEVEL_ATOM,
                                   [FORM_TUPLE] = LEVEL_ATOM,
                                   [FORM_APPLICATION] = LEVEL_APPLICATION,
                                   [FORM_COMPOSITION] = LEVEL_COMPOSITION,
                                   [FORM_LAMBDA] = LEVEL_ANY,
                                   [FORM_LET] = LEVEL_ANY,
                                   [FORM_IF] = LEVEL_ANY,
                                   [FORM_AND] = LEVEL_AND,
                                   [FORM_OR] = LEVEL_OR};
    limit_poll();
    if (printer->text.length >= printer->limit) {
        cut_here(printer);
        return;
    }
    bool may_fold = !leads_inside(printer, progress);
    bool is_focus = progress != OFF_PATH && may_fold;
    while (term->kind == TERM_DEFINED && !(may_fold && stays_folded(printer, term)))
        term = term->defined.body;
    const char *word = "";
    TermForm form = form_of(printer, term, progress, &word);
    size_t binders = printer->binders.count;
    put(printer, levels[form] < level ? "(" : "");
    if (is_focus)
        begin_focus(printer);
    print_form(printer, term, form, word, progress);
    if (is_focus)
        end_focus(printer);
    if (levels[form] < level)
        put_ending(printer, ")");
    close_binders(printer, binders);
}

const char *render_term_at(Names *names, const Term *term, const TermPath *path) {
    const View *view = &names->view;
    Printer printer = {names, view, path, .limit = view->cut && !path ? view->cut : SIZE_MAX};
    reserve_names(&printer, term);
    print(&printer, term, LEVEL_ANY, path ? 0 : OFF_PATH);
    const char *text = text_string(&printer.text);
    if (!view->cut || printer.focus_start <= view->cut)
        return text;
    // A space is outside every word, and so outside every style.
    const char *focus = text + printer.focus_start;
    const char *start = focus - view->cut / 3;
    while (start < focus && *start != ' ')
        start++;
    return string_format("%s%s", view_ellipsis(view), start);
}

const char *render_term(Names *names, const Term *term) {
    return render_term_at(names, term, NULL);
}
