#include "export/chart.h"

#include "base/limit.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const double TICK = 5;
static const double MOST_TICKS = 6;
static const double LOGARITHMIC_FROM_DECADES = 3;

typedef struct {
    double left;
    double top;
    double width;
    double height;
} Area;

// Counts may be far beyond a double, so they are taken as logarithms, and a linear axis counts in a
// power of ten.
typedef struct {
    bool is_logarithmic;
    double unit; // the exponent of that power
    double low;  // these three are exponents too on a logarithmic axis
    double high;
    double tick;
} Axis;

static double logarithm(Natural number) {
    enum { PRECISE_DIGITS = 15 };
    const char *digits = natural_digits(number);
    size_t taken = MIN(strlen(digits), PRECISE_DIGITS);
    return log10(strtod(string_slice(digits, taken), NULL)) + (double)(strlen(digits) - taken);
}

// 1, 2 or 5 times a power of ten.
static double round_stride(double span) {
    double least = fmax(span / MOST_TICKS, 1);
    double power = pow(10, floor(log10(least)));
    return power * (least <= power ? 1 : least <= 2 * power ? 2 : least <= 5 * power ? 5 : 10);
}

static Axis linear_axis(double highest_logarithm) {
    static const double LONGEST_PLAIN = 6;
    double unit = highest_logarithm < LONGEST_PLAIN ? 0 : floor(highest_logarithm) - 1;
    double high = fmax(pow(10, highest_logarithm - unit), 1);
    return (Axis){false, unit, 0, high, round_stride(high)};
}

static Axis axis_for(double lowest_logarithm, double highest_logarithm) {
    if (highest_logarithm - lowest_logarithm < LOGARITHMIC_FROM_DECADES) {
        Axis axis = linear_axis(highest_logarithm);
        axis.high = ceil(axis.high / axis.tick - 1e-9) * axis.tick;
        return axis;
    }
    double tick = round_stride(highest_logarithm - lowest_logarithm);
    return (Axis){true, 0, floor(lowest_logarithm / tick) * tick,
                  ceil(highest_logarithm / tick) * tick, tick};
}

static double fraction_at(const Axis *axis, double value) {
    return fmax((value - axis->low) / (axis->high - axis->low), 0);
}

static double fraction_of(const Axis *axis, Natural number) {
    return fraction_at(axis, axis->is_logarithmic ? logarithm(number)
                                                  : pow(10, logarithm(number) - axis->unit));
}

static const char *power_of_ten(double exponent) {
    return string_format("10%s", view_superscript(&(View){.unicode = true}, (uint64_t)exponent));
}

static const char *tick_label(const Axis *axis, double value) {
    if (axis->is_logarithmic)
        return value < 3 ? with_commas((uint64_t)round(pow(10, value))) : power_of_ten(value);
    uint64_t count = (uint64_t)round(value);
    if (axis->unit < 1 || !count)
        return with_commas(count);
    return string_format("%u%s%s×%s", (unsigned)(count / 10), count % 10 ? "." : "",
                         count % 10 ? with_commas(count % 10) : "", power_of_ten(axis->unit + 1));
}

static double tick_number(const Axis *axis, int number) {
    return (ceil(axis->low / axis->tick) + number) * axis->tick;
}

static void add_upright(Drawing *drawing, Area area, const Axis *axis, const char *title) {
    for (int number = 0; tick_number(axis, number) <= axis->high + 1e-9; number++) {
        double y = area.top + area.height * (1 - fraction_at(axis, tick_number(axis, number)));
        drawing_add_box(drawing, area.left, y, area.width, 1, INK_PALE);
        drawing_add_box(drawing, area.left - TICK, y, TICK, 1, INK_BLACK);
        drawing_add_words(drawing, area.left - TICK - 4, y + 5,
                          tick_label(axis, tick_number(axis, number)), ANCHOR_END);
    }
    drawing_add_box(drawing, area.left - 1, area.top, 1, area.height + 1, INK_BLACK);
    const char *scale = area.width > 250 ? ", on a logarithmic scale" : ", logarithmic";
    drawing_add_words(drawing, area.left - 30, area.top - 16,
                      string_format("%s%s", title, axis->is_logarithmic ? scale : ""),
                      ANCHOR_START);
}

static void add_level(Drawing *drawing, Area area, const Axis *axis, const char *title) {
    double bottom = area.top + area.height;
    for (int number = 0; tick_number(axis, number) <= axis->high + 1e-9; number++) {
        double x = area.left + area.width * fraction_at(axis, tick_number(axis, number));
        drawing_add_box(drawing, x - 1, bottom, 1, TICK + 1, INK_BLACK);
        drawing_add_words(drawing, x, bottom + 23, tick_label(axis, tick_number(axis, number)),
                          ANCHOR_MIDDLE);
    }
    drawing_add_box(drawing, area.left, bottom, area.width, 1, INK_BLACK);
    drawing_add_words(drawing, area.left + area.width, bottom + 44, title, ANCHOR_END);
}

