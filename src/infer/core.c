// Resolves names and expands sugar. A binder that sugar makes is never in scope by name, so no
// expansion can capture.
#include "infer/core.h"

#include "base/limit.h"
#include "base/memory.h"
#include "base/nearest.h"
#include "base/problem.h"
#include "base/table.h"
#include "syntax/parse.h"

#include <string.h>

typedef struct {
    CoreJudgement *result;
    Extras extras;
    const Scope *scope; // of the text that is being read
    bool drops_annotations;
    Table visible;           // name → Binder
    VECTOR(Binder *) hidden; // what each open binder hides, or NULL
    VECTOR(Binder *) open;
    uint64_t size;
} Expander;

static void grow(Expander *expander, uint64_t size, Span span) {
    expander->size = saturating_add(expander->size, size);
    if (expander->size > LIMIT_NODES)
        fail(PROBLEM_LIMIT, span, "the term, unfolded, passes the limit of %s nodes",
             with_commas(LIMIT_NODES));
}

static Core *node(Expander *expander, Core core) {
    bool counts = core.kind == CORE_VARIABLE || core.kind == CORE_BOOLEAN ||
                  core.kind == CORE_LAMBDA || core.kind == CORE_IF;
    grow(expander, core.kind == CORE_DEFINITION ? core.definition->term->size : counts, core.span);
    core.id = expander->result->node_count++;
    return memory_copy(&core, sizeof core);
}

static Core *variable(Expander *expander, Binder *binder, Span span) {
    return node(expander, (Core){CORE_VARIABLE, .span = span, .variable = binder});
}

static Core *boolean(Expander *expander, Boolean value, Span span) {
    return node(expander, (Core){CORE_BOOLEAN, .span = span, .boolean = value});
}

static Core *lambda(Expander *expander, Binder *binder, Core *body, Span span) {
    return node(expander, (Core){CORE_LAMBDA, .span = span, .lambda = {binder, body}});
}

static Core *apply(Expander *expander, Core *function, Core *argument, Span span) {
    return node(expander, (Core){CORE_APPLY, .span = span, .apply = {function, argument}});
}

static Core *conditional(Expander *expander, Core *test, Core *if_0, Core *if_1, Span span) {
    return node(expander, (Core){CORE_IF, .span = span, .parts = {test, if_0, if_1}});
}

static Binder *new_binder(Expander *expander, const Symbol *name, Sugar sugar, Span span) {
    return MAKE(Binder, .variable = variable_new(name, sugar), .span = span,
                .id = expander->result->binder_count++);
}

static Binder *open_binder(Expander *expander, const BinderExpr *written, Sugar sugar) {
    Binder *binder = new_binder(expander, written->name.symbol, sugar, written->name.span);
    binder->annotation = expander->drops_annotations ? NULL : written->type;
    expander->result->term_is_annotated |= binder->annotation != NULL;
    PUSH(expander->hidden, table_get(&expander->visible, written->name.symbol));
    PUSH(expander->open, binder);
    table_put(&expander->visible, written->name.symbol, binder);
    return binder;
}

static void close_binder(Expander *expander) {
    const Binder *binder = expander->open.items[--expander->open.count];
    table_put(&expander->visible, binder->variable->name,
              expander->hidden.items[--expander->hidden.count]);
}

static const char *spaced_letters(const char *name) {
    Text text = {0};
    for (; *name; name++)
        text_format(&text, "%c%s", *name, name[1] ? " " : "");
    return text_string(&text);
}

// In the paper λxy.x has two variables; here it has one, called xy.
static const char *run_together(const Expander *expander, const char *name) {
    static const char letters[] = "abcdefghijklmnopqrstuvwxyz";
    for (size_t i = expander->open.count; i-- > 0;) {
        const char *bound = expander->open.items[i]->variable->name->text;
        size_t length = strlen(bound);
        if (length > 1 && length <= 4 && !bound[strspn(bound, letters)] &&
            !name[strspn(name, bound)] && (!name[1] || strlen(name) != length))
            return string_format(
                "names can have several letters, so %s is one variable; write \\%s. for %zu", bound,
                spaced_letters(bound), length);
    }
    bool all_bound = name[1] != '\0';
    for (const char *letter = name; *letter; letter++)
        all_bound = all_bound && table_get(&expander->visible, symbol_of_bytes(letter, 1));
    return all_bound ? string_format("an application needs spaces: %s", spaced_letters(name))
                     : NULL;
}

