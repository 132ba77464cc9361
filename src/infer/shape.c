#include "infer/shape.h"

#include "base/limit.h"
#include "base/memory.h"
#include "base/problem.h"

Shape *shape_boolean(void) {
    static Shape boolean = {.kind = SHAPE_BOOLEAN};
    return &boolean;
}

Shape *shape_unknown(void) {
    return MAKE(Shape, .kind = SHAPE_UNKNOWN, .birth = type_next_birth());
}

Shape *shape_rigid(const TypeVariable *variable) {
    return MAKE(Shape, .kind = SHAPE_RIGID, .birth = variable->birth, .variable = variable);
}

Shape *shape_bound(uint32_t index) {
    return MAKE(Shape, .kind = SHAPE_BOUND, .loose = index + 1, .index = index);
}

Shape *shape_arrow(CountId count, Shape *domain, Shape *result) {
    return MAKE(Shape, .kind = SHAPE_ARROW, .loose = MAX(domain->loose, result->loose),
                .birth = MAX(domain->birth, result->birth), .arrow = {count, domain, result});
}

Shape *shape_forall(const TypeVariable *binder, Shape *body) {
    return MAKE(Shape, .kind = SHAPE_FORALL, .loose = body->loose - (body->loose > 0),
                .birth = body->birth, .forall = {binder, body});
}

Shape *shape_tensor(System *system, const CountId counts[2], Shape *const parts[2], Span origin) {
    Shape *answer = shape_bound(0);
    Shape *consumer = shape_arrow(counts[0], parts[0], shape_arrow(counts[1], parts[1], answer));
    Shape *pair = shape_arrow(count_exactly(system, 0, origin), consumer, answer);
    pair->is_pair = true;
    return shape_forall(MAKE(TypeVariable, NULL, type_next_birth(), .is_of_tensor = true), pair);
}

static Shape *arrow_like(const Shape *original, CountId count, Shape *domain, Shape *result) {
    Shape *arrow = shape_arrow(count, domain, result);
    arrow->is_pair = original->is_pair;
    return arrow;
}

Shape *shape_resolve(Shape *shape) {
    while (shape->same_as) {
        if (shape->same_as->same_as)
            shape->same_as = shape->same_as->same_as;
        shape = shape->same_as;
    }
    return shape;
}

static Shape *substitute(Shape *shape, const ShapeList *instances, uint32_t depth) {
    if (shape->loose <= depth)
        return shape;
    if (shape->kind == SHAPE_BOUND)
        return instances->items[instances->count - 1 - (shape->index - depth)];
    limit_poll();
    if (shape->kind == SHAPE_FORALL)
        return shape_forall(shape->forall.binder,
                            substitute(shape->forall.body, instances, depth + 1));
    return arrow_like(shape, shape->arrow.count, substitute(shape->arrow.domain, instances, depth),
                      substitute(shape->arrow.result, instances, depth));
}

Shape *shape_open(Shape *shape, size_t most, Shape *(*instance_for)(const TypeVariable *, void *),
                  void *argument) {
    for (shape = shape_resolve(shape); shape->kind == SHAPE_FORALL && most;) {
        ShapeList instances = {0};
        for (; shape->kind == SHAPE_FORALL && most; shape = shape->forall.body, most--)
            PUSH(instances, instance_for(shape->forall.binder, argument));
        shape = shape_resolve(substitute(shape, &instances, 0));
    }
    return shape;
}

Shape *shape_copy(Shape *shape, const ShapeCopy *how, uint32_t depth) {
    limit_poll();
    shape = shape_resolve(shape);
    switch ((ShapeKind)shape->kind) {
    case SHAPE_BOOLEAN:
    case SHAPE_UNKNOWN:
    case SHAPE_BOUND:
        return shape;
    case SHAPE_RIGID:
        return how->variable ? how->variable(shape, depth, how->argument) : shape;
    case SHAPE_ARROW: {
        CountId count = how->count(shape->arrow.count, how->argument);
        Shape *domain = shape_copy(shape->arrow.domain, how, depth);
        return arrow_like(shape, count, domain, shape_copy(shape->arrow.result, how, depth));
    }
    case SHAPE_FORALL:
        return shape_forall(shape->forall.binder, shape_copy(shape->forall.body, how, depth + 1));
    }
    UNREACHABLE();
}

Shape *shape_replace(Shape *shape, const ShapeReplace *how, uint32_t depth) {
    shape = shape_resolve(shape);
    if (shape->birth <= how->older_than_all)
        return shape;
    limit_poll();
    if (shape->kind == SHAPE_FORALL)
        return shape_forall(shape->forall.binder,
                            shape_replace(shape->forall.body, how, depth + 1));
    if (shape->kind != SHAPE_ARROW)
        return how->leaf(shape, depth, how->argument);
    Shape *domain = shape_replace(shape->arrow.domain, how, depth);
    return arrow_like(shape, shape->arrow.count, domain,
                      shape_replace(shape->arrow.result, how, depth));
}

static Shape *outline_part(System *system, Shape *shape) {
    limit_poll();
    if (!shape->loose)
        return shape_unknown();
    if (shape->kind != SHAPE_ARROW)
        return shape->kind == SHAPE_FORALL ? shape_outline(system, shape) : shape;
    Shape *domain = outline_part(system, shape->arrow.domain);
    Shape *result = outline_part(system, shape->arrow.result);
    return shape_arrow(count_at_least(system, 0), domain, result);
}

Shape *shape_outline(System *system, const Shape *forall) {
    return shape_forall(forall->forall.binder, outline_part(system, forall->forall.body));
}

void shape_make_rigid(Shape *unknown, bool is_of_tensor) {
    unknown->variable = MAKE(TypeVariable, NULL, unknown->birth, is_of_tensor);
    unknown->kind = SHAPE_RIGID;
}

Shape *shape_pair_answer(Shape *shape) {
    shape = shape_resolve(shape);
    Shape *answer = shape->is_pair ? shape_resolve(shape->arrow.result) : NULL;
    return answer && answer->kind == SHAPE_UNKNOWN ? answer : NULL;
}

Reading reading_new(const System *system, const Solution *solution, bool names_unknowns) {
    static uint64_t last_id;
    return (Reading){system, solution, names_unknowns, ++last_id};
}

static const Type *read_node(Shape *shape, const Reading *reading) {
    switch ((ShapeKind)shape->kind) {
    case SHAPE_BOOLEAN:
        return type_boolean();
    case SHAPE_UNKNOWN:
        return reading->names_unknowns ? type_free(type_variable_new(NULL)) : type_boolean();
    case SHAPE_RIGID:
        return type_free(shape->variable);
    case SHAPE_BOUND:
        return type_bound(shape->index);
    case SHAPE_ARROW:
        return type_arrow(shape_read_modal(shape->arrow.count, shape->arrow.domain, reading),
                          shape_read(shape->arrow.result, reading));
    case SHAPE_FORALL:
        return type_forall(shape->forall.binder, shape_read(shape->forall.body, reading));
    }
    UNREACHABLE();
}

const Type *shape_read(Shape *shape, const Reading *reading) {
    shape = shape_resolve(shape);
    if (shape->cached.reading != reading->id) {
        limit_poll();
        shape->cached.type = read_node(shape, reading);
        shape->cached.reading = reading->id;
    }
    return shape->cached.type;
}

Modal shape_read_modal(CountId count, Shape *shape, const Reading *reading) {
    const System *system = reading->system;
    uint32_t bangs = reading->solution ? solution_value(reading->solution, count)
                                       : system->counts.items[count_find(system, count)].least;
    return (Modal){bangs, shape_read(shape, reading)};
}
