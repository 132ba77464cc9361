#include "encode/atm_run.h"

#include "base/limit.h"
#include "base/memory.h"

// Half of a tape, nearest cell first. NULL is blank for ever.
typedef struct Cells {
    uint32_t symbol;
    const struct Cells *rest;
} Cells;

typedef struct {
    const Cells *left;
    const Cells *right; // from the head on
    uint32_t state;
    uint64_t moves;
} Moment;

typedef struct {
    const Atm *machine;
    uint64_t time;
    bool seeks_clock; // it goes on after the verdict is known, until a branch runs out of time
    bool ran_out;
    uint64_t longest;
    Moment last;
} Search;

static const Cells *with(uint32_t symbol, const Cells *rest) {
    return symbol == SYMBOL_BLANK && !rest ? NULL : MAKE(Cells, symbol, rest);
}

static uint32_t nearest(const Cells *cells) {
    return cells ? cells->symbol : SYMBOL_BLANK;
}

static const Cells *beyond(const Cells *cells) {
    return cells ? cells->rest : NULL;
}

static Moment after(Moment now, const AtmRule *rule) {
    uint32_t written = rule->new_symbol == ATM_ANY ? nearest(now.right) : rule->new_symbol;
    Moment next = {now.left, with(written, beyond(now.right)),
                   rule->new_state == ATM_ANY ? now.state : rule->new_state, now.moves + 1};
    if (rule->move == MOVE_RIGHT) {
        next.left = with(written, now.left);
        next.right = beyond(now.right);
    } else if (rule->move == MOVE_LEFT) {
        next.left = beyond(now.left);
        next.right = with(nearest(now.left), next.right);
    }
    return next;
}

static bool accepts(Search *search, Moment now) {
    for (;;) {
        limit_poll();
        search->last = now;
        search->longest = MAX(search->longest, now.moves);
        StateKind kind = search->machine->states.items[now.state].kind;
        if (kind >= STATE_ACCEPTING)
            return kind == STATE_ACCEPTING;
        if (now.moves == search->time) {
            search->ran_out = true;
            return false;
        }
        Choices choices = atm_choices(search->machine, now.state, nearest(now.right));
        bool is_universal = kind == STATE_UNIVERSAL;
        if (!choices.count)
            return is_universal;
        for (size_t i = 0; i + 1 < choices.count; i++) {
            bool decides = accepts(search, after(now, &choices.items[i])) != is_universal;
            if (search->seeks_clock ? search->ran_out : decides)
                return !is_universal;
        }
        now = after(now, &LAST(choices));
    }
}

static void write_tape(AtmRun *run, Moment last) {
    for (const Cells *cell = last.left; cell; cell = cell->rest) {
        PUSH(run->tape, SYMBOL_BLANK);
        run->head++;
    }
    size_t position = run->head;
    for (const Cells *cell = last.left; position; cell = beyond(cell))
        run->tape.items[--position] = nearest(cell);
    PUSH(run->tape, nearest(last.right));
    for (const Cells *cell = beyond(last.right); cell; cell = cell->rest)
        PUSH(run->tape, cell->symbol);
}

AtmRun atm_run(const Atm *machine, const Symbols *word, uint64_t time) {
    Moment first = {.state = STATE_START};
    for (size_t i = word->count; i-- > 0;)
        first.right = with(word->items[i], first.right);
    Search search = {machine, .time = time};
    bool is_accepted = accepts(&search, first);
    search.seeks_clock = true;
    if (!is_accepted && !search.ran_out)
        accepts(&search, first);
    AtmRun run = {is_accepted      ? OUTCOME_ACCEPT
                  : search.ran_out ? OUTCOME_CLOCK
                                   : OUTCOME_REJECT,
                  search.longest, .state = search.last.state};
    write_tape(&run, search.last);
    return run;
}
