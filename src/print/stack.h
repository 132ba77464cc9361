// Inferences stacked as in the paper, and laid out in columns or in any other unit.
#ifndef STAB_PRINT_STACK_H
#define STAB_PRINT_STACK_H

#include "print/tree.h"

typedef enum { BAR_SINGLE, BAR_DOUBLE, BAR_BROKEN, BAR_NONE } Bar;

typedef struct Stack Stack;
struct Stack {
    const char *conclusion;
    const char *rule;
    Bar bar;
    bool is_reference; // to a piece that is shown apart, whose name it has for a rule
    bool leaves_room;  // above it, for an open goal to be filled in
    VECTOR(Stack *) premises;
    // Set by stack_lay_out, from the stack's own left edge.
    size_t width;
    size_t height; // in inferences
    size_t conclusion_start;
    size_t bar_start;
    size_t bar_length;
    size_t offset; // of its left edge from that of the stack below
};

typedef struct {
    size_t (*conclusion)(const char *text);
    size_t (*label)(const char *rule); // with the space before it
    size_t gap;                        // between premises
} Metric;

extern const Metric IN_COLUMNS;

// Places a stack whose premises have been laid out already.
Stack *stack_lay_out(Stack *stack, const Metric *metric);

Bar bar_of(const Shown *shown);

// Takes a subtree off the front of a selection. NULL as soon as it is wider than `width`.
Stack *stack_of(const Tree *tree, const Shown **next, Names *names, const Metric *metric,
                size_t width);

const char *stack_text(const Stack *stack, const View *view);

#endif
