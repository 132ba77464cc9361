// The settings that :set and the command line change.
#ifndef STAB_SESSION_OPTIONS_H
#define STAB_SESSION_OPTIONS_H

#include "base/limit.h"
#include "base/source.h"

typedef enum {
    OPTION_UNICODE,
    OPTION_COLOR,
    OPTION_WIDTH,
    OPTION_CUT,
    OPTION_LAYOUT,
    OPTION_DEPTH,
    OPTION_RUNS,
    OPTION_STRATEGY, // a ReductionStrategy
    OPTION_REDUCE_STEPS,
    OPTION_REDUCE_SHOWN,
    OPTION_MAX_STEPS,
    OPTION_TIMEOUT,
    OPTION_MAX_MEMORY,
    OPTION_COUNT,
} Option;

// The values of the options that have words, in the order of those words.
enum { COLOR_AUTO, COLOR_ALWAYS, COLOR_NEVER };
enum { LAYOUT_AUTO, LAYOUT_OUTLINE };
enum { RUNS_JOINED, RUNS_SEPARATE };

enum { MOST_OPTION_WORDS = 4 };

typedef struct {
    const char *name;
    const char *summary;
    // For a number, the first word means 0 and the second means no bound.
    const char *words[MOST_OPTION_WORDS + 1];
    const char *unit; // NULL if only the words are allowed
    uint64_t least;
    uint64_t initial;
} OptionInfo;

typedef struct {
    uint64_t value[OPTION_COUNT]; // the timeout is in milliseconds
} Options;

extern const OptionInfo OPTIONS[OPTION_COUNT];

Options options_initial(void);

// These fail with a usage problem at `place`.
Option option_named(const char *name, Span place);
void option_set(Options *options, Option option, const char *value, Span place);

const char *option_text(const Options *options, Option option);
const char *option_choices(Option option);
Limits options_limits(const Options *options);

#endif
