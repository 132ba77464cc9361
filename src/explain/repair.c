#include "explain/repair.h"

#include "base/limit.h"
#include "base/memory.h"
#include "explain/edits.h"
#include "infer/function.h"
#include "syntax/parse.h"

#include <string.h>

typedef struct {
    const Refusal *refusal;
    const CoreJudgement *judgement;
    Cores subterms;
    uint64_t tries_left;
    Repair found;
} Search;

static Tokens tokens_in(const char *text) {
    return tokens_of(source_whole(source_new(NULL, text)));
}

static const TypeExpr *type_in(const char *text) {
    Tokens tokens = tokens_in(text);
    return parse_type(&tokens);
}

static bool spend_try(Search *search) {
    bool may_try = search->tries_left && !search->found.kind;
    search->tries_left -= may_try;
    return may_try;
}

static Inference infer_instead(const Search *search, const Scope *scope, Judgement judgement) {
    return infer_judgement(core_expand(scope, &judgement, search->judgement->extras));
}

static Inference infer_text(const Search *search, const char *term) {
    Judgement judgement = search->judgement->written;
    Tokens tokens = tokens_in(term);
    judgement.term = parse_term(&tokens);
    return infer_instead(search, &search->judgement->scope, judgement);
}

static const Derivation *or_with_more_bangs(Inference inference) {
    return inference.derivation ? inference.derivation
                                : infer_with_more_bangs(inference.refusal).derivation;
}

static void try_edit(Search *search, RepairKind kind, Edits edits) {
    if (!edits.count || !spend_try(search))
        return;
    Inference inference = infer_text(search, edited(search->judgement->written.term->span, edits));
    const Derivation *derivation = kind == REPAIR_ANNOTATION || !search->judgement->has_type
                                       ? inference.derivation
                                       : or_with_more_bangs(inference);
    if (derivation && inputs_stay_data(search->judgement, derivation))
        search->found = (Repair){kind,
                                 derivation,
                                 span_text(edits.items[0].place),
                                 edits.items[0].text,
                                 .place = edits.count == 1 ? edits.items[0].place : NOWHERE,
                                 .adds_bangs = !inference.derivation};
}

// With the brackets in place, a signature may still lack a !, as in (a -o a) -o a -o a.
static void try_bracketed(Search *search, Judgement changed, Edit edit, bool is_of_type) {
    Inference inference = infer_instead(search, &search->judgement->scope, changed);
    const Derivation *derivation =
        is_of_type ? or_with_more_bangs(inference) : inference.derivation;
    if (derivation)
        search->found = (Repair){REPAIR_BRACKETS, derivation, span_text(edit.place),
                                 edit.text,       edit.place, .adds_bangs = !inference.derivation};
}

static void try_brackets_in_term(Search *search, Edits edits) {
    Judgement changed = search->judgement->written;
    Span whole = changed.term->span;
    for (size_t i = 0; i < edits.count && spend_try(search); i++) {
        Edit edit = edits.items[i];
        if (edit.place.source != whole.source || !span_within(edit.place, whole))
            continue;
        Tokens tokens = tokens_in(edited(whole, one_edit(edit.place, edit.text)));
        changed.term = parse_term(&tokens);
        try_bracketed(search, changed, edit, false);
    }
}

static void try_brackets_in_type(Search *search, const Judgement *changed, const TypeExpr **type) {
    const TypeExpr *written = *type;
    Edits edits = written ? bracketings_of_type(written) : (Edits){0};
    for (size_t i = 0; i < edits.count && spend_try(search); i++) {
        *type = type_in(edits.items[i].text);
        try_bracketed(search, *changed, edits.items[i], true);
    }
    *type = written;
}

