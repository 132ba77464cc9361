#include "infer/data_form.h"

#include "base/limit.h"
#include "base/memory.h"
#include "infer/spelling.h"

enum { MOST_FORMS = 100, DEEPEST_GUESSED_TUPLE = 4 };

const DataForm *form_of_kind(DataKind kind) {
    return MAKE(DataForm, .kind = kind);
}

static const DataForm *form_of_pair(const DataForm *left, const DataForm *right) {
    return left && right ? MAKE(DataForm, DATA_NONE, {left, right}) : NULL;
}

const DataForm *form_written(const TypeExpr *type) {
    limit_poll();
    if (type->kind == TYPE_EXPR_BANG)
        return form_written(type->bang.body);
    if (type->kind == TYPE_EXPR_TENSOR)
        return form_of_pair(form_written(type->sides[0]), form_written(type->sides[1]));
    const char *name = type->kind == TYPE_EXPR_NAME ? type->named.name->text : "";
    return string_equal(name, "N")   ? form_of_kind(DATA_NUMERAL)
           : string_equal(name, "S") ? form_of_kind(DATA_STRING)
           : string_equal(name, "B") ? form_of_kind(DATA_BOOLEAN)
                                     : NULL;
}

// Inference may have given a pair one instance of its type, (σ ⊸ τ ⊸ A) ⊸ A, and not the ∀.
static bool looks_like_pair(const Type *type, const Type *parts[2]) {
    type = type->kind == TYPE_FORALL ? type->forall.body : type;
    const Type *consumer = type->kind == TYPE_ARROW ? type->arrow.domain.linear : type;
    if (consumer->kind != TYPE_ARROW || consumer->arrow.result->kind != TYPE_ARROW)
        return false;
    parts[0] = consumer->arrow.domain.linear;
    parts[1] = consumer->arrow.result->arrow.domain.linear;
    return true;
}

static DataForms forms_to_depth(const Type *type, unsigned depth) {
    DataForms forms = {0};
    bool is_open = !type || type->kind == TYPE_FREE || type->kind == TYPE_BOUND;
    DataKind known = is_open ? DATA_NONE : type_data_kind(type);
    for (DataKind kind = DATA_NUMERAL; kind <= DATA_BOOLEAN; kind++)
        if (is_open || (known ? kind == known : kind != DATA_BOOLEAN))
            PUSH(forms, form_of_kind(kind));
    const Type *parts[2];
    if (is_open || known || !depth || !looks_like_pair(type, parts))
        return forms;
    DataForms lefts = forms_to_depth(parts[0], depth - 1);
    DataForms rights = forms_to_depth(parts[1], depth - 1);
    for (size_t i = 0; i < MIN(lefts.count * rights.count, MOST_FORMS); i++)
        PUSH(forms, form_of_pair(lefts.items[i / rights.count], rights.items[i % rights.count]));
    return forms;
}

DataForms forms_suggested_by(const Type *inferred, bool with_tuples) {
    return forms_to_depth(inferred, with_tuples ? DEEPEST_GUESSED_TUPLE : 0);
}

bool form_has_length(const DataForm *form) {
    return form->kind ? form->kind != DATA_BOOLEAN
                      : form_has_length(form->parts[0]) || form_has_length(form->parts[1]);
}

const TypeExpr *form_spelt(const DataForm *form, Span span) {
    return !form || form->kind
               ? spell_data(form ? form->kind : DATA_NONE, span)
               : spell_pair(form_spelt(form->parts[0], span), form_spelt(form->parts[1], span));
}

const char *form_text(const DataForm *form) {
    static const char *const names[] = {
        [DATA_NUMERAL] = "N", [DATA_STRING] = "S", [DATA_BOOLEAN] = "B"};
    return form->kind ? names[form->kind]
                      : string_format(form->parts[0]->kind ? "%s * %s" : "(%s) * %s",
                                      form_text(form->parts[0]), form_text(form->parts[1]));
}

const TypeExpr *with_open_counts(const Scope *scope, const TypeExpr *type) {
    limit_poll();
    if (type->kind == TYPE_EXPR_TENSOR)
        return spell_pair(with_open_counts(scope, type->sides[0]),
                          with_open_counts(scope, type->sides[1]));
    TypeExpr *result = memory_copy(type, sizeof *type);
    if (type->kind == TYPE_EXPR_BANG) {
        result->bang.body = with_open_counts(scope, type->bang.body);
        return result;
    }
    const Abbreviation *meaning =
        form_written(type) ? scope_abbreviation(scope, type->named.name) : NULL;
    if (meaning && meaning->arity == 1 && !type->named.indices.count)
        PUSH(result->named.indices, MAKE(IndexExpr, INDEX_HOLE, type->span, .number = 0));
    return result;
}

const Expr *form_sample(const DataForm *form, size_t length, Span span) {
    static const char bits[LONGEST_SAMPLE + 1] = "0110";
    if (form->kind == DATA_STRING)
        return MAKE(Expr, EXPR_STRING, span, .bits = string_slice(bits, length));
    if (form->kind)
        return form->kind == DATA_NUMERAL ? MAKE(Expr, EXPR_NUMERAL, span, .number = length)
                                          : MAKE(Expr, EXPR_BOOLEAN, span, .number = 0);
    ExprList items = {0};
    for (int i = 0; i < 2; i++)
        PUSH(items, form_sample(form->parts[i], length, span));
    return MAKE(Expr, EXPR_TUPLE, span, .items = items);
}
