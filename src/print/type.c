#include "print/type.h"

#include "base/limit.h"
#include "base/memory.h"
#include "base/problem.h"
#include "infer/abbreviation.h"

#include "syntax/lexer.h"

#include <inttypes.h>

// What may stand in a place without brackets.
typedef enum { LEVEL_FORALL, LEVEL_ARROW, LEVEL_TENSOR, LEVEL_BANG, LEVEL_POWER, LEVEL_ATOM } Level;

typedef struct {
    Names *names;
    const View *view;
    Text text;
    VECTOR(const Symbol *) binders; // NULL for that of a tensor
    Table in_use;                   // the names of the free variables and the open binders
    size_t next_letter;
    const Type *spelt_out; // is not abbreviated
    bool system_f;
    bool cut;
} Printer;

static void put(Printer *printer, const char *string) {
    if (!printer->cut)
        text_add(&printer->text, string);
}

static void reserve_names(Printer *printer, const Type *type, Table *seen) {
    if (!type->youngest || table_get(seen, type))
        return;
    limit_poll();
    table_put(seen, type, type);
    if (type->kind == TYPE_FREE)
        table_put(&printer->in_use, names_type_variable(printer->names, type->variable), type);
    if (type->kind == TYPE_FORALL)
        reserve_names(printer, type->forall.body, seen);
    if (type->kind == TYPE_ARROW) {
        reserve_names(printer, type->arrow.domain.linear, seen);
        reserve_names(printer, type->arrow.result, seen);
    }
}

static const char *open_binder(Printer *printer, const TypeVariable *binder) {
    const Scope *scope = printer->view->scope;
    const Symbol *name =
        table_get(&printer->names->name_of, binder); // from its (∀I), if it has one
    while (!name || table_get(&printer->in_use, name) || (scope && scope_abbreviation(scope, name)))
        name = type_letter(printer->next_letter++, printer->view->unicode);
    table_put(&printer->in_use, name, name);
    PUSH(printer->binders, name);
    return names_spell(printer->view, name->text);
}

static void close_binders(Printer *printer, size_t count) {
    for (; printer->binders.count > count; printer->binders.count--)
        if (LAST(printer->binders))
            table_put(&printer->in_use, LAST(printer->binders), NULL);
}

static const char *with_indices(const View *view, const Abbreviation *abbreviation,
                                const uint64_t indices[]) {
    const char *name = abbreviation->name->text;
    bool all_one = true;
    for (size_t i = 1; i <= abbreviation->arity; i++)
        all_one = all_one && indices[i] == 1;
    if (all_one)
        return names_spell(view, name);
    const char *subscripted = string_format("%s_%" PRIu64, name, indices[1]);
    if (view->unicode && abbreviation->arity == 1 &&
        !scope_abbreviation(view->scope, symbol(subscripted)))
        return names_spell(view, subscripted);
    Text text = {0};
    for (size_t i = 1; i <= abbreviation->arity; i++)
        text_format(&text, "%s%s%" PRIu64, i == 1 ? name : "", i == 1 ? "[" : ", ", indices[i]);
    text_add(&text, "]");
    return text_string(&text);
}

// The n for which the type is B ⊗ … ⊗ B with n factors, or 0.
static uint64_t boolean_power(const Type *type) {
    uint64_t factors = 1;
    for (Modal parts[2]; type_as_tensor(type, parts); type = parts[1].linear, factors++)
        if (parts[0].bangs || parts[1].bangs || parts[0].linear->kind != TYPE_BOOLEAN)
            return 0;
    return type->kind == TYPE_BOOLEAN ? factors : 0;
}

// A name for some booleans, such as a state, would be put on all others too, so it is never used.
static const AbbreviationUse *abbreviated(const Printer *printer, const Type *type) {
    const Scope *scope = printer->view->scope;
    if (!scope || printer->system_f || type == printer->spelt_out || boolean_power(type) ||
        (type->kind != TYPE_FORALL && (type->loose || type->youngest)))
        return NULL;
    return abbreviation_for(scope, type, &printer->in_use);
}