static void try_brackets(void *argument) {
    Search *search = argument;
    Judgement changed = search->judgement->written;
    changed.context.items =
        memory_copy(changed.context.items, changed.context.count * sizeof(BinderExpr));
    try_brackets_in_term(search,
                         bracketings_of_applications(search->subterms, search->refusal->span));
    try_brackets_in_type(search, &changed, &changed.type);
    for (size_t i = 0; i < changed.context.count; i++)
        try_brackets_in_type(search, &changed, &changed.context.items[i].type);
    for (size_t i = 0; i < search->subterms.count; i++) {
        const Core *core = search->subterms.items[i];
        const TypeExpr *type = core->kind == CORE_LAMBDA      ? core->lambda.binder->annotation
                               : core->kind == CORE_ANNOTATED ? core->typed.type
                                                              : NULL;
        if (type && type != changed.type)
            try_brackets_in_term(search, bracketings_of_type(type));
    }
}

// Sugar makes variables of its own, with its span.
static bool is_written(const Binder *binder, Span span) {
    Token token = lexer_next(&span);
    return token.kind == TOKEN_NAME && token.name == binder->variable->name && span_is_empty(span);
}

static void try_eta(Search *search) {
    const char *s = unused_name(search->judgement->written.term, "s");
    Table applied = {0};
    for (size_t i = 0; i < search->subterms.count; i++) {
        const Core *core = search->subterms.items[i];
        if (core->kind == CORE_APPLY)
            table_put(&applied, core->apply.function, core);
        for (int branch = 1; core->kind == CORE_IF && !core->is_connective && branch <= 2;
             branch++) {
            const Core *part = core->parts[branch];
            if (part->kind == CORE_APPLY || part->kind == CORE_DEFINITION)
                try_edit(search, REPAIR_ETA,
                         one_edit(part->span,
                                  string_format("(\\%s. (%s) %s)", s, span_text(part->span), s)));
        }
        if (core->kind != CORE_VARIABLE || table_get(&applied, core) ||
            !is_written(core->variable, core->span))
            continue;
        try_edit(search, REPAIR_ETA,
                 one_edit(core->span, string_format("(\\%s. %s %s)", s, span_text(core->span), s)));
    }
}

// Whether the type promises a result of every type without being given one, as ∀α. B ⊸ α does.
static bool gives_from_nothing(const Type *type) {
    if (type->kind != TYPE_FORALL || type_has_tensor_shape(type, (Modal[2]){0}))
        return type->kind == TYPE_ARROW && gives_from_nothing(type->arrow.result);
    type = type_without_foralls(type);
    const Type *result = type_final_result(type);
    for (; type->kind == TYPE_ARROW; type = type->arrow.result)
        if (type_equal(type->arrow.domain.linear, result))
            return false;
    return result->kind == TYPE_BOUND;
}

// No term has such a type, so a derivation that asks for one says nothing of the real arguments.
static bool asks_for_empty_type(const Derivation *derivation) {
    const Step *step = derivation_step(derivation);
    for (size_t i = 0; i < context_count(step->context); i++)
        if (gives_from_nothing(context_at(step->context, i)->type.linear))
            return true;
    const Type *type = type_without_foralls(step->type.linear);
    for (; type->kind == TYPE_ARROW; type = type->arrow.result)
        if (gives_from_nothing(type->arrow.domain.linear))
            return true;
    return false;
}

// The new term must give a numeral, whatever its f and z are. Then all that it does with its state
// is to apply f, and so it computes the same as the old one.
static void try_successor_variable(Search *search, const Demand *raiser) {
    const Expr *term = search->judgement->written.term;
    Edits edits = with_successor_variable(term, search->subterms, raiser, false);
    if (!edits.count || search->refusal->is_written_out || !spend_try(search))
        return;
    Edits as_numeral = with_successor_variable(term, search->subterms, raiser, true);
    const Derivation *check =
        or_with_more_bangs(infer_text(search, edited(term->span, as_numeral)));
    if (!check || asks_for_empty_type(check))
        return;
    const char *text = edited(term->span, edits);
    Inference inference = infer_text(search, text);
    const Derivation *derivation = or_with_more_bangs(inference);
    if (derivation)
        search->found = (Repair){REPAIR_SUCCESSOR_VARIABLE, derivation, .new = text,
                                 .adds_bangs = !inference.derivation};
}

