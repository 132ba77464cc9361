// Configurations of the small-step machine as text.
#ifndef STAB_PRINT_CONFIGURATION_H
#define STAB_PRINT_CONFIGURATION_H

#include "machine/machine.h"
#include "print/names.h"

typedef enum { PART_M_STACK, PART_B_CONTEXT, PART_M_CONTEXT, PART_SUBJECT, PART_COUNT } Part;

// One description of a configuration, which every display and export reads.
typedef struct {
    Natural step;
    Transition rule;
    uint64_t size;
    bool is_final;
    const char *parts[PART_COUNT]; // what the last transition put there is in focus
    bool changed[PART_COUNT];
} Configuration;

// A part that passes the view's cut keeps its newest end.
Configuration describe_configuration(View view, const Machine *machine);

const char *part_name(Part part);
const char *transition_name(const View *view, Transition transition);

// "step 9, by (if)"
const char *configuration_title(const View *view, const Configuration *configuration);

const char *render_configuration(const View *view, const Configuration *configuration);

const char *hole_symbol(const View *view);

#endif
