#include "machine/walk.h"

#include "base/limit.h"
#include "base/memory.h"
#include "base/watch.h"
#include "machine/copies.h"
#include "machine/reuse.h"

// Anything shorter is as quick to run again.
enum { LEAST_RECORDED = 32 };

typedef struct {
    Boolean value;
    Tally length; // up to the boolean
    Peaks start;
    Peaks peaks;
    const void *clear_of; // the argument of a stop that holds nowhere in it
    size_t count;
    Copies copies[];
} Record;

struct Recording {
    const Term *subject;
    BindingId home;
    size_t frames;
    size_t first_made;
    Peaks start;
    Peaks peaks;
};

Walk walk_from(Machine machine, Stop stop) {
    return (Walk){machine, stop, peaks_at(&machine), limit_transitions(),
                  .position_of = NEW_ARRAY(uint32_t, copy_names_counters(machine.names))};
}

INLINE void poll_transitions(const Machine *machine, uint64_t most) {
    enum { MOVES_BETWEEN_REPORTS = 1 << 12 };
    if (tally_saturated(machine->step) > most)
        limit_too_many_transitions();
    if (machine->moves % MOVES_BETWEEN_REPORTS == 0)
        watch_progress(PROGRESS_TRANSITIONS,
                       natural_ratio(tally_value(machine->step), natural_new(1)), machine->space);
}

bool run_advance(Machine *machine) {
    if (!machine_step(machine))
        return false;
    poll_transitions(machine, limit_transitions());
    return true;
}

// The innermost binding that a closure depends on; 0 for none.
static BindingId home_of(const Machine *machine, Closure closure) {
    return closure.term->loose
               ? machine_look_up(machine, closure.environment, term_skips(closure.term))
               : 0;
}

static Table **records_at(Machine *machine, BindingId home) {
    return home ? &machine->bindings.items[home - 1].records : &machine->records;
}
INLINE void observe(Walk *walk, const Peaks *later) {
    peaks_extend(&walk->peaks, later);
    if (walk->recordings.count)
        peaks_extend(&LAST(walk->recordings).peaks, later);
}

// Leaves one entry for each name, from `first` on.
static void add_up(Walk *walk, size_t first) {
    Copies *made = walk->made.items;
    size_t end = first;
    for (size_t i = first; i < walk->made.count; i++) {
        uint32_t *position = &walk->position_of[made[i].counter];
        if (*position) {
            Copies *earlier = &made[first + *position - 1];
            earlier->amount = tally_sum(earlier->amount, made[i].amount);
        } else {
            made[end++] = made[i];
            *position = (uint32_t)(end - first);
        }
    }
    walk->made.count = end;
    for (size_t i = first; i < end; i++)
        walk->position_of[made[i].counter] = 0;
}

static void note_copies(Walk *walk, Copies copies) {
    enum { SLACK = 256 };
    if (!walk->recordings.count)
        return;
    PUSH(walk->made, copies);
    size_t first = LAST(walk->recordings).first_made;
    if (walk->made.count - first > 2 * copy_names_counters(walk->machine.names) + SLACK)
        add_up(walk, first);
}

static void keep(Walk *walk, const Recording *recording, Tally length) {
    Machine *machine = &walk->machine;
    add_up(walk, recording->first_made);
    size_t count = walk->made.count - recording->first_made;
    Record *record = memory_allocate(sizeof(Record) + count * sizeof(Copies));
    record->value = machine->last == TRANSITION_R0 ? BOOLEAN_0 : BOOLEAN_1;
    record->length = length;
    record->start = recording->start;
    record->peaks = recording->peaks;
    record->clear_of = walk->stop.argument;
    record->count = count;
    for (size_t i = 0; i < count; i++)
        record->copies[i] = walk->made.items[recording->first_made + i];
    Table **records = records_at(machine, recording->home);
    *records = *records ? *records : NEW(Table);
    table_put(*records, recording->subject, record);
}

