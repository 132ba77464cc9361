#include "print/plot.h"

#include "base/limit.h"
#include "base/memory.h"
#include "print/polynomial.h"
#include "print/table.h"

#include <string.h>

const char *const LAYER_NAMES[LAYER_COUNT] = {"m-stack and m-context", "B-context", "subject"};

uint64_t sample_layer(Sample sample, size_t layer) {
    return layer == 0 ? sample.contexts : layer == 1 ? sample.b_context : sample.subject;
}

static const char *layer_mark(const View *view, size_t layer) {
    static const char *const marks[LAYER_COUNT][2] = {{"█", "#"}, {"▒", "+"}, {"░", ":"}};
    static const Style styles[LAYER_COUNT] = {STYLE_TYPE, STYLE_RULE, STYLE_KEYWORD};
    return styled(styles[layer], marks[layer][!view->unicode]);
}

Lines render_space_bars(const View *view, const Profile *profile, size_t columns, size_t height) {
    double per_row = (double)sample_size(profile_peak(profile, 0, 1)) / (double)height;
    Lines lines = {0};
    for (size_t row = height; row-- > 0;) {
        Text line = {0};
        size_t filled = 0;
        for (size_t column = 0; column < columns; column++) {
            Sample sample = profile_peak(profile, column, columns);
            double level =
                row ? ((double)row + 0.5) * per_row : MIN(per_row, (double)sample_size(sample)) / 2;
            size_t layer = 0;
            for (double top = 0;
                 layer < LAYER_COUNT && (top += (double)sample_layer(sample, layer)) < level;)
                layer++;
            text_add(&line, layer < LAYER_COUNT ? layer_mark(view, layer) : " ");
            filled = layer < LAYER_COUNT ? line.length : filled;
        }
        text_truncate(&line, filled);
        PUSH(lines, text_string(&line));
    }
    return lines;
}

static const char *render_space(const View *view, const Profile *profile) {
    enum { HEIGHT = 14, WIDEST = 160, MOST_COLUMNS_A_STEP = 3 };
    Sample peak = profile_peak(profile, 0, 1);
    const char *top = with_commas(sample_size(peak));
    size_t margin = strlen(top);
    size_t room = MAX(MIN(view->width, WIDEST), margin + 4) - margin - 2;
    size_t columns = profile->count > room
                         ? room
                         : profile->count * MIN(room / profile->count, MOST_COLUMNS_A_STEP);
    Lines bars = render_space_bars(view, profile, columns, (size_t)MIN(HEIGHT, sample_size(peak)));
    Text text = {0};
    for (size_t i = 0; i < bars.count; i++)
        text_format(&text, "%s %s%s\n", style_pad_left(i ? "" : top, margin),
                    i ? view_pick(view, "│", "|") : view_pick(view, "┤", "+"), bars.items[i]);
    text_format(&text, "%s %s", style_pad_left("0", margin), view_pick(view, "└", "+"));
    text_repeat(&text, view_pick(view, "─", "-"), columns);
    const char *last = string_format(" %s", brief_natural(profile->last_step));
    text_format(&text, "\n%s%s\n", style_pad_left("step 0", margin + 6),
                style_pad_left(last, columns - MIN(columns, 4)));
    Text key = {0};
    for (size_t layer = 0; layer < LAYER_COUNT; layer++)
        text_format(&key, "%s%s %s %s", layer ? ", " : "", layer_mark(view, layer),
                    LAYER_NAMES[layer], with_commas(sample_layer(peak, layer)));
    view_add_wrapped(&text, view, "",
                     string_format("space %s, first at step %s, where the parts are", top,
                                   view_natural(view, tally_value(peak.step))));
    view_add_wrapped(&text, view, "", text_string(&key));
    return text_string(&text);
}

Natural growth_value(const Plot *plot, size_t row, bool of_space) {
    Evaluation evaluation = plot->growth.rows.items[row].evaluation;
    return of_space ? natural_new(evaluation.space) : evaluation.transitions;
}

// As a fraction of the greatest in the column.
static double growth_fraction(const Plot *plot, size_t row, bool of_space) {
    return !natural_is(plot->growth.most[of_space], 0)
               ? natural_ratio(growth_value(plot, row, of_space), plot->growth.most[of_space])
               : 0;
}