static const char *name_of_definition(const void *definition) {
    return ((const Definition *)definition)->name->name->text;
}

static _Noreturn void unknown_name(const Expander *expander, const Expr *expr) {
    const Scope *scope = expander->scope;
    const char *name = expr->name->text;
    if (expr->name == expander->extras.being_defined) {
        Problem *problem =
            problem_new(PROBLEM_SCOPE, expr->span,
                        "%s is used in its own definition, but there is no recursion", name);
        problem_raise(problem_hint(
            problem, "to repeat a step, iterate it with a numeral: #3 f x is f (f (f x))"));
    }
    Problem *problem = problem_detail(
        problem_new(PROBLEM_SCOPE, expr->span, "%s is not defined", name), "name", name);
    Nearest nearest = {.written = name};
    for (size_t i = 0; i < expander->open.count; i++)
        nearest_consider(&nearest, expander->open.items[i]->variable->name->text);
    nearest_among(&nearest, scope->definitions, name_of_definition);
    nearest_among(&nearest, scope->drafts, draft_name);
    const char *spacing = run_together(expander, name);
    bool alone = !expander->open.count && !expander->result->node_count;
    if (spacing)
        problem_hint(problem, "%s", spacing);
    else if (scope_abbreviation(scope, expr->name) || string_equal(name, "B"))
        problem_hint(problem, "%s is a type; it can follow a colon, as in (M : %s)", name, name);
    else if (alone && string_equal(name, "exit"))
        problem_hint(problem, ":quit leaves, and so does Ctrl-D");
    else if (nearest.best)
        problem_hint(problem, "did you mean %s?", nearest.best);
    else
        problem_hint(problem, "bind it with \\%s. or define it first; :list shows what is defined",
                     name);
    problem_raise(problem);
}

static Core *expand(Expander *expander, const Expr *expr);

// A body is read apart from the binders around its use.
static Core *expand_body(Expander *outer, const Judgement *body, const Scope *scope, bool is_bare) {
    Expander inner = {outer->result, outer->extras, scope, is_bare, .size = outer->size};
    for (size_t i = 0; outer->extras.has_open_drafts && i < outer->result->context.count; i++) {
        const Binder *binder = outer->result->context.items[i];
        table_put(&inner.visible, binder->variable->name, binder);
    }
    const TypeExpr *type = is_bare ? NULL : body->type;
    while (type && type->kind == TYPE_EXPR_BANG) // a use takes what lies under them
        type = type->bang.body;
    Core *root = expand(
        &inner, type ? MAKE(Expr, EXPR_ANNOTATED, body->term->span, .typed = {body->term, type})
                     : body->term);
    root->home = root->home ? root->home : scope;
    outer->size = inner.size;
    return root;
}

typedef struct {
    Expander *expander;
    const Draft *draft;
    bool is_bare;
    Core *root;
} DraftUse;

static void read_draft(void *argument) {
    DraftUse *use = argument;
    Entry entry = parse_entry(use->draft->definition);
    use->root = expand_body(use->expander, &entry.judgement, &use->draft->scope, use->is_bare);
}

static Core *expand_draft(Expander *expander, const Expr *expr, const Draft *draft, bool is_bare) {
    if (draft->value) {
        Expr value = *draft->value;
        value.span = expr->span;
        return expand(expander, &value);
    }
    DraftUse use = {expander, draft, is_bare, NULL};
    const Problem *problem = protect(read_draft, &use);
    if (problem && problem->class <= PROBLEM_SCOPE)
        problem =
            problem_detail(problem_new(PROBLEM_SCOPE, expr->span, "the definition of %s fails: %s",
                                       expr->name->text, problem->message),
                           "name", expr->name->text);
    if (problem)
        problem_raise(problem);
    return use.root;
}