// After an (r0) or (r1).
static void finish_recordings(Walk *walk) {
    const Machine *machine = &walk->machine;
    Tally end = {machine->step.large, machine->step.small - 1};
    while (walk->recordings.count && LAST(walk->recordings).frames > machine->frames.count) {
        const Recording *recording = &walk->recordings.items[--walk->recordings.count];
        Tally length = tally_difference(end, recording->start.largest.step);
        if (tally_saturated(length) >= LEAST_RECORDED)
            keep(walk, recording, length);
        if (walk->recordings.count)
            peaks_extend(&LAST(walk->recordings).peaks, &recording->peaks);
        else
            walk->made.count = 0;
    }
}

static bool is_worth_a_record(const Walk *walk) {
    const Machine *machine = &walk->machine;
    const Term *subject = machine->head.term;
    bool is_entered = machine->last == TRANSITION_HEAD && machine->frames.count &&
                      machine->arguments.count == LAST(machine->frames).arguments;
    bool is_kept =
        machine->last == TRANSITION_IF && term_skips(subject) && machine->head.environment;
    if (!(is_entered || is_kept) || walk->stop.sees_all)
        return false;
    TermKind kind = term_unfold(subject)->kind;
    if (kind != TERM_APPLY && kind != TERM_IF)
        return false;
    if (is_entered)
        return table_get_number(machine->reused, machine->entered);
    BindingId home = home_of(machine, machine->head);
    return !home || table_get_number(machine->reused, machine->bindings.items[home - 1].binder) ==
                        REUSE_IN_ARGUMENT;
} // False, and no change, if the record cannot stand for what comes next.
static bool skip(Walk *walk, const Record *record, const Tally *limit) {
    Machine *machine = &walk->machine;
    Tally end = tally_sum(machine->step, record->length);
    if (limit && !tally_less(end, *limit))
        return false;
    Peaks here = peaks_at(machine);
    Peaks peaks = peaks_moved(record->peaks, &record->start, &here);
    observe(walk, &peaks);
    for (size_t i = 0; i < record->count; i++) {
        Copies copies = record->copies[i];
        machine->copies_made[copies.counter] =
            tally_sum(machine->copies_made[copies.counter], copies.amount);
        note_copies(walk, copies);
    }
    machine->space = MAX(machine->space, sample_size(peaks.largest));
    machine->step = end;
    machine_return(machine, record->value);
    return true;
}

static bool skip_or_record(Walk *walk, const Tally *limit) {
    Machine *machine = &walk->machine;
    Closure subject = machine->head;
    BindingId home = home_of(machine, subject);
    const Table *records = *records_at(machine, home);
    const Record *record = records ? table_get(records, subject.term) : NULL;
    if (record && (!walk->stop.reached || record->clear_of == walk->stop.argument))
        return skip(walk, record, limit);
    // A binding that is younger than the test ends with it.
    if (home <= LAST(machine->frames).bindings) {
        Peaks here = peaks_at(machine);
        PUSH(walk->recordings, ((Recording){subject.term, home, machine->frames.count,
                                            walk->made.count, here, here}));
    }
    return false;
}

bool walk_on(Walk *walk, const Tally *limit) {
    Machine *machine = &walk->machine;
    if (!(is_worth_a_record(walk) && skip_or_record(walk, limit)) && !machine_step(machine))
        return false;
    if (machine->last == TRANSITION_BETA)
        note_copies(walk, (Copies){LAST(machine->bindings).counter, {NULL, 1}});
    else if (machine->last == TRANSITION_R0 || machine->last == TRANSITION_R1)
        finish_recordings(walk);
    peaks_follow(&walk->peaks, machine);
    if (walk->recordings.count)
        peaks_follow(&LAST(walk->recordings).peaks, machine);
    poll_transitions(machine, walk->most_transitions);
    return true;
}
