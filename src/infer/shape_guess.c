// When every fit that is left waits for an unknown, one must be guessed. This goes in rounds, and a
// round looks only at how the fits are linked, never at their order.
//
// A fit with one unknown side is a bound on it: a supply if it flows in, and a demand if the
// unknown flows into it. One with two is an edge, and edges join unknowns into clusters. An unknown
// that stands inside a bound is guarded: deciding that bound may decide it outright. So the
// outermost clusters go first, and there a ∀ can be kept without loss, since only fits will see it.
#include "infer/shape_pass.h"

#include "base/limit.h"
#include "base/memory.h"

// From the safest to the boldest. A cluster makes the first that any of its members can.
typedef enum {
    MOVE_MERGE,    // an edge is the only way into its target, or out of its source
    MOVE_KEEP,     // every supply is a ∀
    MOVE_QUANTIFY, // a demand holds variables of a (∀I) further in, so the unknown must be a ∀
    MOVE_MEET,     // it has only one use
    MOVE_JOIN,     // all its supplies are known
    MOVE_COLLAPSE, // the edges of the cluster become equations
    MOVE_ASSUME,   // it has only demands
    MOVE_NONE,
} Move;

typedef enum {
    GUARD_NONE,
    // Only by a bound that waits for its own inside to be settled:
    GUARD_OF_DEMAND,
    GUARD_OF_SUPPLY,
    GUARD_FIRM,
} Guard;

// What can be got to from a shape, through the bounds of its unknowns too.
typedef struct {
    uint64_t variable; // the birth of the youngest rigid variable in it
    uint64_t pending;  // and of the youngest that its unknowns may yet take
    bool has_forall;
    bool meets_supply; // an unknown in it is linked to one inside a supply
} Reach;

// An unknown that some fit waits for.
typedef struct Site {
    Shape *unknown;
    struct Site *joined; // towards the one that stands for its cluster
    Fits supplies;
    Fits demands;
    size_t edges_in;
    size_t edges_out;
    Move move;
    bool is_unready; // its move should wait until the inside of its bounds is settled
    // Of the one that stands for a cluster:
    struct {
        Fits bounds;
        Guard guard;
        Move move;
        bool is_unready;
        bool is_downstream; // a demand may yet learn more from another cluster's supply
        bool is_reached;
        uint64_t reach;
        bool is_in_supply; // a member stands inside a supply
        bool
            reveals; // a bound holds a ∀ or a rigid variable, which other unknowns may have to take
    } cluster;
} Site;

typedef struct {
    Elaborator *elaborator;
    VECTOR(Site *) sites;
    Fits edges;
    Table site_of; // by unknown
    Table reaches; // by shape
    Table guards;  // by shape
} Round;

static Site *site_of(const Round *round, const Shape *shape) {
    return table_get(&round->site_of, shape);
}

static Site *cluster_of(Site *site) {
    while (site->joined) {
        site->joined = site->joined->joined ? site->joined->joined : site->joined;
        site = site->joined;
    }
    return site;
}

static Site *enter_site(Round *round, Shape *shape) {
    if (shape->kind == SHAPE_UNKNOWN && !site_of(round, shape)) {
        PUSH(round->sites, MAKE(Site, .unknown = shape, .cluster.move = MOVE_NONE));
        table_put(&round->site_of, shape, LAST(round->sites));
    }
    return site_of(round, shape);
}

static Shape *known_side(const Fit *bound) {
    return bound->found->kind == SHAPE_UNKNOWN ? bound->expected : bound->found;
}

static void note_supply(Round *round, Shape *shape, Table *seen) {
    shape = shape_resolve(shape);
    if (!shape->birth || table_get(seen, shape))
        return;
    limit_poll();
    table_put(seen, shape, shape);
    if (shape->kind == SHAPE_FORALL) {
        note_supply(round, shape->forall.body, seen);
    } else if (shape->kind == SHAPE_ARROW) {
        note_supply(round, shape->arrow.domain, seen);
        note_supply(round, shape->arrow.result, seen);
    } else if (site_of(round, shape)) {
        cluster_of(site_of(round, shape))->cluster.is_in_supply = true;
    }
}