static Core *expand_name(Expander *expander, const Expr *expr) {
    Binder *binder = table_get(&expander->visible, expr->name);
    if (binder)
        return variable(expander, binder, expr->span);
    Bareness bareness = expander->extras.bareness;
    bool is_bare = bareness == BARENESS_WHOLE ||
                   (bareness == BARENESS_OF_NAME && expr == expander->result->written.term);
    const Draft *draft = scope_draft(expander->scope, expr->name);
    if (draft)
        return expand_draft(expander, expr, draft, is_bare);
    const Definition *definition = scope_definition(expander->scope, expr->name);
    if (!definition)
        unknown_name(expander, expr);
    if (is_bare)
        return expand_body(expander, &definition->source->written, &definition->source->scope,
                           true);
    return node(expander, (Core){CORE_DEFINITION, .span = expr->span, .definition = definition});
}
// λs z. s (… (s z)), or with bits λc z. c b (… (c b z))
static Core *expand_iterator(Expander *expander, uint64_t length, const char *bits, Span span) {
    if (length > LIMIT_NODES)
        grow(expander, length, span);
    Binder *step =
        new_binder(expander, symbol(bits ? "c" : "s"), bits ? SUGAR_STRING : SUGAR_NUMERAL, span);
    Binder *zero = new_binder(expander, symbol("z"), SUGAR_NONE, span);
    Core *body = variable(expander, zero, span);
    while (length--) {
        Core *function = variable(expander, step, span);
        if (bits)
            function =
                apply(expander, function,
                      boolean(expander, bits[length] == '0' ? BOOLEAN_0 : BOOLEAN_1, span), span);
        body = apply(expander, function, body, span);
    }
    return lambda(expander, step, lambda(expander, zero, body, span), span);
}

static Core **expand_items(Expander *expander, const ExprList *items) {
    Core **parts = NEW_ARRAY(Core *, items->count);
    for (size_t i = 0; i < items->count; i++)
        parts[i] = expand(expander, items->items[i]);
    return parts;
}

// λp. p M N
static Core *pair(Expander *expander, Core *left, Core *right, Span span) {
    Binder *consumer = new_binder(expander, symbol("p"), SUGAR_PAIR, span);
    Core *body = apply(expander, apply(expander, variable(expander, consumer, span), left, span),
                       right, span);
    return lambda(expander, consumer, body, span);
}

// if M then (if N then 0 else 1) else 1, and if M then 0 else (if N then 0 else 1)
static Core *connective(Expander *expander, bool is_and, Core *left, Core *right, Span span) {
    Core *second = conditional(expander, right, boolean(expander, BOOLEAN_0, span),
                               boolean(expander, BOOLEAN_1, span), span);
    Core *settled = boolean(expander, is_and ? BOOLEAN_1 : BOOLEAN_0, span);
    Core *whole =
        conditional(expander, left, is_and ? second : settled, is_and ? settled : second, span);
    whole->is_connective = true;
    return whole;
}

// Tuples, `and` and `or` all group to the right.
static Core *expand_chain(Expander *expander, const Expr *expr) {
    Core **parts = expand_items(expander, &expr->items);
    Core *result = parts[expr->items.count - 1];
    for (size_t i = expr->items.count - 1; i-- > 0;) {
        Span span = i ? span_join(parts[i]->span, LAST(expr->items)->span) : expr->span;
        result = expr->kind == EXPR_TUPLE
                     ? pair(expander, parts[i], result, span)
                     : connective(expander, expr->kind == EXPR_AND, parts[i], result, span);
    }
    return result;
}

// λz. M (N (P z))
static Core *expand_composition(Expander *expander, const Expr *expr) {
    Binder *binder = new_binder(expander, symbol("z"), SUGAR_COMPOSITION, expr->span);
    Core **parts = expand_items(expander, &expr->items);
    Core *body = variable(expander, binder, expr->span);
    for (size_t i = expr->items.count; i-- > 0;)
        body = apply(expander, parts[i], body, span_join(parts[i]->span, expr->span));
    return lambda(expander, binder, body, expr->span);
}