static double growth_bound_fraction(const Plot *plot, size_t row, bool of_space) {
    Natural bound = plot->growth.rows.items[row].bounds[of_space];
    return bound ? MIN(natural_ratio(bound, plot->growth.most[of_space]), 1) : 0;
}

void growth_add_row(Plot *plot, GrowthRow row) {
    PUSH(plot->growth.rows, row);
    for (int of_space = 0; of_space < 2; of_space++) {
        Natural value = growth_value(plot, plot->growth.rows.count - 1, of_space);
        if (!plot->growth.most[of_space] || natural_compare(value, plot->growth.most[of_space]) > 0)
            plot->growth.most[of_space] = value;
    }
}

void growth_make_room_for_bounds(Plot *plot) {
    enum { MOST_TIMES_HIGHER = 40 };
    for (int of_space = 0; of_space < 2; of_space++) {
        Natural bound = LAST(plot->growth.rows).bounds[of_space];
        Natural *most = &plot->growth.most[of_space];
        if (bound && natural_compare(bound, *most) > 0 &&
            natural_compare(bound, natural_multiply(*most, natural_new(MOST_TIMES_HIGHER))) <= 0)
            *most = bound;
    }
}

static const char *within_digits(Natural number, size_t most_digits) {
    const char *digits = natural_digits(number);
    size_t length = strlen(digits);
    return length <= most_digits ? digits_with_commas(digits)
                                 : string_format("%c.%.2se%zu", digits[0], digits + 1, length - 1);
}

const char *plot_title(const Plot *plot) {
    Text title = {0};
    for (const char *c = plot->subject; *c; c++)
        text_add(&title, *c == '\\' ? "λ" : (char[]){*c, '\0'});
    return text_string(&title);
}

const char *brief_natural(Natural number) {
    return within_digits(number, 15);
}

// Dots lead on to the bound.
static const char *bar(const View *view, const Plot *plot, size_t row, bool of_space,
                       size_t width) {
    static const char *const eighths[] = {"", "▏", "▎", "▍", "▌", "▋", "▊", "▉"};
    size_t length = (size_t)(growth_fraction(plot, row, of_space) * (double)(8 * width) + 0.5);
    Text text = {0};
    text_repeat(&text, view_pick(view, "█", "#"), length / 8);
    text_add(&text, view->unicode ? eighths[length < 8 ? MAX(length, 1) : length % 8]
                    : length < 8  ? "|"
                                  : "");
    const char *measured = styled(of_space ? STYLE_TYPE : STYLE_RULE, text_string(&text));
    size_t reach = (size_t)(growth_bound_fraction(plot, row, of_space) * (double)width + 0.5);
    Text dots = {0};
    text_repeat(&dots, view_pick(view, "·", "."), reach - MIN(reach, style_width(measured)));
    return dots.length ? string_format("%s%s", measured, styled(STYLE_FAINT, text_string(&dots)))
                       : measured;
}

static const char *growth_factor(const View *view, const Plot *plot, size_t row, bool of_space) {
    if (!row || natural_is(growth_value(plot, row - 1, of_space), 0))
        return "";
    double factor =
        natural_ratio(growth_value(plot, row, of_space), growth_value(plot, row - 1, of_space));
    return styled(STYLE_FAINT, string_format(factor < 1000 ? "%s%.2f" : "%s%.3g",
                                             view_pick(view, "×", "x"), factor));
}

static const char *growth_figure(const View *view, Natural number, bool is_bound,
                                 bool *is_rounded) {
    enum { DIGITS_OF_A_BOUND = 7 };
    const char *text =
        view->cut ? is_bound ? within_digits(number, DIGITS_OF_A_BOUND) : brief_natural(number)
                  : view_natural(view, number);
    *is_rounded |= strchr(text, 'e') != NULL;
    return text;
}

