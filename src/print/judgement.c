#include "print/judgement.h"

#include "base/limit.h"
#include "base/memory.h"
#include "kernel/derived.h"
#include "print/term.h"
#include "print/type.h"

#include <stdlib.h>

static int by_origin(const void *left, const void *right) {
    const Variable *a = (*(const Assumption *const *)left)->variable;
    const Variable *b = (*(const Assumption *const *)right)->variable;
    if (a->origin != b->origin)
        return a->origin < b->origin ? -1 : 1;
    return (a->id > b->id) - (a->id < b->id);
}

const Assumption **context_in_order(Context context) {
    size_t count = context_count(context);
    const Assumption **assumptions = NEW_ARRAY(const Assumption *, count);
    for (size_t i = 0; i < count; i++)
        assumptions[i] = context_at(context, i);
    qsort(assumptions, count, sizeof *assumptions, by_origin);
    return assumptions;
}

// Assumptions that are shown as one. by_origin can sort these too.
typedef struct {
    const Assumption *first;
    const Assumption *last;
} Group;

// The copies that one (m) merges were made one after another.
static size_t end_of_copies(Context context, size_t start) {
    const Assumption *first = context_at(context, start);
    size_t low = start;
    for (size_t high = context_count(context); high - low > 1;) {
        size_t middle = (low + high) / 2;
        const Assumption *other = context_at(context, middle);
        bool is_sibling = other->variable->origin == first->variable->origin &&
                          other->variable->id - first->variable->id == middle - start;
        *(is_sibling && modal_equal(first->type, other->type) ? &low : &high) = middle;
    }
    return low + 1;
}

static const char *name_in_context(Names *names, const Assumption *assumption) {
    return names_spell(&names->view, names_free(names, assumption->variable)->text);
}

Lines render_assumptions(Names *names, Context context, const char *(*render)(void *, Modal),
                         void *argument) {
    enum { FEWEST_GROUPED = 5, SHORTEST_ASSUMPTION = 7 };
    const View *view = &names->view;
    size_t count = context_count(context);
    size_t next = 0;
    VECTOR(Group) groups = {0};
    while (next < count && (!view->cut || groups.count * SHORTEST_ASSUMPTION <= view->cut)) {
        size_t end = view->cut ? end_of_copies(context, next) : next + 1;
        end = end - next >= FEWEST_GROUPED ? end : next + 1;
        PUSH(groups, ((Group){context_at(context, next), context_at(context, end - 1)}));
        next = end;
    }
    if (groups.count)
        qsort(groups.items, groups.count, sizeof(Group), by_origin);
    Lines shown = {0};
    for (size_t i = 0; i < groups.count; i++) {
        Group group = groups.items[i];
        const char *name = name_in_context(names, group.first);
        if (group.last != group.first)
            name = string_format("%s, %s, %s", name, view_ellipsis(view),
                                 name_in_context(names, group.last));
        PUSH(shown, string_format("%s : %s", name, render(argument, group.first->type)));
    }
    if (next < count)
        PUSH(shown, string_format("%s %s more", view_ellipsis(view), with_commas(count - next)));
    return shown;
}

static const char *plain_type(void *names, Modal type) {
    return render_type(names, type);
}

const char *render_context(Names *names, Context context) {
    const char *text = lines_join(render_assumptions(names, context, plain_type, names), ", ");
    return names->view.cut ? style_clip(text, 2 * names->view.cut, view_ellipsis(&names->view))
                           : text;
}

const char *join_judgement(const View *view, const char *context, const char *term,
                           const char *type, size_t room) {
    const char *turnstile =
        string_format("%s%s", *context ? " " : "", view_pick(view, "⊢ ", "|- "));
    const char *parts[] = {context, term, type};
    if (room)
        view_share_room(view, parts, LENGTH(parts), room - MIN(room, style_width(turnstile) + 3));
    return string_format("%s%s%s : %s", parts[0], turnstile, parts[1], parts[2]);
}

const char *render_judgement(Names *names, Context context, const Term *term, Modal type) {
    const char *assumptions = render_context(names, context);
    const char *subject = render_term(names, term);
    return join_judgement(&names->view, assumptions, subject, render_type(names, type), 0);
}

const char *render_typing(Names *names, Context context, const Term *term, Modal type) {
    if (context_count(context))
        return render_judgement(names, context, term, type);
    const char *subject = render_term(names, term);
    return string_format("%s : %s", subject, render_type(names, type));
}

const char *rule_name(const View *view, Rule rule) {
    return rule_spelling(rule, view->unicode);
}

const char *render_degree_and_rank(const Derivation *derivation) {
    const Step *step = derivation_step(derivation);
    return string_format("degree %s, rank %s", with_commas(step->degree), with_commas(step->rank));
}

const char *render_figures(const View *view, const Derivation *derivation) {
    const Step *step = derivation_step(derivation);
    return string_format("%s, weight %s, size %s", render_degree_and_rank(derivation),
                         view_natural(view, derivation_weight(derivation, step->rank)),
                         with_commas(step->size));
}
