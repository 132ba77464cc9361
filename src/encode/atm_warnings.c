// A machine that is written for a simulator often halts without a verdict, or starts elsewhere.
// Without a warning its term would reject everything.
#include "encode/atm.h"

#include "base/limit.h"
#include "base/memory.h"
#include "base/nearest.h"

#include <string.h>

static bool halts(const Atm *machine, uint32_t state) {
    return state != ATM_ANY && machine->states.items[state].kind >= STATE_ACCEPTING;
}

static const char *name_of(const Atm *machine, uint32_t state) {
    return machine->states.items[state].name->text;
}

Problem *atm_first_choice(const Atm *machine, const char *message) {
    FOR_EACH (AtmRule, rule, machine->rules.items, machine->rules.count) {
        const Choices *choices = map_get(machine->choices, atm_key(rule->state, rule->symbol));
        const AtmRule *first = &choices->items[0];
        uint32_t symbols[] = {first->new_symbol, rule->new_symbol};
        uint32_t states[] = {first->new_state, rule->new_state};
        for (int i = 0; i < 2; i++) {
            symbols[i] = symbols[i] == ATM_ANY ? rule->symbol : symbols[i];
            states[i] = states[i] == ATM_ANY ? rule->state : states[i];
        }
        if (!halts(machine, rule->state) &&
            (symbols[0] != symbols[1] || states[0] != states[1] || first->move != rule->move))
            return problem_mark(problem_new(PROBLEM_USAGE, rule->place, "%s", message),
                                first->place, "the same state and symbol");
    }
    return NULL;
}

typedef struct {
    bool is_reached;
    Span entered_at;       // by the first rule that leads to it
    VECTOR(uint32_t) next; // by its own rules, of which it has as many
} Visit;

// By state, and one more for the rules of any state.
static Visit *visit_states(const Atm *machine) {
    uint32_t any = (uint32_t)machine->states.count;
    Visit *visits = NEW_ARRAY(Visit, any + 1U);
    FOR_EACH (AtmRule, rule, machine->rules.items, machine->rules.count) {
        uint32_t target = MIN(rule->new_state, any);
        PUSH(visits[MIN(rule->state, any)].next, target);
        if (!visits[target].entered_at.source)
            visits[target].entered_at = rule->place;
    }
    VECTOR(uint32_t) pending = {0};
    PUSH(pending, STATE_START);
    PUSH(pending, any);
    while (pending.count) {
        uint32_t state = pending.items[--pending.count];
        Visit *visit = &visits[state];
        for (size_t i = 0; !visit->is_reached && (state == any || !halts(machine, state)) &&
                           i < visit->next.count;
             i++)
            PUSH(pending, visit->next.items[i]);
        visit->is_reached = true;
    }
    return visits;
}

// How much a state looks like the one that was meant to accept.
static int likeness(const Atm *machine, const Visit *visits, uint32_t state) {
    const char *name = name_of(machine, state);
    Text lower = {0};
    for (const char *c = name; *c; c++)
        text_add_byte(&lower, ascii_lower(*c));
    name = text_string(&lower);
    Nearest nearest = {.written = name};
    nearest_consider(&nearest, "halt-accept");
    bool is_last = halts(machine, state) || !visits[state].next.count;
    if (!visits[state].is_reached || !visits[state].entered_at.source || strstr(name, "rej"))
        return 0;
    return nearest.best || strstr(name, "acc") || strstr(name, "yes") ? 3 + is_last
           : halts(machine, state)                                    ? 2
                                                                      : is_last;
}

static void warn_of_acceptance(Atm *machine, const Visit *visits, Span file) {
    uint32_t meant = STATE_START;
    int best = 0;
    for (uint32_t state = 0; state < machine->states.count; state++) {
        StateKind kind = machine->states.items[state].kind;
        // A universal state accepts where it has no move.
        if (visits[state].is_reached && (kind == STATE_ACCEPTING || kind == STATE_UNIVERSAL))
            return;
        int score = likeness(machine, visits, state);
        meant = score > best ? state : meant;
        best = MAX(best, score);
    }
    Problem *problem =
        problem_new(PROBLEM_SCOPE, best ? visits[meant].entered_at : file,
                    "no rule reaches an accepting state, so the machine rejects every input");
    const char *name = name_of(machine, meant);
    if (best)
        problem_hint(problem,
                     "if %s is meant to accept, call it halt-accept or add the line `; accept: %s`",
                     name, name);
    else
        problem_hint(problem, "a state accepts if its name starts with halt-accept, or a line `; "
                              "accept: STATE` names it");
    PUSH(machine->warnings, problem);
}

static void warn_of_start(Atm *machine, Span file) {
    Problem *problem =
        problem_new(PROBLEM_SCOPE, file, "the machine starts in state %s, which has no rule",
                    name_of(machine, STATE_START));
    if (machine->rules.count)
        problem_hint(problem, "to start in %s, write the line `; start: %s`",
                     name_of(machine, machine->rules.items[0].state),
                     name_of(machine, machine->rules.items[0].state));
    PUSH(machine->warnings, problem);
}

void atm_add_warnings(Atm *machine, const Source *source) {
    Span file = {source, 0, 0};
    const Visit *visits = visit_states(machine);
    if (!visits[STATE_START].next.count && !visits[machine->states.count].next.count &&
        !halts(machine, STATE_START))
        warn_of_start(machine, file);
    else
        warn_of_acceptance(machine, visits, file);
    bool alternates = false;
    for (uint32_t state = 0; state < machine->states.count; state++) {
        alternates |= machine->states.items[state].kind == STATE_UNIVERSAL;
        if (string_ends(name_of(machine, state), "!") && !visits[state].next.count &&
            !halts(machine, state))
            PUSH(machine->warnings,
                 problem_hint(problem_new(PROBLEM_SCOPE, visits[state].entered_at,
                                          "the state %s has no rule", name_of(machine, state)),
                              "a breakpoint is a sixth word, with a space before the !"));
    }
    // Whoever names universal states knows of choices.
    Problem *choice =
        alternates ? NULL
                   : atm_first_choice(machine, "repeated rules are taken as choices; Morphett's "
                                               "simulator would keep only the last");
    if (choice)
        PUSH(machine->warnings, choice);
}