// M (λx y. N), where for more variables N is `let y be …`
static Core *expand_let(Expander *expander, const Expr *expr, Core *tuple, size_t first) {
    const BinderList *written = expr->let.binders;
    Binder *left = open_binder(expander, &written->items[first], SUGAR_LET);
    Binder *right;
    Core *body;
    if (first + 2 == written->count) {
        right = open_binder(expander, &written->items[first + 1], SUGAR_NONE);
        body = expand(expander, expr->let.body);
        close_binder(expander);
    } else {
        Span rest = span_join(written->items[first + 1].name.span, LAST(*written).name.span);
        right = new_binder(expander, symbol("t"), SUGAR_LET, rest);
        body = expand_let(expander, expr, variable(expander, right, rest), first + 1);
    }
    close_binder(expander);
    Span span = span_join(left->span, expr->span);
    return apply(expander, tuple, lambda(expander, left, lambda(expander, right, body, span), span),
                 expr->span);
}

static Core *expand_typed(Expander *expander, CoreKind kind, const Expr *term, const TypeExpr *type,
                          Span span) {
    return node(expander, (Core){kind, .span = span, .typed = {expand(expander, term), type}});
}

const Symbol *core_parameter_input(const Symbol *parameter) {
    return symbol(string_format("#%s", parameter->text));
}

static Core *expand_parameter(Expander *expander, const Expr *expr) {
    const Symbol *name = core_parameter_input(expr->name);
    if (!table_get(&expander->visible, name) && !scope_draft(expander->scope, name))
        problem_raise(
            problem_hint(problem_new(PROBLEM_SYNTAX, expr->span, "expected a number after `#`"),
                         "a numeral is written #3; only a range, as in :growth %s = 1..9 : M, "
                         "gives #%s a meaning",
                         expr->name->text, expr->name->text));
    return expand_name(expander, &(Expr){EXPR_NAME, expr->span, .name = name});
}
static Core *expand(Expander *expander, const Expr *expr) {
    limit_poll();
    switch (expr->kind) {
    case EXPR_NAME:
        return expand_name(expander, expr);
    case EXPR_BOOLEAN:
        return boolean(expander, expr->number ? BOOLEAN_1 : BOOLEAN_0, expr->span);
    case EXPR_NUMERAL:
        return expand_iterator(expander, expr->number, NULL, expr->span);
    case EXPR_PARAMETER:
        return expand_parameter(expander, expr);
    case EXPR_STRING:
        return expand_iterator(expander, strlen(expr->bits), expr->bits, expr->span);
    case EXPR_LAMBDA: {
        Binder *binder = open_binder(expander, expr->lambda.binder, SUGAR_NONE);
        Core *body = expand(expander, expr->lambda.body);
        close_binder(expander);
        return lambda(expander, binder, body, expr->span);
    }
    case EXPR_APPLY: {
        Core *function = expand(expander, expr->parts[0]);
        return apply(expander, function, expand(expander, expr->parts[1]), expr->span);
    }
    case EXPR_IF: {
        Core *test = expand(expander, expr->parts[0]);
        Core *if_0 = expand(expander, expr->parts[1]);
        return conditional(expander, test, if_0, expand(expander, expr->parts[2]), expr->span);
    }
    case EXPR_TUPLE:
    case EXPR_AND:
    case EXPR_OR:
        return expand_chain(expander, expr);
    case EXPR_LET:
        return expand_let(expander, expr, expand(expander, expr->let.tuple), 0);
    case EXPR_COMPOSE:
        return expand_composition(expander, expr);
    case EXPR_ANNOTATED:
    case EXPR_INSTANCE:
        if (expander->drops_annotations)
            return expand(expander, expr->typed.term);
        expander->result->term_is_annotated = true;
        return expand_typed(expander, expr->kind == EXPR_INSTANCE ? CORE_INSTANCE : CORE_ANNOTATED,
                            expr->typed.term, expr->typed.type, expr->span);
    }
    UNREACHABLE();
}