static void add_space(Drawing *drawing, const Profile *profile, Natural bound, Area area) {
    enum { MOST_COLUMNS = 320 };
    static const Ink inks[LAYER_COUNT] = {INK_BLUE, INK_ORANGE, INK_PURPLE};
    static const double key_at[LAYER_COUNT] = {0, 240, 370};
    double spread = fmin(area.width / 530, 1); // of the key
    uint64_t space = sample_size(profile_peak(profile, 0, 1));
    double highest = logarithm(bound ? bound : natural_new(space));
    Axis upright = axis_for(highest, highest);
    add_upright(drawing, area, &upright,
                string_format("size of the configuration; the space is %s", with_commas(space)));
    double scale = area.height * fraction_of(&upright, natural_new(space)) / (double)space;
    size_t columns = MIN(profile->count, MOST_COLUMNS);
    double width = area.width / (double)columns;
    for (size_t column = 0; column < columns; column++) {
        double y = area.top + area.height;
        for (size_t layer = 0; layer < LAYER_COUNT; layer++) {
            double height =
                scale * (double)sample_layer(profile_peak(profile, column, columns), layer);
            y -= height;
            // A little overlap hides the seams between columns.
            drawing_add_box(drawing, area.left + (double)column * width, y,
                            width + (column + 1 < columns ? 0.5 : 0), height, inks[layer]);
        }
    }
    if (bound) {
        double y = area.top + area.height * (1 - fraction_of(&upright, bound));
        PUSH(drawing->strokes,
             ((Stroke){MARK_DASHES, area.left, y, .box = {area.width, 0, INK_BLACK}}));
        drawing_add_words(drawing, area.left + area.width, y + 18,
                          string_format("the bound is %s", brief_natural(bound)), ANCHOR_END);
    }
    // Each step has a width, so the axis goes one beyond the last.
    Axis level = linear_axis(logarithm(natural_add(profile->last_step, natural_new(1))));
    add_level(drawing, area, &level, "step");
    for (size_t layer = 0; layer < LAYER_COUNT; layer++) {
        drawing_add_box(drawing, area.left + spread * key_at[layer], area.top + area.height + 33,
                        12, 12, inks[layer]);
        drawing_add_words(drawing, area.left + spread * key_at[layer] + 18,
                          area.top + area.height + 44, LAYER_NAMES[layer], ANCHOR_START);
    }
}

static Natural growth_point(const Plot *plot, size_t row, bool of_space, bool is_bound) {
    return is_bound ? plot->growth.rows.items[row].bounds[of_space]
                    : growth_value(plot, row, of_space);
}

static Axis growth_axis(const Plot *plot, bool of_space) {
    double lowest = INFINITY;
    double highest = 0;
    for (size_t i = 0; i < 2 * plot->growth.rows.count; i++) {
        Natural value = growth_point(plot, i / 2, of_space, i % 2);
        if (value && !natural_is(value, 0)) {
            lowest = fmin(lowest, logarithm(value));
            highest = fmax(highest, logarithm(value));
        }
    }
    return axis_for(fmin(lowest, highest), highest);
}

static void add_growth(Drawing *drawing, const Plot *plot, bool of_space, Area area) {
    enum { MOST_POINTS = 400 }; // TeX's memory holds no more
    size_t count = plot->growth.rows.count;
    bool has_bounds = LAST(plot->growth.rows).bounds[of_space];
    double first = (double)plot->growth.rows.items[0].n;
    double last = fmax((double)LAST(plot->growth.rows).n, first + 1);
    Axis level = {false, 0, first, last, round_stride(last - first)};
    Axis upright = growth_axis(plot, of_space);
    add_upright(drawing, area, &upright, of_space ? "space" : "transitions");
    add_level(drawing, area, &level, growth_heading(plot));
    if (has_bounds) {
        double y = area.top + area.height + 39;
        PUSH(drawing->strokes, ((Stroke){MARK_DASHES, area.left, y, .box = {30, 0, INK_GREY}}));
        drawing_add_words(drawing, area.left + 36, y + 5, "the bound", ANCHOR_START);
    }
    size_t points = MIN(count, MOST_POINTS);
    for (int is_bound = has_bounds; is_bound >= 0; is_bound--) {
        Ink ink = is_bound ? INK_GREY : of_space ? INK_BLUE : INK_ORANGE;
        double size = is_bound || points > 40 ? 3 : 6;
        Stroke line = {is_bound ? MARK_DASHES : MARK_LINE, .box.ink = ink};
        for (size_t i = 0; i < points; i++) {
            size_t row = points > 1 ? i * (count - 1) / (points - 1) : 0;
            double x = area.left +
                       area.width * fraction_at(&level, (double)plot->growth.rows.items[row].n);
            double y = area.top +
                       area.height *
                           (1 - fraction_of(&upright, growth_point(plot, row, of_space, is_bound)));
            line.box.width = x - line.x;
            line.box.height = y - line.y;
            if (i)
                PUSH(drawing->strokes, line);
            drawing_add_box(drawing, x - size / 2, y - size / 2, size, size, ink);
            line.x = x;
            line.y = y;
        }
    }
}

Drawing chart_within(const Plot *plot, double width, double height) {
    static const double LEFT = 90;
    static const double RIGHT = 30;
    static const double ABOVE = 74;
    static const double BELOW = 61;
    static const double BETWEEN = 110;
    Drawing drawing = {.width = width, .height = height};
    drawing_add_formula(&drawing, 20, 24, style_clip(plot_title(plot), (size_t)(width / 10), "…"));
    Area area = {LEFT, ABOVE, width - LEFT - RIGHT, height - ABOVE - BELOW};
    if (plot->kind == PLOT_SPACE) {
        add_space(&drawing, plot->profile, NULL, area);
        return drawing;
    }
    area.width = (area.width - BETWEEN) / 2;
    add_growth(&drawing, plot, false, area);
    area.left += area.width + BETWEEN;
    add_growth(&drawing, plot, true, area);
    return drawing;
}

Drawing chart_of(const Plot *plot) {
    return chart_within(plot, 800, 390);
}

Drawing chart_of_run(const Profile *profile, Natural bound) {
    Drawing drawing = {.width = 640, .height = 330};
    add_space(&drawing, profile, bound, (Area){70, 40, 550, 230});
    return drawing;
}

Drawing chart_of_growth(const Plot *plot, bool of_space) {
    Drawing drawing = {.width = 400, .height = 330};
    add_growth(&drawing, plot, of_space, (Area){80, 40, 300, 230});
    return drawing;
}
