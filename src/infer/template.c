#include "infer/template.h"

#include "base/limit.h"
#include "base/memory.h"
#include "base/problem.h"
#include "infer/infer.h"

#include <string.h>

// Few definitions are used at more instances than this, and the memory of each must stay bounded.
enum { KEPT_INSTANCES = 32 };

typedef struct {
    const Floor *floors;
    const Derivation *derivation;
} Instance;

typedef VECTOR(CountId) CountList;

struct Template {
    const Variable *name;
    const Elaboration *elaboration;
    const Derivation *least; // may be NULL
    // These three are made at the first use.
    const Summary *summary;
    CountList visible; // the counts of the type that a use can raise
    Shape *scheme;     // over the counts of the summary
    VECTOR(Instance) instances;
    size_t instances_made;
};

struct Templates {
    Template *by_strategy[EAGER_STRATEGIES];
    bool guessed;
};

Templates *templates_new(const Variable *name, Elaboration *const attempts[STRATEGY_COUNT],
                         Strategy chosen, const Derivation *derivation) {
    Templates *templates = NEW(Templates);
    Template *best =
        MAKE(Template, .name = name, .elaboration = attempts[chosen], .least = derivation);
    const Elaboration *polymorphic = attempts[STRATEGY_POLYMORPHIC];
    // A signature fixes the type, so the strategy of a use makes no difference.
    templates->guessed = polymorphic && !polymorphic->refusal && polymorphic->guessed &&
                         !polymorphic->judgement->has_type;
    for (Strategy strategy = 0; !strategy_postpones(strategy); strategy++)
        if (strategy == chosen || !templates->guessed)
            templates->by_strategy[strategy] = best;
    if (!templates->by_strategy[STRATEGY_POLYMORPHIC])
        templates->by_strategy[STRATEGY_POLYMORPHIC] =
            MAKE(Template, .name = name, .elaboration = polymorphic);
    return templates;
}

const CoreJudgement *definition_judgement(const Definition *definition) {
    return definition->templates->by_strategy[STRATEGY_POLYMORPHIC]->elaboration->judgement;
}

bool template_is_guessed(const Definition *definition) {
    return definition->templates->guessed;
}

Template *template_for(const Definition *definition, Strategy strategy) {
    strategy = strategy_postpones(strategy) ? STRATEGY_POLYMORPHIC : strategy;
    Template **kept = definition->templates->by_strategy;
    if (!kept[strategy]) {
        Template *polymorphic = kept[STRATEGY_POLYMORPHIC];
        const Elaboration *simple =
            attempt(polymorphic->elaboration->judgement, strategy, ANNOTATIONS_AS_WRITTEN, true);
        kept[strategy] = simple->refusal
                             ? polymorphic
                             : MAKE(Template, .name = definition->name, .elaboration = simple);
    }
    return kept[strategy];
}

typedef struct {
    CountList counts;
    Table positions; // generalised variable → 1 + how many are quantified inside it
} Scheming;

static CountId note_count(CountId count, void *scheming) {
    PUSH(((Scheming *)scheming)->counts, count);
    return count;
}

static Shape *quantify(Shape *rigid, uint32_t depth, void *scheming) {
    return shape_bound(
        depth + (uint32_t)table_get_number(&((Scheming *)scheming)->positions, rigid->variable) -
        1);
}

static CountId slot_of(CountId count, void *summary) {
    return summary_slot(summary, count);
}

static void prepare(Template *template) {
    const Elaboration *elaboration = template->elaboration;
    size_t quantifiers = elaboration->generalized.count;
    Scheming scheming = {0};
    for (size_t i = 0; i < quantifiers; i++)
        table_put_number(&scheming.positions, elaboration->generalized.items[i], quantifiers - i);
    Shape *scheme =
        shape_copy(elaboration->root.shape, &(ShapeCopy){note_count, quantify, &scheming}, 0);
    while (quantifiers--)
        scheme = shape_forall(elaboration->generalized.items[quantifiers], scheme);

    const Summary *summary =
        summarize(elaboration->plan, scheming.counts.items, scheming.counts.count);
    bool *listed = NEW_ARRAY(bool, summary->system.counts.count);
    CountList visible = {0};
    for (size_t i = 0; i < scheming.counts.count; i++) {
        CountId slot = summary_slot(summary, scheming.counts.items[i]);
        if (!listed[slot] && !summary->system.counts.items[slot].exact)
            PUSH(visible, scheming.counts.items[i]);
        listed[slot] = true;
    }
    template->scheme =
        shape_copy(scheme, &(ShapeCopy){.count = slot_of, .argument = (void *)summary}, 0);
    template->visible = visible;
    template->summary = summary;
}

static CountId shifted(CountId count, void *offset) {
    return count + *(const CountId *)offset;
}

Shape *template_copy(Template *template, System *system, const Core *use, CountId *offset) {
    if (!template->summary)
        prepare(template);
    *offset = system_append(system, &template->summary->system, use, use->span);
    return shape_copy(template->scheme, &(ShapeCopy){.count = shifted, .argument = offset}, 0);
}

const Derivation *template_instance(Template *template, const Solution *solution, CountId offset) {
    const Elaboration *elaboration = template->elaboration;
    size_t count = template->visible.count;
    Floor *floors = memory_allocate_bytes(count * sizeof *floors);
    bool is_least = template->least != NULL;
    for (size_t i = 0; i < count; i++) {
        CountId own = template->visible.items[i];
        floors[i] =
            (Floor){own, solution_value(solution, offset + summary_slot(template->summary, own))};
        is_least = is_least && floors[i].least == solution_value(&elaboration->least, own);
    }
    if (is_least)
        return template->least;
    for (size_t i = 0; i < template->instances.count; i++)
        if (memcmp(template->instances.items[i].floors, floors, count * sizeof *floors) == 0)
            return template->instances.items[i].derivation;

    Solution raised = solve(elaboration->plan, floors, count);
    Instance instance = {
        floors, derivation_named(build_derivation(elaboration, &raised, false), template->name)};
    if (template->instances.count < KEPT_INSTANCES)
        PUSH(template->instances, instance);
    template->instances.items[template->instances_made++ % KEPT_INSTANCES] = instance;
    return instance.derivation;
}