// The edit has a type only if the variable is a boolean.
static void try_testing_first(Search *search) {
    const Refusal *refusal = search->refusal;
    FOR_EACH (Demand, demand, refusal->count.demands.items, refusal->count.demands.count)
        for (size_t i = 0; i < search->subterms.count && demand->partner.source; i++) {
            const Core *use = search->subterms.items[i];
            if (use->kind == CORE_VARIABLE && use->span.source == demand->span.source &&
                use->span.start == demand->span.start && is_written(use->variable, use->span))
                try_edit(search, REPAIR_TEST_FIRST,
                         with_test_first(search->subterms, use->variable));
        }
}

static void try_signature(Search *search, const Definition *definition, const char *signature) {
    if (!spend_try(search))
        return;
    const CoreJudgement *made = definition_judgement(definition);
    const Symbol *name = definition->name->name;
    Entry entry = {ENTRY_DEFINITION, .name.symbol = name,
                   .judgement = {.term = made->written.term, .type = type_in(signature)}};
    const Definition *signed_anew =
        infer_definition_entry(&made->scope, &entry, &(const Refusal *){NULL});
    if (!signed_anew)
        return;
    Scope scope = scope_with_definition(search->judgement->scope, name, signed_anew);
    const Derivation *derivation =
        infer_instead(search, &scope, search->judgement->written).derivation;
    if (derivation)
        search->found = (Repair){REPAIR_SIGNATURE, derivation, name->text, .new = signature};
}

// Gives each abbreviation that has one index, left out or a number, the next of the indices.
static void index_anew(const Scope *scope, const TypeExpr *type, const char *const **indices,
                       Edits *edits) {
    if (type->kind == TYPE_EXPR_BANG || type->kind == TYPE_EXPR_FORALL) {
        index_anew(scope, type->kind == TYPE_EXPR_BANG ? type->bang.body : type->forall.body,
                   indices, edits);
    } else if (type->kind == TYPE_EXPR_ARROW || type->kind == TYPE_EXPR_TENSOR) {
        index_anew(scope, type->sides[0], indices, edits);
        index_anew(scope, type->sides[1], indices, edits);
    } else if (type->kind == TYPE_EXPR_NAME && **indices) {
        const char *written = type->named.name->text;
        const Abbreviation *abbreviation = scope_abbreviation(scope, type->named.name);
        if (!abbreviation && strchr(written, '_')) // as in N₂
            abbreviation = scope_abbreviation(
                scope, symbol_of_bytes(written, (size_t)(strrchr(written, '_') - written)));
        if (!abbreviation || abbreviation->arity != 1 ||
            (type->named.indices.count && type->named.indices.items[0]->kind != INDEX_NUMBER))
            return;
        Tokens tokens = tokens_of(type->span);
        while (tokens.next.kind != TOKEN_NAME)
            tokens_take(&tokens);
        Span name = tokens_take(&tokens).span;
        while (type->named.indices.count && tokens_take(&tokens).kind != TOKEN_CLOSE_SQUARE) {
        }
        PUSH(*edits, ((Edit){tokens_since(&tokens, name),
                             string_format("%s[%s]", abbreviation->name->text, *(*indices)++)}));
    }
}

static void try_index_variables(Search *search, const Definition *definition) {
    static const char *const of_arguments[] = {"i", "j", "k", NULL};
    static const char *const of_results[] = {NULL,        "i",           "i+1", "j",
                                             "max(i, j)", "max(i, j)+1", "i+j", "i+i"};
    const Scope *scope = &definition_judgement(definition)->scope;
    const char *const *indices = of_arguments;
    Edits edits = {0};
    const TypeExpr *result = definition->signature;
    while (result->kind == TYPE_EXPR_FORALL)
        result = result->forall.body;
    for (; result->kind == TYPE_EXPR_ARROW; result = result->sides[1])
        index_anew(scope, result->sides[0], &indices, &edits);
    size_t arguments = edits.count;
    for (size_t i = 0; arguments && i < LENGTH(of_results); i++, edits.count = arguments) {
        indices = (const char *const[]){of_results[i], NULL};
        index_anew(scope, result, &indices, &edits);
        if (!i || (edits.count > arguments && (arguments > 1 || !strchr(of_results[i], 'j'))))
            try_signature(search, definition, edited(definition->signature->span, edits));
    }
}