static void survey(Round *round) {
    Fits *postponed = &round->elaborator->postponed;
    size_t kept = 0;
    for (size_t i = 0; i < postponed->count; i++) {
        Fit *fit = postponed->items[i];
        fit->found = shape_resolve(fit->found);
        fit->expected = shape_resolve(fit->expected);
        if ((fit->settled |= fit->found == fit->expected))
            continue;
        postponed->items[kept++] = fit;
        Site *source = enter_site(round, fit->found);
        Site *target = enter_site(round, fit->expected);
        if (!source || !target) {
            PUSH(*(source ? &source->demands : &target->supplies), fit);
            continue;
        }
        PUSH(round->edges, fit);
        source->edges_out++;
        target->edges_in++;
        if (cluster_of(source) != cluster_of(target))
            cluster_of(source)->joined = cluster_of(target);
    }
    postponed->count = kept;
    Table seen = {0};
    for (size_t i = 0; i < kept; i++) {
        Fit *fit = postponed->items[i];
        Site *site = site_of(round, known_side(fit) == fit->found ? fit->expected : fit->found);
        if (known_side(fit)->kind != SHAPE_UNKNOWN)
            PUSH(cluster_of(site)->cluster.bounds, fit);
        if (fit->found->kind != SHAPE_UNKNOWN)
            note_supply(round, fit->found, &seen);
    }
}

static Reach reach_of(Round *round, Shape *shape);

static uint64_t reach_of_cluster(Round *round, Site *root) {
    bool is_new = !root->cluster.is_reached;
    root->cluster.is_reached = true;
    for (size_t i = 0; is_new && i < root->cluster.bounds.count; i++) {
        Reach reach = reach_of(round, known_side(root->cluster.bounds.items[i]));
        root->cluster.reach = MAX(root->cluster.reach, MAX(reach.variable, reach.pending));
        root->cluster.reveals |= reach.has_forall || reach.variable;
        root->cluster.is_downstream |=
            reach.meets_supply && root->cluster.bounds.items[i]->found->kind == SHAPE_UNKNOWN;
    }
    return root->cluster.reach;
}

static Reach reach_of(Round *round, Shape *shape) {
    shape = shape_resolve(shape);
    if (shape->kind == SHAPE_RIGID)
        return (Reach){.variable = shape->birth};
    if (shape->kind == SHAPE_UNKNOWN && site_of(round, shape)) {
        uint64_t youngest = reach_of_cluster(round, cluster_of(site_of(round, shape)));
        return (Reach){.pending = youngest <= shape->birth ? youngest : 0,
                       .meets_supply = cluster_of(site_of(round, shape))->cluster.is_in_supply};
    }
    if (shape->kind != SHAPE_ARROW && shape->kind != SHAPE_FORALL)
        return (Reach){0};
    const Reach *known = table_get(&round->reaches, shape);
    if (known)
        return *known;
    limit_poll();
    bool is_forall = shape->kind == SHAPE_FORALL;
    Reach first = reach_of(round, is_forall ? shape->forall.body : shape->arrow.domain);
    Reach second = is_forall ? (Reach){.has_forall = true} : reach_of(round, shape->arrow.result);
    known = MAKE(Reach, MAX(first.variable, second.variable), MAX(first.pending, second.pending),
                 first.has_forall || second.has_forall, first.meets_supply || second.meets_supply);
    table_put(&round->reaches, shape, known);
    return *known;
}

static bool trusts_sugar(const Round *round) {
    return round->elaborator->result->strategy == STRATEGY_POSTPONING;
}

static bool distrusts_applications(const Round *round) {
    return round->elaborator->result->strategy == STRATEGY_WHOLE_TYPES;
}

static size_t uses_of(const Site *site) {
    return site->demands.count + site->edges_out;
}

