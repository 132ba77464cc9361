// The two plots: size over the time of one run, and the growth of a family of programs.
#ifndef STAB_PRINT_PLOT_H
#define STAB_PRINT_PLOT_H

#include "machine/evaluate.h"
#include "machine/profile.h"
#include "machine/sharp.h"
#include "print/table.h"

typedef struct {
    uint64_t n;
    uint64_t size;
    uint64_t degree;
    Evaluation evaluation; // over strings, the most of each figure
    const char *slowest;   // of the strings that were tried; NULL for a numeral
    Natural bounds[2];     // on transitions and space; NULL where none is shown
} GrowthRow;

typedef struct Plot {
    enum { PLOT_SPACE, PLOT_GROWTH } kind;
    const char *subject; // as it was written
    union {
        const Profile *profile;
        struct {
            const char *parameter;
            VECTOR(GrowthRow) rows;
            Natural most[2];          // transitions, space
            const SharpBounds *sharp; // that the bounds come from, or NULL
        } growth;
    };
} Plot;

// The three parts of a configuration that the plot of space stacks, from the bottom.
enum { LAYER_COUNT = 3 };
extern const char *const LAYER_NAMES[LAYER_COUNT];
uint64_t sample_layer(Sample sample, size_t layer);

// The bars alone, top row first.
Lines render_space_bars(const View *view, const Profile *profile, size_t columns, size_t height);

void growth_add_row(Plot *plot, GrowthRow row);

// Unless that would flatten what was measured. Then the bounds run off the edge.
void growth_make_room_for_bounds(Plot *plot);

Natural growth_value(const Plot *plot, size_t row, bool of_space); // or else its transitions
const char *growth_heading(const Plot *plot);

// Of each length up to this, every string is tried.
enum { GROWTH_ALL_STRINGS_UP_TO = 6, GROWTH_SAMPLES = 8 };

// The subject, with λ for a backslash.
const char *plot_title(const Plot *plot);

// Exact if it is short, and otherwise as in 7.50e301.
const char *brief_natural(Natural number);

Tabulation growth_tabulation(const View *view, const Plot *plot);
const char *render_plot(const View *view, const Plot *plot);

#endif
