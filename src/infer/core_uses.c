// Builds each variable's tree of uses in one walk, without sets of free variables: a use meets
// the one before it at their deepest common ancestor.
#include "infer/core.h"

#include "base/limit.h"
#include "base/memory.h"

// An ancestor of the node being visited.
typedef struct {
    Core *node;
    uint32_t entered;   // when
    uint32_t arguments; // how many enclose it
    bool is_branches;   // it stands for the two branches of an if, apart from the test
} Ancestor;

// A finished subtree of uses, and where it will meet the uses that follow.
typedef struct Pending {
    Usage *uses;
    Ancestor meeting;
    struct Pending *outer;
} Pending;

typedef struct {
    Pending *pending;
    Usage *latest;
    uint32_t latest_seen; // when
} Progress;

typedef struct {
    CoreJudgement *judgement;
    VECTOR(Ancestor) path;
    VECTOR(uint32_t) arguments_around; // by usage
    Progress *progress;                // by binder
    uint32_t clock;
} Walk;

static Usage *new_usage(Walk *walk, const Core *node, const Binder *binder, uint32_t arguments) {
    PUSH(walk->arguments_around, arguments);
    return MAKE(Usage, .node = node, .binder = binder, .id = walk->judgement->usage_count++);
}

static Ancestor common_ancestor(const Walk *walk, uint32_t seen) {
    size_t low = 0;
    size_t high = walk->path.count;
    while (high - low > 1) {
        size_t middle = (low + high) / 2;
        *(walk->path.items[middle].entered <= seen ? &low : &high) = middle;
    }
    return walk->path.items[low];
}

// Joins `uses` to the pending subtrees that meet it at or below the ancestor entered at `entered`.
static Usage *join_pending(Walk *walk, Progress *progress, uint32_t entered) {
    Usage *uses = progress->latest;
    for (; progress->pending && progress->pending->meeting.entered >= entered;
         progress->pending = progress->pending->outer) {
        Ancestor meeting = progress->pending->meeting;
        Usage *earlier = progress->pending->uses;
        Usage *junction = new_usage(walk, meeting.node, uses->binder, meeting.arguments);
        junction->sides[0] = earlier;
        junction->sides[1] = uses;
        junction->splits = meeting.node->kind == CORE_APPLY;
        if (meeting.node->kind == CORE_IF && !meeting.is_branches)
            PUSH(walk->judgement->at_tests, junction);
        junction->next_at_node = meeting.node->usage;
        meeting.node->usage = junction;
        earlier->dominated =
            !earlier->sides[0] && walk->arguments_around.items[earlier->id] == meeting.arguments;
        uses = junction;
    }
    return uses;
}

static void visit_variable(Walk *walk, Core *core, uint32_t arguments) {
    Progress *progress = &walk->progress[core->variable->id];
    if (progress->latest) {
        Ancestor meeting = common_ancestor(walk, progress->latest_seen);
        Usage *earlier = join_pending(walk, progress, meeting.entered);
        progress->pending = MAKE(Pending, earlier, meeting, progress->pending);
    }
    progress->latest = core->usage = new_usage(walk, core, core->variable, arguments);
    progress->latest_seen = walk->clock;
}

const Core *usage_facing(const Usage *junction, int side) {
    const Usage *usage = junction->sides[side];
    while (usage->sides[!side])
        usage = usage->sides[!side];
    return usage->node;
}

static void find_partners(Usage *usage, const Core *partner) {
    limit_poll();
    usage->partner = partner;
    for (int side = 0; side < 2 && usage->sides[side]; side++) {
        find_partners(usage->sides[side],
                      !partner && usage->splits ? usage_facing(usage, !side) : partner);
    }
}

static void finish_binder(Walk *walk, Binder *binder) {
    binder->usage = join_pending(walk, &walk->progress[binder->id], 0);
    if (binder->usage)
        find_partners(binder->usage, NULL);
}

static void visit(Walk *walk, Core *core, uint32_t arguments) {
    limit_poll();
    PUSH(walk->path, ((Ancestor){core, ++walk->clock, arguments, false}));
    switch (core->kind) {
    case CORE_VARIABLE:
        visit_variable(walk, core, arguments);
        break;
    case CORE_BOOLEAN:
    case CORE_PART:
    case CORE_DEFINITION:
        break;
    case CORE_LAMBDA:
        visit(walk, core->lambda.body, arguments);
        finish_binder(walk, core->lambda.binder);
        break;
    case CORE_APPLY:
        visit(walk, core->apply.function, arguments);
        visit(walk, core->apply.argument, arguments + 1);
        break;
    case CORE_IF:
        visit(walk, core->parts[0], arguments);
        PUSH(walk->path, ((Ancestor){core, ++walk->clock, arguments, true}));
        visit(walk, core->parts[1], arguments);
        visit(walk, core->parts[2], arguments);
        walk->path.count--;
        break;
    case CORE_ANNOTATED:
    case CORE_INSTANCE:
        visit(walk, core->typed.term, arguments);
        break;
    }
    walk->path.count--;
}

void core_find_usages(CoreJudgement *judgement) {
    Walk walk = {.judgement = judgement, .progress = NEW_ARRAY(Progress, judgement->binder_count)};
    visit(&walk, judgement->root, 0);
    for (size_t i = 0; i < judgement->context.count; i++)
        finish_binder(&walk, judgement->context.items[i]);
}

void core_split_at_tests(const CoreJudgement *judgement, size_t count) {
    for (size_t i = 0; i < judgement->at_tests.count; i++)
        judgement->at_tests.items[i]->splits = i < count;
    bool *is_done = NEW_ARRAY(bool, judgement->binder_count);
    for (size_t i = 0; i < judgement->at_tests.count; i++) {
        const Binder *binder = judgement->at_tests.items[i]->binder;
        if (!is_done[binder->id])
            find_partners(binder->usage, NULL);
        is_done[binder->id] = true;
    }
}
