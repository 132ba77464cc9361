#include "render/judgement.h"

#include "base/limit.h"
#include "base/memory.h"
#include "render/term.h"
#include "render/type.h"

#include <stdlib.h>

static int by_origin(const void *left, const void *right) {
    const Variable *a = (*(const Assumption *const *)left)->variable;
    const Variable *b = (*(const Assumption *const *)right)->variable;
    if (a->origin != b->origin)
        return a->origin < b->origin ? -1 : 1;
    return (a->id > b->id) - (a->id < b->id);
}

static const Assumption **first_in_order(Context context, size_t count) {
    const Assumption **assumptions = NEW_ARRAY(const Assumption *, count);
    for (size_t i = 0; i < count; i++)
        assumptions[i] = context_at(context, i);
    qsort(assumptions, count, sizeof *assumptions, by_origin);
    return assumptions;
}

const Assumption **context_in_order(Context context) {
    return first_in_order(context, context_count(context));
}

const char *render_context(Names *names, Context context) {
    const View *view = &names->view;
    size_t count = context_count(context);
    // An assumption takes several characters, so no more than `cut` of them can be shown.
    const Assumption **assumptions =
        first_in_order(context, view->cut ? MIN(count, view->cut + 1) : count);
    Text text = {0};
    for (size_t i = 0; i < count; i++) {
        text_add(&text, i ? ", " : "");
        if (view->cut && text.length >= view->cut) {
            text_format(&text, "%s %s more", view_ellipsis(view), with_commas(count - i));
            break;
        }
        const char *name = names_spell(view, names_free(names, assumptions[i]->variable)->text);
        text_format(&text, "%s : %s", name, render_type(names, assumptions[i]->type));
    }
    return text_string(&text);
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
    static const char *const names[][2] = {[RULE_AXIOM] = {"Ax", "Ax"},
                                           [RULE_B0_INTRO] = {"B₀I", "B0I"},
                                           [RULE_B1_INTRO] = {"B₁I", "B1I"},
                                           [RULE_WEAKEN] = {"w", "w"},
                                           [RULE_ARROW_INTRO] = {"⊸I", "-oI"},
                                           [RULE_ARROW_ELIM] = {"⊸E", "-oE"},
                                           [RULE_MULTIPLEXOR] = {"m", "m"},
                                           [RULE_PROMOTE] = {"sp", "sp"},
                                           [RULE_FORALL_ELIM] = {"∀E", "forallE"},
                                           [RULE_FORALL_INTRO] = {"∀I", "forallI"},
                                           [RULE_B_ELIM] = {"BE", "BE"}};
    return names[rule][!view->unicode];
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
