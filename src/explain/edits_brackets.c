// Application groups to the left and ⊸ to the right, so a student who leaves out brackets gets
// another term or type than they meant. These are the ways to put the brackets back.
#include "explain/edits.h"

#include "base/limit.h"
#include "base/memory.h"

enum { LONGEST_ROW = 8 };

typedef VECTOR(Span) Spans;

static const char *between(Span within, uint32_t start, uint32_t end) {
    return span_text((Span){within.source, start, end});
}

static bool is_balanced(const char *text) {
    int depth = 0;
    for (; *text && depth >= 0; text++)
        depth += (*text == '(') - (*text == ')');
    return !depth;
}

static void add_bracketing(Edits *edits, Span whole, uint32_t start, uint32_t end) {
    if (start >= whole.start && start < end && end <= whole.end &&
        is_balanced(between(whole, start, end)))
        PUSH(*edits, ((Edit){whole, string_format("%s(%s)%s", between(whole, whole.start, start),
                                                  between(whole, start, end),
                                                  between(whole, end, whole.end))}));
}

// For `f g h x` these are `f (g h) x`, `f g (h x)`, `f (g h x)` and `f (g (h x))`.
static void add_for_arguments(Edits *edits, Span whole, Spans arguments) {
    for (size_t length = 2; length <= arguments.count; length++)
        for (size_t i = 0; i + length <= arguments.count; i++)
            add_bracketing(edits, whole, arguments.items[i].start,
                           arguments.items[i + length - 1].end);
    Text nested = {0};
    uint32_t done = whole.start;
    for (size_t i = 0; i + 1 < arguments.count; done = arguments.items[i++].start)
        text_format(&nested, "%s(", between(whole, done, arguments.items[i].start));
    text_add(&nested, between(whole, done, LAST(arguments).end));
    for (size_t i = 0; i + 1 < arguments.count; i++)
        text_add(&nested, ")");
    text_add(&nested, between(whole, LAST(arguments).end, whole.end));
    if (arguments.count > 2)
        PUSH(*edits, ((Edit){whole, text_string(&nested)}));
}

// The applications that sugar makes have no text of their own, which their spans betray.
static bool is_written_application(const Core *core) {
    return core->kind == CORE_APPLY && core->apply.argument->span.source == core->span.source &&
           core->apply.function->span.source == core->span.source &&
           core->apply.function->span.end <= core->apply.argument->span.start &&
           core->apply.argument->span.end <= core->span.end &&
           core_sugar(core->apply.argument) != SUGAR_LET;
}

static void list_arguments(const Core *core, Spans *arguments, Table *seen) {
    limit_poll();
    if (!is_written_application(core))
        return;
    table_put(seen, core, core);
    list_arguments(core->apply.function, arguments, seen);
    PUSH(*arguments, core->apply.argument->span);
}

Edits bracketings_of_applications(Cores subterms, Span fault) {
    Edits edits = {0};
    Table seen = {0};
    for (size_t i = 0; i < subterms.count; i++) {
        const Core *core = subterms.items[i];
        Spans arguments = {0};
        if (!table_get(&seen, core) && core->span.source == fault.source &&
            core->span.start < fault.end && fault.start < core->span.end)
            list_arguments(core, &arguments, &seen);
        if (arguments.count >= 2 && arguments.count <= LONGEST_ROW)
            add_for_arguments(&edits, core->span, arguments);
    }
    return edits;
}

// For `!a -o b -o c` these are `!(a -o b) -o c` and `(!a -o b) -o c`.
Edits bracketings_of_type(const TypeExpr *type) {
    Span whole = type->span;
    while (type->kind == TYPE_EXPR_FORALL)
        type = type->forall.body;
    VECTOR(const TypeExpr *) domains = {0};
    for (; type->kind == TYPE_EXPR_ARROW && domains.count < LONGEST_ROW; type = type->sides[1])
        PUSH(domains, type->sides[0]);
    Edits edits = {0};
    for (size_t length = 2; length <= domains.count; length++) {
        for (size_t i = 0; i + length <= domains.count; i++) {
            const TypeExpr *first = domains.items[i];
            const TypeExpr *linear = first;
            while (linear->kind == TYPE_EXPR_BANG)
                linear = linear->bang.body;
            uint32_t end = domains.items[i + length - 1]->span.end;
            if (linear != first)
                add_bracketing(&edits, whole, linear->span.start, end);
            add_bracketing(&edits, whole, first->span.start, end);
        }
    }
    return edits;
}