static bool escapes(Round *round, const Site *site, const Fit *demand) {
    Reach reach = reach_of(round, demand->expected);
    return MAX(reach.variable, reach.pending) > site->unknown->birth;
}

typedef struct {
    const Round *round;
    bool found;
} Search;

static Shape *note_site(Shape *leaf, uint32_t depth, void *argument) {
    (void)depth;
    Search *search = argument;
    search->found |= site_of(search->round, leaf) != NULL;
    return leaf;
}

// Whether fits still wait for unknowns of the subterm's own that its type holds.
static bool is_unsettled(const Round *round, const Fit *supply) {
    Search search = {round, false};
    if (supply->found->kind == SHAPE_ARROW)
        shape_replace(
            supply->found,
            &(ShapeReplace){typing_of(round->elaborator, supply->node)->birth, note_site, &search},
            0);
    return search.found;
}

static void choose_move(Round *round, Site *site) {
    size_t foralls = 0;
    for (size_t i = 0; i < site->supplies.count; i++)
        foralls += site->supplies.items[i]->found->kind == SHAPE_FORALL;
    bool is_supplied = site->supplies.count && !site->edges_in;
    // The type that a λ has alone serves every use, and the type of one application may not.
    bool follows_supply = is_supplied && uses_of(site) > 1 && distrusts_applications(round);
    Reach demanded = {0};
    for (size_t i = 0; i < site->demands.count; i++) {
        if (follows_supply && site->demands.items[i]->of_function)
            continue;
        Reach reach = reach_of(round, site->demands.items[i]->expected);
        demanded.variable = MAX(demanded.variable, reach.variable);
        demanded.pending = MAX(demanded.pending, reach.pending);
    }
    // A supply may as well hand the need for a ∀ on to the unknowns of the demand itself.
    if (is_supplied && round->elaborator->result->strategy == STRATEGY_DESUGARED)
        demanded.pending = 0;
    if (is_supplied && foralls == site->supplies.count) {
        site->move = MOVE_KEEP;
    } else if (MAX(demanded.variable, demanded.pending) > site->unknown->birth) {
        site->move = MOVE_QUANTIFY;
        site->is_unready = demanded.pending > site->unknown->birth;
    } else if (site->demands.count == 1 && !site->edges_out &&
               (site->supplies.count || site->edges_in)) {
        site->move = MOVE_MEET;
    } else if (is_supplied) {
        site->move = MOVE_JOIN;
        bool generalizes =
            round->elaborator->result->strategy >= STRATEGY_GENERALIZING && uses_of(site) > 1;
        for (size_t i = 0; generalizes && i < site->supplies.count; i++)
            site->is_unready |= is_unsettled(round, site->supplies.items[i]);
    } else {
        site->move = site->edges_in || site->edges_out ? MOVE_COLLAPSE : MOVE_ASSUME;
    }
}

static bool is_only_way(const Site *source, const Site *target) {
    return uses_of(source) == 1 || target->supplies.count + target->edges_in == 1;
}

static void choose_moves(Round *round) {
    for (size_t i = 0; i < round->edges.count; i++) {
        Site *source = site_of(round, round->edges.items[i]->found);
        if (is_only_way(source, site_of(round, round->edges.items[i]->expected)))
            cluster_of(source)->cluster.move = MOVE_MERGE;
    }
    for (size_t i = 0; i < round->sites.count; i++) {
        Site *site = round->sites.items[i];
        Site *root = cluster_of(site);
        reach_of_cluster(round, root);
        choose_move(round, site);
        if (site->move < root->cluster.move)
            root->cluster.is_unready = site->is_unready;
        else if (site->move == root->cluster.move)
            root->cluster.is_unready &= site->is_unready;
        root->cluster.move = MIN(root->cluster.move, site->move);
    }
}