static bool is_tensor(const Printer *printer, const Type *type, Modal parts[2]) {
    return printer->view->scope && !printer->system_f && type_as_tensor(type, parts);
}

static void print(Printer *printer, Modal modal, Level level);

static void print_forall(Printer *printer, const Type *type) {
    put(printer, view_pick(printer->view, "∀", "forall "));
    for (bool more = true; more;) {
        put(printer, open_binder(printer, type->forall.binder));
        type = type->forall.body;
        Modal parts[2];
        bool has_room = !printer->view->cut || printer->text.length < printer->view->cut;
        more = printer->view->scope && has_room && type->kind == TYPE_FORALL &&
               !is_tensor(printer, type, parts) && !abbreviated(printer, type);
        put(printer, more ? " " : ". ");
    }
    print(printer, modal_linear(type), LEVEL_FORALL);
}

static const char *bangs(const View *view, uint32_t count) {
    enum { MOST_REPEATED = 3 };
    Text text = {0};
    if (view->scope && count > MOST_REPEATED)
        text_format(&text, "!%s%s", view_superscript(view, count), view_pick(view, "", " "));
    else
        text_repeat(&text, "!", count);
    return text_string(&text);
}

static const char *word_for(Printer *printer, const Type *type, const AbbreviationUse *use) {
    switch (type->kind) {
    case TYPE_BOOLEAN:
        return "B";
    case TYPE_FREE:
        return names_spell(printer->view,
                           names_type_variable(printer->names, type->variable)->text);
    case TYPE_BOUND:
        return names_spell(printer->view,
                           printer->binders.items[printer->binders.count - 1 - type->index]->text);
    case TYPE_ARROW:
    case TYPE_FORALL:
        break;
    }
    const char *name = use ? with_indices(printer->view, use->abbreviation, use->indices) : NULL;
    uint64_t factors = !name && printer->view->scope ? boolean_power(type) : 0;
    return factors > 2 ? string_format("B%s", view_superscript(printer->view, factors)) : name;
}

static void print(Printer *printer, Modal modal, Level level) {
    limit_poll();
    const View *view = printer->view;
    if (view->cut && printer->text.length >= view->cut) {
        put(printer, view_ellipsis(view));
        printer->cut = true;
        return;
    }
    if (printer->text.length > (size_t)16 * LIMIT_NODES)
        fail(PROBLEM_LIMIT, NOWHERE, "a type to show passes the limit of %s nodes",
             with_commas(LIMIT_NODES));
    if (modal.bangs) {
        put(printer, bangs(view, modal.bangs));
        level = LEVEL_POWER;
    }
    const Type *type = modal.linear;
    const AbbreviationUse *use = abbreviated(printer, type);
    const char *word = word_for(printer, type, use);
    if (word) {
        size_t arguments = use ? use->abbreviation->type_parameters.count : 0;
        put(printer, arguments && level > LEVEL_BANG ? "(" : "");
        put(printer, word);
        for (size_t i = 0; i < arguments; i++) {
            put(printer, " ");
            print(printer, modal_linear(use->arguments[i]), LEVEL_POWER);
        }
        put(printer, arguments && level > LEVEL_BANG ? ")" : "");
        return;
    }
    Modal parts[2];
    Level own = type->kind == TYPE_ARROW          ? LEVEL_ARROW
                : is_tensor(printer, type, parts) ? LEVEL_TENSOR
                                                  : LEVEL_FORALL;
    size_t binders = printer->binders.count;
    size_t next_letter = printer->next_letter;
    put(printer, own < level ? "(" : "");
    if (own == LEVEL_ARROW) {
        print(printer, type->arrow.domain, LEVEL_TENSOR);
        put(printer,
            printer->system_f ? view_pick(view, " ⇒ ", " => ") : view_pick(view, " ⊸ ", " -o "));
        print(printer, modal_linear(type->arrow.result), LEVEL_FORALL);
    } else if (own == LEVEL_TENSOR) {
        PUSH(printer->binders, NULL);
        print(printer, parts[0], LEVEL_BANG);
        put(printer, view_pick(view, " ⊗ ", " * "));
        print(printer, parts[1], LEVEL_TENSOR);
    } else {
        print_forall(printer, type);
    }
    put(printer, own < level ? ")" : "");
    close_binders(printer, binders);
    if (view->scope) // a program that reads the bare grammar is helped by distinct names
        printer->next_letter = next_letter;
}