static void try_signatures(Search *search) {
    static const char *const usual[] = {"N[i] -o N[i]", "S[i] -o S[i]", "N[i] -o N[i+1]",
                                        "N[i] -o N[j] -o N[i]", "N[i] -o B"};
    Table tried = {0};
    for (size_t i = 0; i < search->subterms.count; i++) {
        const Core *core = search->subterms.items[i];
        if (core->kind != CORE_DEFINITION || table_get(&tried, core->definition))
            continue;
        table_put(&tried, core->definition, core);
        if (core->definition->signature)
            try_index_variables(search, core->definition);
        for (size_t j = 0; !core->definition->signature && j < LENGTH(usual); j++)
            try_signature(search, core->definition, usual[j]);
    }
}

static Span span_between_brackets(Span span) {
    const char *text = span_text(span);
    return (Span){span.source, span.start + (uint32_t)strcspn(text, "[") + 1,
                  span.start + (uint32_t)strcspn(text, "]")};
}

static void try_own_signature(Search *search, Span place, const char *text) {
    if (!spend_try(search))
        return;
    Judgement changed = search->judgement->written;
    const char *signature = edited(changed.type->span, one_edit(place, text));
    changed.type = type_in(signature);
    const Derivation *derivation =
        infer_instead(search, &search->judgement->scope, changed).derivation;
    if (derivation)
        search->found = (Repair){REPAIR_INDICES, derivation, .new = signature};
}

// An argument that is used within an iteration needs as many ! as its index, and a result may need
// a higher one.
static void try_indices(Search *search) {
    const TypeExpr *type = search->judgement->written.type;
    const IndexValue *values = search->refusal->index.values.items;
    size_t count = search->refusal->index.values.count;
    if (!count)
        return;
    for (; type && type->kind == TYPE_EXPR_ARROW; type = type->sides[1]) {
        const TypeExpr *argument = type->sides[0];
        const TypeExpr *body = argument->kind == TYPE_EXPR_BANG ? argument->bang.body : argument;
        for (size_t i = 0; i < 2 * count; i++)
            try_own_signature(search, argument->span,
                              string_format(i < count ? "!^%s %s" : "!^(%s+1) %s",
                                            values[i % count].name->text, span_text(body->span)));
    }
    if (!type || type->kind != TYPE_EXPR_NAME || type->named.indices.count != 1)
        return;
    Span index = span_between_brackets(type->span);
    try_own_signature(search, index, string_format("%s+1", span_text(index)));
    for (size_t i = 0; i < 3 * count; i++)
        try_own_signature(search, index,
                          string_format(i < count       ? "max(%s, %s)"
                                        : i < 2 * count ? "max(%s, %s)+1"
                                                        : "%s+%s",
                                        span_text(index), values[i % count].name->text));
}

// A variable that is given two arguments may be a Church boolean.
static bool chooses_between_two(const Search *search, const Binder *binder) {
    for (size_t i = 0; i < search->subterms.count; i++) {
        const Core *head = search->subterms.items[i];
        for (int arguments = 0; arguments < 2 && head; arguments++)
            head = head->kind == CORE_APPLY ? head->apply.function : NULL;
        if (head && head->kind == CORE_VARIABLE && head->variable == binder)
            return true;
    }
    return false;
}