static void add_growth_notes(Lines *notes, const View *view, const Plot *plot) {
    const SharpBounds *sharp = plot->growth.sharp;
    if (LAST(plot->growth.rows).slowest)
        PUSH(*notes, LAST(plot->growth.rows).n <= GROWTH_ALL_STRINGS_UP_TO
                         ? "each row has the most over all strings of its length"
                         : string_format("each row has the most over all strings of its "
                                         "length, or over %d of them beyond length %d",
                                         GROWTH_SAMPLES, GROWTH_ALL_STRINGS_UP_TO));
    if (!sharp)
        return;
    const char *at_most = view_symbols(view, "≤");
    const char *time =
        sharp->time ? string_format("in P: transitions %s %s", at_most,
                                    render_in_lengths(view, sharp->time, sharp->inputs, false))
                    : "in PSPACE, with no bound on transitions";
    PUSH(*notes,
         string_format("%s; space %s %s; these are stab's own bounds, and hold from length 1 up",
                       time, at_most,
                       render_in_lengths(view, sharp->twice_space, sharp->inputs, true)));
}

const char *growth_heading(const Plot *plot) {
    return LAST(plot->growth.rows).slowest ? string_format("|%s|", plot->growth.parameter)
                                           : plot->growth.parameter;
}

Tabulation growth_tabulation(const View *view, const Plot *plot) {
    enum { LONGEST_STRING_SHOWN = 10 };
    const GrowthRow *last = &LAST(plot->growth.rows);
    bool shows_strings = last->slowest && last->n <= LONGEST_STRING_SHOWN && !last->bounds[1];
    Rows table = {0};
    bool is_rounded = false;
    Text alignment = {0};
    rows_add(&table, (const char *[]){growth_heading(plot), "size", "degree"}, 3);
    text_add(&alignment, "rrr");
    for (int of_space = 0; of_space < 2; of_space++) {
        PUSH(LAST(table), of_space ? "space" : "transitions");
        PUSH(LAST(table), "");
        if (last->bounds[of_space])
            PUSH(LAST(table), "bound");
        text_add(&alignment, last->bounds[of_space] ? "rlr" : "rl");
    }
    if (shows_strings) {
        PUSH(LAST(table), "slowest");
        text_add(&alignment, "l");
    }
    for (size_t i = 0; i < plot->growth.rows.count; i++) {
        const GrowthRow *row = &plot->growth.rows.items[i];
        rows_add(
            &table,
            (const char *[]){with_commas(row->n), with_commas(row->size), with_commas(row->degree)},
            3);
        for (int of_space = 0; of_space < 2; of_space++) {
            PUSH(LAST(table),
                 growth_figure(view, growth_value(plot, i, of_space), false, &is_rounded));
            PUSH(LAST(table), growth_factor(view, plot, i, of_space));
            if (row->bounds[of_space])
                PUSH(LAST(table), growth_figure(view, row->bounds[of_space], true, &is_rounded));
        }
        if (shows_strings)
            PUSH(LAST(table), string_format("\"%s\"", row->slowest));
    }
    Tabulation result = {.rows = table, .alignment = text_string(&alignment)};
    if (is_rounded)
        PUSH(result.after,
             string_format("%s long counts have only their first digits", view_ellipsis(view)));
    add_growth_notes(&result.after, view, plot);
    return result;
}

static const char *render_growth(const View *view, const Plot *plot) {
    enum { WIDEST_BAR = 40 };
    size_t used =
        MAX(style_width(growth_heading(plot)), strlen(with_commas(LAST(plot->growth.rows).n))) + 4;
    size_t width = MAX(MIN((view->width - MIN(view->width, used)) / 2, WIDEST_BAR), 1);
    Rows bars = {0};
    rows_add(&bars, (const char *[]){growth_heading(plot), "transitions", "space"}, 3);
    for (size_t i = 0; i < plot->growth.rows.count; i++) {
        const char *cells[] = {with_commas(plot->growth.rows.items[i].n),
                               bar(view, plot, i, false, width), bar(view, plot, i, true, width)};
        rows_add(&bars, cells, LENGTH(cells));
    }
    bool runs_off = false;
    for (int of_space = 0; of_space < 2; of_space++) {
        Natural bound = LAST(plot->growth.rows).bounds[of_space];
        runs_off |= bound && natural_compare(bound, plot->growth.most[of_space]) > 0;
    }
    Tabulation table = growth_tabulation(view, plot);
    return string_format("%s\n%s%s", render_tabulation(view, &table),
                         render_table(view, &bars, "rll"),
                         runs_off ? "dots that reach the edge go on beyond it\n" : "");
}

const char *render_plot(const View *view, const Plot *plot) {
    return plot->kind == PLOT_SPACE ? render_space(view, plot->profile) : render_growth(view, plot);
}