const CoreJudgement *core_expand(const Scope *scope, const Judgement *judgement, Extras extras) {
    CoreJudgement *result = MAKE(CoreJudgement, *judgement, extras, .scope = *scope,
                                 .has_type = judgement->type != NULL);
    Expander expander = {.result = result, .extras = extras, .scope = &result->scope};
    for (size_t i = 0; i < judgement->context.count; i++) {
        const BinderExpr *assumption = &judgement->context.items[i];
        if (table_get(&expander.visible, assumption->name.symbol))
            fail(PROBLEM_SCOPE, assumption->name.span, "%s is in the context twice",
                 assumption->name.symbol->text);
        PUSH(result->context, open_binder(&expander, assumption, SUGAR_NONE));
    }
    result->term_is_annotated = false; // whatever the context has
    expander.drops_annotations = extras.bareness == BARENESS_WHOLE;
    const Expr *term = judgement->term;
    result->root = judgement->type
                       ? expand_typed(&expander, CORE_ANNOTATED, term, judgement->type, term->span)
                       : expand(&expander, term);
    core_find_usages(result);
    return result;
}

// `level` has, by binder, 1 + the number of binders outside it; 0 for a variable of the context.
static const Term *erase(const Core *core, uint32_t level[], uint32_t depth) {
    limit_poll();
    switch (core->kind) {
    case CORE_VARIABLE:
        return level[core->variable->id] ? term_bound(depth - level[core->variable->id])
                                         : term_free(core->variable->variable);
    case CORE_BOOLEAN:
        return term_boolean(core->boolean);
    case CORE_PART:
        return core_erase(core->part->judgement);
    case CORE_DEFINITION:
        return core->definition->term;
    case CORE_LAMBDA:
        level[core->lambda.binder->id] = depth + 1;
        return term_lambda(core->lambda.binder->variable,
                           erase(core->lambda.body, level, depth + 1));
    case CORE_APPLY:
        return term_apply(erase(core->apply.function, level, depth),
                          erase(core->apply.argument, level, depth));
    case CORE_IF:
        return (core->is_connective ? term_connective : term_if)(
            erase(core->parts[0], level, depth), erase(core->parts[1], level, depth),
            erase(core->parts[2], level, depth));
    case CORE_ANNOTATED:
    case CORE_INSTANCE:
        return erase(core->typed.term, level, depth);
    }
    UNREACHABLE();
}

const Term *core_erase(const CoreJudgement *judgement) {
    return erase(judgement->root, NEW_ARRAY(uint32_t, judgement->binder_count), 0);
}

unsigned core_children(const Core *core, const Core *children[3]) {
    switch (core->kind) {
    case CORE_VARIABLE:
    case CORE_BOOLEAN:
    case CORE_PART:
    case CORE_DEFINITION:
        return 0;
    case CORE_LAMBDA:
        children[0] = core->lambda.body;
        return 1;
    case CORE_APPLY:
        children[0] = core->apply.function;
        children[1] = core->apply.argument;
        return 2;
    case CORE_IF:
        for (int i = 0; i < 3; i++)
            children[i] = core->parts[i];
        return 3;
    case CORE_ANNOTATED:
    case CORE_INSTANCE:
        children[0] = core->typed.term;
        return 1;
    }
    UNREACHABLE();
}

static void list_subterms(const Core *core, Cores *list) {
    limit_poll();
    PUSH(*list, core);
    const Core *children[3];
    for (unsigned i = 0, count = core_children(core, children); i < count; i++)
        list_subterms(children[i], list);
}

Cores core_subterms(const Core *root) {
    Cores list = {0};
    list_subterms(root, &list);
    return list;
}

bool core_has_let(const Core *root) {
    Cores subterms = core_subterms(root);
    for (size_t i = 0; i < subterms.count; i++)
        if (core_is_let(subterms.items[i]))
            return true;
    return false;
}