static const char *render(Printer printer, Modal type) {
    printer.view = &printer.names->view;
    reserve_names(&printer, type.linear, &(Table){0});
    print(&printer, type, LEVEL_FORALL);
    return printer.view->scope ? styled(STYLE_TYPE, text_string(&printer.text))
                               : text_string(&printer.text);
}

const char *render_type(Names *names, Modal type) {
    return render((Printer){.names = names}, type);
}

const char *render_type_spelt_out(Names *names, Modal type) {
    return render((Printer){.names = names, .spelt_out = type.linear}, type);
}

const char *render_system_f_type(Names *names, const Type *type) {
    return render((Printer){.names = names, .system_f = true}, modal_linear(type));
}

const char *render_written_type(const View *view, const TypeExpr *type) {
    static const struct {
        TokenKind kind;
        const char *unicode;
        const char *ascii;
    } spellings[] = {{TOKEN_LOLLIPOP, " ⊸ ", " -o "},
                     {TOKEN_TENSOR, " ⊗ ", " * "},
                     {TOKEN_FORALL, "∀", "forall "},
                     {TOKEN_DOT, ". ", ". "},
                     {TOKEN_COMMA, ", ", ", "}};
    Text text = {0};
    Span rest = type->span;
    Token previous = {.kind = TOKEN_END};
    for (Token token; (token = lexer_next(&rest)).kind != TOKEN_END; previous = token) {
        const char *spelling = span_text(token.span);
        if (token.kind == TOKEN_NAME)
            spelling = names_spell(view, token.name->text);
        Span ahead = rest;
        Token next = lexer_next(&ahead);
        if (token.kind == TOKEN_CARET && next.kind == TOKEN_NUMBER &&
            lexer_next(&(Span){ahead.source, ahead.start, ahead.end}).kind != TOKEN_PLUS) {
            token = (Token){TOKEN_SUPERSCRIPT, next.span, .number = next.number};
            rest = ahead;
        }
        // An index that is one number is set as it is in an inferred type.
        if (token.kind == TOKEN_OPEN_SQUARE && next.kind == TOKEN_NUMBER && view->unicode &&
            lexer_next(&ahead).kind == TOKEN_CLOSE_SQUARE) {
            spelling = next.number == 1 ? "" : view_subscript(view, span_text(next.span));
            token.kind = TOKEN_CLOSE_SQUARE;
            rest = ahead;
        }
        if (token.kind == TOKEN_SUPERSCRIPT)
            spelling = view_superscript(view, token.number);
        for (size_t i = 0; i < LENGTH(spellings); i++)
            if (token.kind == spellings[i].kind)
                spelling = view_pick(view, spellings[i].unicode, spellings[i].ascii);
        bool after_word = previous.kind == TOKEN_NAME || previous.kind == TOKEN_NUMBER ||
                          (previous.kind == TOKEN_SUPERSCRIPT && !view->unicode) ||
                          previous.kind == TOKEN_CLOSE_ROUND || previous.kind == TOKEN_CLOSE_SQUARE;
        bool is_operand = token.kind == TOKEN_NAME || token.kind == TOKEN_FORALL ||
                          token.kind == TOKEN_BANG ||
                          (token.kind == TOKEN_OPEN_ROUND && token.span.start > previous.span.end);
        text_format(&text, "%s%s", after_word && is_operand ? " " : "", spelling);
    }
    const char *whole = text_string(&text);
    return styled(STYLE_TYPE,
                  view->cut ? style_clip(whole, view->cut, view_ellipsis(view)) : whole);
}