static void guard(Round *round, Shape *shape, Guard strength, uint64_t firm_up_to) {
    shape = shape_resolve(shape);
    strength = shape->birth <= firm_up_to ? GUARD_FIRM : strength;
    if (!shape->birth || table_get_number(&round->guards, shape) >= strength)
        return;
    limit_poll();
    table_put_number(&round->guards, shape, strength);
    if (shape->kind == SHAPE_FORALL) {
        guard(round, shape->forall.body, strength, firm_up_to);
    } else if (shape->kind == SHAPE_ARROW) {
        guard(round, shape->arrow.domain, strength, firm_up_to);
        guard(round, shape->arrow.result, strength, firm_up_to);
    } else if (site_of(round, shape)) {
        Site *root = cluster_of(site_of(round, shape));
        root->cluster.guard = MAX(root->cluster.guard, strength);
    }
}

static void guard_all(Round *round) {
    for (size_t i = 0; i < round->sites.count; i++) {
        const Site *site = round->sites.items[i];
        for (size_t j = 0; j < site->supplies.count; j++) {
            const Fit *supply = site->supplies.items[j];
            guard(round, supply->found,
                  site->is_unready && site->move == MOVE_JOIN ? GUARD_OF_SUPPLY : GUARD_FIRM,
                  typing_of(round->elaborator, supply->node)->birth);
        }
        for (size_t j = 0; j < site->demands.count; j++) {
            const Fit *demand = site->demands.items[j];
            guard(round, demand->expected,
                  site->is_unready && escapes(round, site, demand) ? GUARD_OF_DEMAND : GUARD_FIRM,
                  site->unknown->birth);
        }
    }
}

// The clusters with the lowest rank move. Whatever leads to a ∀ goes before a move that rules one
// out. A cycle of guards has no outermost cluster, so it is broken last, by the safest move in it.
static unsigned rank_of(const Site *root) {
    enum {
        SURE,
        REVEALING,
        IN_DEMAND,
        OUTERMOST,
        REVEALING_DOWNSTREAM,
        DOWNSTREAM,
        IN_SUPPLY,
        UNREADY,
        IN_CYCLE,
        UNREADY_IN_CYCLE
    };
    Move move = root->cluster.move;
    Guard guard = root->cluster.guard;
    unsigned stage = guard == GUARD_FIRM ? (root->cluster.is_unready ? UNREADY_IN_CYCLE : IN_CYCLE)
                     : root->cluster.is_unready ? UNREADY
                     : guard == GUARD_OF_SUPPLY ? IN_SUPPLY
                     : guard == GUARD_OF_DEMAND ? IN_DEMAND
                     : move < MOVE_MEET         ? SURE
                     : root->cluster.is_downstream
                         ? (root->cluster.reveals ? REVEALING_DOWNSTREAM : DOWNSTREAM)
                     : root->cluster.reveals ? REVEALING
                                             : OUTERMOST;
    return stage * MOVE_NONE + (stage == SURE ? 0 : move);
}

typedef struct {
    ShapeKind kind;
    ShapeList listed;
    Table positions; // from 1
} Binders;

static Shape *list_binder(Shape *leaf, uint32_t depth, void *argument) {
    (void)depth;
    Binders *binders = argument;
    if (leaf->kind == binders->kind && !table_get_number(&binders->positions, leaf)) {
        PUSH(binders->listed, leaf);
        table_put_number(&binders->positions, leaf, binders->listed.count);
    }
    return leaf;
}

static Shape *bind_binder(Shape *leaf, uint32_t depth, void *argument) {
    const Binders *binders = argument;
    size_t position = table_get_number(&binders->positions, leaf);
    return position ? shape_bound(depth + (uint32_t)(binders->listed.count - position)) : leaf;
}

static Binders binders_in(Shape *shape, ShapeKind kind, uint64_t born_after) {
    Binders binders = {.kind = kind};
    shape_replace(shape, &(ShapeReplace){born_after, list_binder, &binders}, 0);
    return binders;
}

