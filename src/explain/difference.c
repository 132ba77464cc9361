#include "explain/difference.h"

#include "base/limit.h"
#include "base/memory.h"
#include "print/type.h"

// What inference left open may be anything. If that hides every difference, the caller looks again.
static bool differ(Modal a, Modal b, bool ignores_open) {
    limit_poll();
    const Type *left = a.linear;
    const Type *right = b.linear;
    if (ignores_open && ((left->kind == TYPE_FREE && !left->variable->name) ||
                         (right->kind == TYPE_FREE && !right->variable->name)))
        return false;
    if (!ignores_open || left->kind != right->kind ||
        (left->kind != TYPE_ARROW && left->kind != TYPE_FORALL))
        return ignores_open ? !type_equal(left, right) : !modal_equal(a, b);
    if (left->kind == TYPE_FORALL)
        return differ(modal_linear(left->forall.body), modal_linear(right->forall.body), true);
    return differ(left->arrow.domain, right->arrow.domain, true) ||
           differ(modal_linear(left->arrow.result), modal_linear(right->arrow.result), true);
}

typedef VECTOR(Modal) Parts;

// Of a tuple, or the arguments and the result of a function, up to `most` of them.
static Parts parts_of(const Type *type, bool of_tuple, size_t most) {
    Parts parts = {0};
    Modal rest = modal_linear(type);
    for (Modal two[2]; parts.count + 1 < most && !rest.bangs; rest = two[1]) {
        type = rest.linear;
        if (of_tuple ? !type_as_tensor(type, two) : type->kind != TYPE_ARROW)
            break;
        if (of_tuple)
            type = type_instantiate(type, (const Type *[]){type_boolean()}, 1)->arrow.domain.linear;
        two[1] = of_tuple ? type->arrow.result->arrow.domain : modal_linear(type->arrow.result);
        PUSH(parts, type->arrow.domain);
    }
    PUSH(parts, rest);
    return parts;
}

// Moves both to their first parts that differ, and names the place. NULL if they have no such
// parts.
static const char *step_in(Modal sides[2], bool ignores_open) {
    Modal unused[2];
    bool are_tuples =
        type_as_tensor(sides[0].linear, unused) && type_as_tensor(sides[1].linear, unused);
    if (!are_tuples && sides[0].linear->kind == TYPE_FORALL &&
        sides[1].linear->kind == TYPE_FORALL) {
        const Type *variable = type_free(type_variable_new(NULL));
        for (int i = 0; i < 2; i++)
            sides[i].linear = type_instantiate(sides[i].linear, &variable, 1);
        return "";
    }
    size_t count = MIN(parts_of(sides[0].linear, are_tuples, SIZE_MAX).count,
                       parts_of(sides[1].linear, are_tuples, SIZE_MAX).count);
    Parts left = parts_of(sides[0].linear, are_tuples, count);
    Parts right = parts_of(sides[1].linear, are_tuples, count);
    for (size_t i = 0; count > 1 && i < count; i++) {
        if (!differ(left.items[i], right.items[i], ignores_open))
            continue;
        sides[0] = left.items[i];
        sides[1] = right.items[i];
        return are_tuples || i + 1 < count
                   ? string_format("%s %zu", are_tuples ? "part" : "argument", i + 1)
                   : "the result";
    }
    return NULL;
}

Difference difference_of(Names *names, const Type *found, const Type *expected) {
    enum { SHORT_WHOLES = 70, SHORT_PARTS = 30, MOST_STEPS = 12 };
    Modal sides[2] = {modal_linear(found), modal_linear(expected)};
    bool ignores_open = differ(sides[0], sides[1], true);
    Modal shown[2] = {sides[0], sides[1]};
    const char *place = "";
    for (int steps = 0; steps < MOST_STEPS && (ignores_open || sides[0].bangs == sides[1].bangs);
         steps++) {
        Names *trial = names_new(names->view);
        if (style_width(render_type(trial, shown[0])) + style_width(render_type(trial, shown[1])) <=
            (*place ? SHORT_PARTS : SHORT_WHOLES))
            break;
        const char *step = step_in(sides, ignores_open);
        if (!step)
            break;
        if (*step) {
            place = *place ? string_format("%s of %s", step, place) : step;
            shown[0] = sides[0];
            shown[1] = sides[1];
        }
    }
    const char *first = render_type(names, shown[0]);
    return (Difference){first, render_type(names, shown[1]), place};
}
