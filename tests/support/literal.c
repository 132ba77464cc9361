#include "support/literal.h"

#include "base/limit.h"
#include "base/memory.h"
#include "base/table.h"
#include "base/text.h"

#include <inttypes.h>

static const Named *head_of(const Named *term) {
    return term->kind == NAMED_APPLY ? head_of(term->parts[0]) : term;
}

// The application of the head to its first argument.
static const Named *redex_of(const Named *term) {
    return term->parts[0]->kind == NAMED_APPLY ? redex_of(term->parts[0]) : term;
}

// Replaces `old`, which lies on the spine of the term.
static const Named *with_head(const Named *term, const Named *old, const Named *new) {
    return term == old
               ? new
               : named_node(NAMED_APPLY, with_head(term->parts[0], old, new), term->parts[1], NULL);
}

static bool is_boolean(const Named *term) {
    return term->kind == NAMED_ATOM && term->name->text[0] <= '1';
}

static const Named *assigned(const Assignment *context, const Symbol *name) {
    while (context && context->name != name)
        context = context->earlier;
    return context ? context->term : NULL;
}

static uint64_t context_size(const Assignment *context) {
    return context ? named_size(context->term) + 1 + context_size(context->earlier) : 0;
}

static const Named *beta(const Named *subject, const Assignment **context, uint64_t *copies) {
    const Named *redex = redex_of(subject);
    const Named *fresh = named_atom(string_format("copy?%" PRIu64, ++*copies));
    *context = MAKE(Assignment, fresh->name, redex->parts[1], *context);
    return with_head(subject, redex,
                     named_substitute(redex->parts[0]->parts[0], redex->parts[0]->name, fresh));
}

static const Named *frame_of(const Named *subject) {
    const Named *head = head_of(subject);
    return with_head(subject, head,
                     named_node(NAMED_IF, named_atom("_hole"), head->parts[1], head->parts[2]));
}

static const Named *branch_of(const Named *frame, const Symbol *value) {
    return with_head(frame, head_of(frame), head_of(frame)->parts[value == symbol("0") ? 1 : 2]);
}

bool literal_step(Literal *machine) {
    const Named *subject = machine->subject;
    const Named *head = head_of(subject);
    if (head->kind == NAMED_LAMBDA) {
        machine->rule = "beta";
        machine->subject = beta(subject, &machine->m_context, &machine->copies);
    } else if (head->kind == NAMED_IF) {
        machine->rule = "if";
        PUSH(machine->m_stack, machine->m_context);
        PUSH(machine->b_context, frame_of(subject));
        machine->m_context = NULL;
        machine->subject = head->parts[0];
    } else if (!is_boolean(head)) {
        machine->rule = "h";
        const Named *value = assigned(machine->m_context, head->name);
        for (size_t i = machine->m_stack.count; !value; i--)
            value = assigned(machine->m_stack.items[i - 1], head->name);
        machine->subject = with_head(subject, head, value);
    } else if (machine->m_stack.count) {
        machine->rule = head->name == symbol("0") ? "r0" : "r1";
        machine->m_context = machine->m_stack.items[--machine->m_stack.count];
        machine->subject =
            branch_of(machine->b_context.items[--machine->b_context.count], head->name);
    } else {
        return false;
    }
    return true;
}

const Named *literal_b_context(const Literal *machine) {
    const Named *context = named_atom("_hole");
    for (size_t i = machine->b_context.count; i-- > 0;) {
        const Named *head = head_of(machine->b_context.items[i]);
        context = with_head(machine->b_context.items[i], head,
                            named_node(NAMED_IF, context, head->parts[1], head->parts[2]));
    }
    return context;
}

uint64_t literal_size(const Literal *machine) {
    uint64_t size = named_size(literal_b_context(machine)) + context_size(machine->m_context) +
                    named_size(machine->subject);
    for (size_t i = 0; i < machine->m_stack.count; i++)
        size += context_size(machine->m_stack.items[i]);
    return size;
}

Outcome literal_run(const char *program) {
    Literal machine = {.subject = named_term(program)};
    uint64_t steps = 0;
    uint64_t space = literal_size(&machine);
    for (; literal_step(&machine); steps++) {
        uint64_t size = literal_size(&machine);
        space = MAX(space, size);
    }
    return (Outcome){machine.subject->name, natural_new(steps), space};
}

typedef struct {
    Table outcomes;
    uint64_t copies;
} Memory;

static Outcome one_more(Outcome outcome, uint64_t added_space, const Named *subject) {
    return (Outcome){outcome.value, natural_add(outcome.transitions, natural_new(1)),
                     MAX(outcome.space + added_space, named_size(subject))};
}

// The space here is that above the contexts which the subject starts in.
static Outcome big_step(Memory *memory, const Assignment *context, const Named *subject) {
    const Named *head = head_of(subject);
    if (is_boolean(head))
        return (Outcome){head->name, natural_new(0), 1};
    if (head->kind == NAMED_LAMBDA) {
        const Named *next = beta(subject, &context, &memory->copies);
        return one_more(big_step(memory, context, next), named_size(context->term) + 1, subject);
    }
    if (head->kind == NAMED_IF) {
        Outcome test = one_more(big_step(memory, context, head->parts[0]),
                                named_size(frame_of(subject)) - 1, subject);
        Outcome rest = one_more(big_step(memory, context, branch_of(frame_of(subject), test.value)),
                                0, subject);
        return (Outcome){rest.value, natural_add(test.transitions, rest.transitions),
                         MAX(test.space, rest.space)};
    }
    const Outcome *known = head == subject ? table_get(&memory->outcomes, head->name) : NULL;
    if (known)
        return *known;
    Outcome outcome =
        one_more(big_step(memory, context, with_head(subject, head, assigned(context, head->name))),
                 0, subject);
    if (head == subject)
        table_put(&memory->outcomes, head->name, memory_copy(&outcome, sizeof outcome));
    return outcome;
}

Outcome literal_run_remembering(const char *program) {
    Outcome outcome = big_step(&(Memory){0}, NULL, named_term(program));
    outcome.space++; // the hole of the empty B-context
    return outcome;
}