// ∀ over the unknowns, or the rigid variables, that were born after a time.
static Shape *quantified(Shape *shape, ShapeKind kind, uint64_t born_after) {
    Binders binders = binders_in(shape, kind, born_after);
    if (!binders.listed.count)
        return shape;
    const Shape *answer = shape_pair_answer(shape);
    shape = shape_replace(shape, &(ShapeReplace){born_after, bind_binder, &binders}, 0);
    for (size_t i = binders.listed.count; i-- > 0;) {
        const Shape *leaf = binders.listed.items[i];
        bool is_of_tensor = kind == SHAPE_RIGID ? leaf->variable->is_of_tensor : leaf == answer;
        shape = shape_forall(MAKE(TypeVariable, NULL, type_next_birth(), is_of_tensor), shape);
    }
    return shape;
}

// Of several such demands, the one with the most variables is the likeliest to serve the others.
static void quantify_demand(Round *round, const Site *site) {
    const Fit *best = site->demands.items[0];
    size_t most = 0;
    for (size_t i = 0; i < site->demands.count; i++) {
        const Fit *demand = site->demands.items[i];
        size_t count = binders_in(demand->expected, SHAPE_RIGID, site->unknown->birth).listed.count;
        // Having the variable as an argument says more than any application of it does.
        if (count && !demand->of_function && distrusts_applications(round))
            count += LIMIT_NODES;
        best = count > most ? demand : best;
        most = MAX(most, count);
    }
    equate(round->elaborator, best->node, site->unknown,
           quantified(best->expected, SHAPE_RIGID, site->unknown->birth));
}

typedef struct {
    const Round *round;
    Table fresh;
} Freshening;

static Shape *freshen(Shape *leaf, uint32_t depth, void *argument) {
    (void)depth;
    Freshening *freshening = argument;
    const Round *round = freshening->round;
    if (leaf->kind != SHAPE_UNKNOWN || site_of(round, leaf))
        return leaf;
    if (!table_get(&freshening->fresh, leaf))
        table_put(&freshening->fresh, leaf, shape_unknown());
    return table_get(&freshening->fresh, leaf);
}

// The supply's type with new unknowns for whatever (∀I) could quantify there.
static Shape *freest(Round *round, const Site *site, const Fit *supply) {
    Elaborator *elaborator = round->elaborator;
    const NodeTyping *typing = typing_of(elaborator, supply->node);
    Shape *shape = shape_resolve(supply->found);
    if (shape->kind == SHAPE_ARROW && core_is_literal(supply->node) && trusts_sugar(round)) {
        // The parts of a pair are not for (∀I), so they are made as old as the site.
        Shape *old = MAKE(Shape, .kind = SHAPE_UNKNOWN, .birth = site->unknown->birth);
        shape = sugar_shape(elaborator, core_sugar(supply->node), supply->node->span);
        equate(elaborator, supply->node, shape, old);
    }
    if (shape->kind == SHAPE_FORALL)
        return instantiate(shape, &(ShapeList){0});
    return uses_of(site) > 1
               ? shape_replace(
                     shape, &(ShapeReplace){typing->birth, freshen, &(Freshening){.round = round}},
                     0)
               : shape;
}

// As in ML, (λt. t t) M needs an annotation, unless M has a ∀ that was written or is a literal's.
static bool is_self_applied_redex(const Round *round, Site *site, const Fit *supply) {
    const Core *node = supply->node;
    bool is_declared = core_is_literal(node) || node->kind == CORE_ANNOTATED ||
                       node->kind == CORE_VARIABLE || node->kind == CORE_DEFINITION;
    return cluster_of(site)->cluster.guard == GUARD_FIRM &&
           typing_of(round->elaborator, node)->meets_lambda && !is_declared;
}

