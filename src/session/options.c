#include "session/options.h"

#include "base/nearest.h"
#include "base/problem.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

const OptionInfo OPTIONS[OPTION_COUNT] = {
    [OPTION_UNICODE] = {"unicode", "the paper's symbols, or ASCII", .words = {"off", "on"}},
    [OPTION_COLOR] = {"color", "colour in results and errors",
                      .words = {"auto", "always", "never"}},
    [OPTION_WIDTH] = {"width", "the width of a line", {"auto"}, "COLUMNS", .least = 10},
    [OPTION_CUT] = {"cut",
                    "where a long term or type is cut",
                    {"off"},
                    "CHARACTERS",
                    .least = 1,
                    .initial = 1000},
    [OPTION_LAYOUT] = {"layout", "a stacked tree where it fits, or an outline",
                       .words = {"auto", "outline"}},
    [OPTION_DEPTH] =
        {"depth", "how much of a tree is shown", {"auto", "all"}, "LEVELS", .least = 1},
    [OPTION_RUNS] = {"runs", "a run of (w) and (m) as one line, or one by one",
                     .words = {"joined", "separate"}},
    [OPTION_STRATEGY] = {"strategy", "the redex that :reduce takes",
                         .words = {"outermost", "innermost", "beta-first", "pick"}},
    [OPTION_REDUCE_STEPS] =
        {"reduce-steps", "where :reduce stops", {NULL}, "STEPS", .initial = 5000},
    [OPTION_REDUCE_SHOWN] = {"reduce-shown",
                             "how much of a reduction is shown",
                             {"all"},
                             "STEPS",
                             .least = 1,
                             .initial = 30},
    [OPTION_MAX_STEPS] = {"max-steps", "the limit on a run", {"off"}, "TRANSITIONS", .least = 1},
    [OPTION_TIMEOUT] = {"timeout", "the limit on an entry's time", {"off"}, "SECONDS", .least = 1},
    [OPTION_MAX_MEMORY] = {"max-memory",
                           "the limit on memory",
                           {NULL},
                           "MB",
                           .least = 1,
                           .initial = LIMIT_DEFAULT_MEGABYTES},
};

Options options_initial(void) {
    Options options;
    for (Option option = 0; option < OPTION_COUNT; option++)
        options.value[option] = OPTIONS[option].initial;
    return options;
}

Option option_named(const char *name, Span place) {
    Nearest nearest = {.written = name};
    for (Option option = 0; option < OPTION_COUNT; option++) {
        if (string_equal(OPTIONS[option].name, name))
            return option;
        nearest_consider(&nearest, OPTIONS[option].name);
    }
    Problem *problem = problem_new(PROBLEM_USAGE, place, "there is no option %s", name);
    problem_raise(nearest.best ? problem_hint(problem, "did you mean %s?", nearest.best)
                               : problem_hint(problem, ":set alone lists the options"));
}

static bool read_milliseconds(const char *text, uint64_t *milliseconds) {
    char *end;
    double seconds = strtod(text, &end);
    if (*end || text[strspn(text, "0123456789.")] || seconds <= 0)
        return false;
    *milliseconds = (uint64_t)MAX(MIN(seconds, 1e12) * 1000 + 0.5, 1);
    return true;
}

void option_set(Options *options, Option option, const char *value, Span place) {
    const OptionInfo *info = &OPTIONS[option];
    for (size_t i = 0; info->words[i]; i++) {
        if (string_equal(info->words[i], value)) {
            options->value[option] = info->unit && i ? UINT64_MAX : i;
            return;
        }
    }
    uint64_t number;
    bool is_number = option == OPTION_TIMEOUT ? read_milliseconds(value, &number)
                                              : string_to_number(value, &number);
    if (!info->unit || !is_number)
        fail(PROBLEM_USAGE, place, "%s takes %s, not `%s`", info->name, option_choices(option),
             value);
    if (number < info->least)
        fail(PROBLEM_USAGE, place, "%s must be at least %" PRIu64, info->name, info->least);
    options->value[option] = number;
}

const char *option_text(const Options *options, Option option) {
    const OptionInfo *info = &OPTIONS[option];
    uint64_t value = options->value[option];
    if (!info->unit || (!value && info->words[0]))
        return info->words[value];
    if (value == UINT64_MAX && info->words[1])
        return info->words[1];
    return option == OPTION_TIMEOUT ? string_format("%g", (double)value / 1000)
                                    : string_format("%" PRIu64, value);
}

const char *option_choices(Option option) {
    const OptionInfo *info = &OPTIONS[option];
    Text text = {0};
    text_add(&text, info->unit ? info->unit : "");
    for (size_t i = 0; info->words[i]; i++)
        text_format(&text, "%s%s", text.length ? "|" : "", info->words[i]);
    return text_string(&text);
}

Limits options_limits(const Options *options) {
    return (Limits){options->value[OPTION_MAX_MEMORY],
                    (double)options->value[OPTION_TIMEOUT] / 1000,
                    options->value[OPTION_MAX_STEPS]};
}