static void try_annotations(Search *search) {
    static const char *const usual[] = {"!(forall a. a -o a)", "N", "S", "!N", "!S", "!!N"};
    const CoreJudgement *judgement = search->judgement;
    for (size_t i = 0; i < search->subterms.count; i++) {
        const Binder *binder = search->subterms.items[i]->kind == CORE_LAMBDA
                                   ? search->subterms.items[i]->lambda.binder
                                   : NULL;
        if (!binder || binder->annotation || !binder->usage || !is_written(binder, binder->span))
            continue;
        if (chooses_between_two(search, binder))
            try_edit(search, REPAIR_ANNOTATION,
                     one_edit(binder->span, string_format("(%s : !(forall a. a -o a -o a))",
                                                          span_text(binder->span))));
        for (size_t j = 0; j < LENGTH(usual); j++)
            try_edit(search, REPAIR_ANNOTATION,
                     one_edit(binder->span,
                              string_format("(%s : %s)", span_text(binder->span), usual[j])));
    }
    for (size_t i = 0; i < judgement->context.count * LENGTH(usual); i++) {
        Judgement changed = judgement->written;
        changed.context.items =
            memory_copy(changed.context.items, changed.context.count * sizeof(BinderExpr));
        BinderExpr *assumption = &changed.context.items[i / LENGTH(usual)];
        if (assumption->type || !spend_try(search))
            continue;
        assumption->type = type_in(usual[i % LENGTH(usual)]);
        const Derivation *derivation = infer_instead(search, &judgement->scope, changed).derivation;
        if (derivation)
            search->found =
                (Repair){REPAIR_ANNOTATION, derivation, span_text(assumption->name.span),
                         string_format("%s : %s", span_text(assumption->name.span),
                                       usual[i % LENGTH(usual)]),
                         .place = assumption->name.span};
    }
}

static void search_all(void *argument) {
    Search *search = argument;
    const Refusal *refusal = search->refusal;
    const Derivation *relaxed = infer_with_more_bangs(refusal).derivation;
    if (relaxed && inputs_stay_data(search->judgement, relaxed))
        search->found = (Repair){REPAIR_MORE_BANGS, .derivation = relaxed};
    else
        search->found.is_barred_by_input = relaxed;
    if (refusal->kind == REFUSAL_INDEX)
        try_indices(search);
    if (refusal_raiser(refusal))
        try_successor_variable(search, refusal_raiser(refusal));
    if (refusal_is_modal(refusal) || !refusal->clash.certain)
        try_signatures(search);
    if (refusal_is_modal(refusal))
        try_eta(search);
    if (refusal_is_modal(refusal) ? refusal->kind == REFUSAL_ENDLESS_DEMAND
                                  : !refusal->clash.certain)
        try_annotations(search);
    const Derivation *bare = search->found.kind || !refusal_is_modal(refusal)
                                 ? NULL
                                 : infer_without_signatures(refusal).derivation;
    if (bare)
        search->found = (Repair){REPAIR_WRITING_OUT, .derivation = bare};
    if (refusal->kind == REFUSAL_TOO_FEW_BANGS || refusal->kind == REFUSAL_ENDLESS_DEMAND)
        try_testing_first(search);
}

// A try takes time in the size of the term, so a large one gets fewer. One that fails for another
// reason than a refusal ends the search.
static Repair search_by(void (*method)(void *), const Refusal *refusal) {
    enum { SIZE_OF_ALL_TRIES = 20000 };
    Search search = {refusal, refusal->judgement,
                     .tries_left = SIZE_OF_ALL_TRIES / core_erase(refusal->judgement)->size};
    if (search.tries_left)
        search.subterms = core_subterms(search.judgement->root);
    const Problem *problem = protect(method, &search);
    if (problem && (problem->class == PROBLEM_INTERRUPT || problem->class == PROBLEM_INTERNAL))
        problem_raise(problem);
    return search.found;
}

Repair repair_find(const Refusal *refusal) {
    return search_by(search_all, refusal);
}

Repair repair_find_brackets(const Refusal *refusal) {
    return refusal_is_modal(refusal) ? (Repair){0} : search_by(try_brackets, refusal);
}