// The most general type that every supply has.
static void join_supplies(Round *round, Site *site) {
    const Fit *first = site->supplies.items[0];
    Shape *joined = first->found;
    if (is_self_applied_redex(round, site, first)) {
        joined = instantiate(joined, &(ShapeList){0});
    } else if (site->supplies.count > 1 || joined->kind != SHAPE_FORALL) {
        uint64_t start = type_next_birth();
        joined = freest(round, site, first);
        for (size_t i = 1; i < site->supplies.count; i++)
            equate(round->elaborator, site->supplies.items[i]->node,
                   freest(round, site, site->supplies.items[i]), joined);
        joined = quantified(joined, SHAPE_UNKNOWN, start);
    }
    equate(round->elaborator, first->node, joined, site->unknown);
}

static void assume(Round *round, const Site *site) {
    const Fit *first = site->demands.items[0];
    Shape *assumed = first->expected;
    for (size_t i = 0; i < site->demands.count && site->move == MOVE_ASSUME && trusts_sugar(round);
         i++) {
        const Fit *demand = site->demands.items[i];
        if (demand->of_function && core_is_let(demand->node) && assumed == first->expected)
            assumed = sugar_shape(round->elaborator, SUGAR_PAIR, demand->node->span);
    }
    equate(round->elaborator, first->of_function ? first->node->apply.function : first->node,
           site->unknown, assumed);
}

// After a merge, the one unknown that is left has the bounds and the edges of both.
static void follow_edge(Round *round, Fit *edge, Move move) {
    Site *source = site_of(round, shape_resolve(edge->found));
    Site *target = site_of(round, shape_resolve(edge->expected));
    if (!source || !target || source == target ||
        (move == MOVE_MERGE && !is_only_way(source, target)))
        return;
    equate(round->elaborator, edge->node, edge->found, edge->expected);
    Site *kept = site_of(round, shape_resolve(edge->found));
    const Site *lost = kept == source ? target : source;
    kept->edges_in += lost->edges_in + lost->supplies.count - 1;
    kept->edges_out += uses_of(lost) - 1;
}

static void play(Round *round) {
    unsigned lowest = UINT32_MAX;
    for (size_t i = 0; i < round->sites.count; i++)
        lowest = MIN(lowest, rank_of(cluster_of(round->sites.items[i])));
    for (size_t i = 0; i < round->edges.count; i++) {
        const Site *root = cluster_of(site_of(round, round->edges.items[i]->found));
        if (rank_of(root) == lowest &&
            (root->cluster.move == MOVE_MERGE || root->cluster.move == MOVE_COLLAPSE))
            follow_edge(round, round->edges.items[i], root->cluster.move);
    }
    for (size_t i = 0; i < round->sites.count; i++) {
        Site *site = round->sites.items[i];
        const Site *root = cluster_of(site);
        if (rank_of(root) != lowest || site->move != root->cluster.move ||
            site->move == MOVE_COLLAPSE || site->is_unready != root->cluster.is_unready ||
            shape_resolve(site->unknown)->kind != SHAPE_UNKNOWN)
            continue;
        if (site->move == MOVE_QUANTIFY)
            quantify_demand(round, site);
        else if (site->move == MOVE_KEEP || site->move == MOVE_JOIN)
            join_supplies(round, site);
        else
            assume(round, site);
    }
}

// A round takes time in the size of what waits, so the rounds have a budget that is linear in the
// term. What is left after that is settled as it stands.
void settle_by_guessing(Elaborator *elaborator) {
    enum { WORK_FOR_ANY_TERM = 1 << 20, WORK_TO_A_NODE = 16 };
    uint64_t budget =
        WORK_FOR_ANY_TERM + (uint64_t)WORK_TO_A_NODE * elaborator->result->judgement->node_count;
    while (elaborator->postponed.count && elaborator->work < budget) {
        Round round = {.elaborator = elaborator};
        survey(&round);
        choose_moves(&round);
        guard_all(&round);
        play(&round);
        elaborator->work += elaborator->postponed.count + round.reaches.count + round.guards.count;
    }
    for (size_t i = 0; i < elaborator->postponed.count; i++) {
        const Fit *left = elaborator->postponed.items[i];
        if (!left->settled)
            equate(elaborator, left->node, left->found, left->expected);
    }
}
