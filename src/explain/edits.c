#include "explain/edits.h"

#include "base/memory.h"
#include "machine/normalize.h"
#include "syntax/tokens.h"

Edits one_edit(Span place, const char *text) {
    return (Edits){MAKE(Edit, place, text), 1, 1};
}

const char *edited(Span whole, Edits edits) {
    Text text = {0};
    FOR_EACH (Edit, edit, edits.items, edits.count) {
        text_format(&text, "%s%s", span_text((Span){whole.source, whole.start, edit->place.start}),
                    edit->text);
        whole.start = edit->place.end;
    }
    return string_format("%s%s", text_string(&text), span_text(whole));
}

bool span_within(Span part, Span whole) {
    return part.start >= whole.start && part.end <= whole.end;
}

const char *unused_name(const Expr *term, const char *name) {
    Span rest = term->span;
    for (Token token; (token = lexer_next(&rest)).kind != TOKEN_END;)
        if (token.kind == TOKEN_NAME && string_equal(token.name->text, name))
            return unused_name(term, string_format("%s'", name));
    return name;
}

static bool stands_in_brackets(Span part, Span whole) {
    Span before = {whole.source, whole.start, part.start};
    Span after = {whole.source, part.end, whole.end};
    TokenKind last = TOKEN_END;
    for (Token token; (token = lexer_next(&before)).kind != TOKEN_END;)
        last = token.kind;
    return last == TOKEN_OPEN_ROUND && lexer_next(&after).kind == TOKEN_CLOSE_ROUND;
}

// Other definitions raise the index too, such as one that doubles, and f could not stand for them.
static bool is_successor(const Definition *definition) {
    enum { SAMPLES = 4 };
    const Type *type = derivation_step(definition->derivation)->type.linear;
    bool adds_one = type->kind == TYPE_ARROW && type_numeral_index(type->arrow.domain.linear) &&
                    type_numeral_index(type->arrow.result);
    const Variable *name = variable_new(symbol("x"), SUGAR_NONE);
    const Term *body = term_bound(0); // of the numeral n
    for (uint64_t n = 0, result = 0; n < SAMPLES && adds_one; n++) {
        const Term *numeral = term_lambda(name, term_lambda(name, body));
        adds_one = term_as_numeral(normalize(term_apply(definition->term, numeral)), &result) &&
                   result == n + 1;
        body = term_apply(term_bound(1), body);
    }
    return adds_one;
}

// The dot after the variables that the term starts with, or the empty place before the term.
static Span last_dot(const Expr *term, const Expr *body) {
    Span dot = {term->span.source, term->span.start, term->span.start};
    Span head = {dot.source, dot.start, body->span.start};
    for (Token token; (token = lexer_next(&head)).kind != TOKEN_END;)
        dot = token.kind == TOKEN_DOT ? token.span : dot;
    return dot;
}

// The term, ready for arguments to be written after it. A term such as `if b then m else n` gets
// brackets, because the arguments would otherwise go to its last part alone.
static const char *as_function(Span term) {
    static const TokenKind loose[] = {TOKEN_LAMBDA, TOKEN_IF,      TOKEN_LET,  TOKEN_AND,
                                      TOKEN_OR,     TOKEN_COMPOSE, TOKEN_COLON};
    for (size_t i = 0; i < LENGTH(loose); i++)
        if (span_has_token(term, loose[i]))
            return string_format("(%s)", span_text(term));
    return span_text(term);
}

Edits with_successor_variable(const Expr *term, Cores subterms, const Demand *raiser,
                              bool as_numeral) {
    const Core *iteration = NULL;
    for (size_t i = 0; i < subterms.count; i++) {
        const Core *core = subterms.items[i];
        if (core->kind == CORE_APPLY && core->apply.function->kind == CORE_APPLY &&
            span_within(raiser->span, core->apply.function->apply.argument->span))
            iteration = core;
    }
    if (!iteration || !is_successor(raiser->definition))
        return (Edits){0};
    const char *f = unused_name(term, "f");
    const char *z = unused_name(term, "z");
    const Expr *body = term;
    while (body->kind == EXPR_LAMBDA)
        body = body->lambda.body;
    // If the iteration is only a part of the body, the new λ goes around that part alone.
    Span whole = iteration->span;
    bool is_part = as_numeral || !span_within(span_trim(body->span), whole);
    bool needs_brackets = as_numeral || (is_part && !stands_in_brackets(whole, term->span));
    Edits edits = is_part ? one_edit((Span){whole.source, whole.start, whole.start},
                                     string_format("%s\\%s %s. ", needs_brackets ? "(" : "", f, z))
                          : one_edit(last_dot(term, body),
                                     string_format(body == term ? "\\%s %s. " : " %s %s.", f, z));
    for (size_t i = 0; i < subterms.count; i++) {
        const Core *core = subterms.items[i];
        if (core->kind == CORE_DEFINITION && core->definition == raiser->definition &&
            span_within(core->span, iteration->apply.function->apply.argument->span))
            PUSH(edits, ((Edit){core->span, f}));
    }
    Span base = iteration->apply.argument->span;
    PUSH(edits,
         ((Edit){base, string_equal(span_text(base), "#0")
                           ? z
                           : string_format(stands_in_brackets(base, term->span) ? "%s %s %s"
                                                                                : "(%s %s %s)",
                                           as_function(base), f, z)}));
    if (needs_brackets)
        PUSH(edits, ((Edit){{whole.source, whole.end, whole.end}, as_numeral ? " : N[_])" : ")"}));
    return edits;
}

Edits with_test_first(Cores subterms, const Binder *variable) {
    enum { LONGEST_BODY = 60 };
    const Core *body = NULL;
    for (size_t i = 0; i < subterms.count; i++)
        if (subterms.items[i]->kind == CORE_LAMBDA && subterms.items[i]->lambda.binder == variable)
            body = subterms.items[i];
    // The variables of one λ or one let have no text between them where a test could go.
    while (body && body->kind == CORE_LAMBDA &&
           (!core_sugar(body) || core_sugar(body) == SUGAR_LET))
        body = body->lambda.body;
    if (!body || body->span.end - body->span.start > LONGEST_BODY)
        return (Edits){0};
    Edits constants[2] = {{0}, {0}};
    Cores parts = core_subterms(body);
    for (size_t i = 0, reached = body->span.start; i < parts.count; i++) {
        const Core *use = parts.items[i];
        if (use->kind != CORE_VARIABLE || use->variable != variable)
            continue;
        if (use->span.start < reached || !span_within(use->span, body->span))
            return (Edits){0};
        reached = use->span.end;
        PUSH(constants[0], ((Edit){use->span, "0"}));
        PUSH(constants[1], ((Edit){use->span, "1"}));
    }
    return one_edit(body->span,
                    string_format("if %s then %s else %s", variable->variable->name->text,
                                  edited(body->span, constants[0]),
                                  edited(body->span, constants[1])));
}
