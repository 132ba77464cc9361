#include "print/plot.h"

#include "base/limit.h"
#include "base/memory.h"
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
    const char *last = string_format(" %s", with_commas(profile->last_step));
    text_format(&text, "\n%s%s\n", style_pad_left("step 0", margin + 6),
                style_pad_left(last, columns - MIN(columns, 4)));
    Text key = {0};
    for (size_t layer = 0; layer < LAYER_COUNT; layer++)
        text_format(&key, "%s%s %s %s", layer ? ", " : "", layer_mark(view, layer),
                    LAYER_NAMES[layer], with_commas(sample_layer(peak, layer)));
    view_add_wrapped(&text, view, "",
                     string_format("space %s, first at step %s, where the parts are", top,
                                   with_commas(peak.step)));
    view_add_wrapped(&text, view, "", text_string(&key));
    return text_string(&text);
}

static Natural growth_value(const Plot *plot, size_t row, bool of_space) {
    Evaluation evaluation = plot->growth.rows.items[row].evaluation;
    return of_space ? natural_new(evaluation.space) : evaluation.transitions;
}

double growth_fraction(const Plot *plot, size_t row, bool of_space) {
    return !natural_is(plot->growth.most[of_space], 0)
               ? natural_ratio(growth_value(plot, row, of_space), plot->growth.most[of_space])
               : 0;
}

void growth_add_row(Plot *plot, GrowthRow row) {
    PUSH(plot->growth.rows, row);
    for (int of_space = 0; of_space < 2; of_space++) {
        Natural value = growth_value(plot, plot->growth.rows.count - 1, of_space);
        if (!plot->growth.most[of_space] || natural_compare(value, plot->growth.most[of_space]) > 0)
            plot->growth.most[of_space] = value;
    }
}

const char *brief_natural(Natural number) {
    enum { MOST_DIGITS = 15 };
    const char *digits = natural_digits(number);
    size_t length = strlen(digits);
    return length <= MOST_DIGITS ? digits_with_commas(digits)
                                 : string_format("%c.%.2se%zu", digits[0], digits + 1, length - 1);
}

static const char *bar(const View *view, double fraction, size_t width, Style style) {
    static const char *const eighths[] = {"", "▏", "▎", "▍", "▌", "▋", "▊", "▉"};
    size_t length = (size_t)(fraction * (double)(8 * width) + 0.5);
    Text text = {0};
    text_repeat(&text, view_pick(view, "█", "#"), length / 8);
    text_add(&text, view->unicode ? eighths[length < 8 ? MAX(length, 1) : length % 8]
                    : length < 8  ? "|"
                                  : "");
    return styled(style, text_string(&text));
}

static const char *growth_factor(const View *view, const Plot *plot, size_t row, bool of_space) {
    if (!row || natural_is(growth_value(plot, row - 1, of_space), 0))
        return "";
    double factor =
        natural_ratio(growth_value(plot, row, of_space), growth_value(plot, row - 1, of_space));
    return styled(STYLE_FAINT, string_format(factor < 1000 ? "%s%.2f" : "%s%.3g",
                                             view_pick(view, "×", "x"), factor));
}

const char *render_growth_table(const View *view, const Plot *plot) {
    Rows table = {0};
    bool is_rounded = false;
    rows_add(
        &table,
        (const char *[]){plot->growth.parameter, "size", "degree", "transitions", "", "space", ""},
        7);
    for (size_t i = 0; i < plot->growth.rows.count; i++) {
        const GrowthRow *row = &plot->growth.rows.items[i];
        const char *transitions = view->cut ? brief_natural(row->evaluation.transitions)
                                            : view_natural(view, row->evaluation.transitions);
        is_rounded |= strchr(transitions, 'e') != NULL;
        const char *cells[] = {with_commas(row->n),
                               with_commas(row->size),
                               with_commas(row->degree),
                               transitions,
                               growth_factor(view, plot, i, false),
                               with_commas(row->evaluation.space),
                               growth_factor(view, plot, i, true)};
        rows_add(&table, cells, LENGTH(cells));
    }
    const char *note = is_rounded ? string_format("%s long counts have only their first digits\n",
                                                  view_ellipsis(view))
                                  : "";
    return string_format("%s%s", render_table(view, &table, "rrrrlrl"), note);
}

static const char *render_growth(const View *view, const Plot *plot) {
    enum { WIDEST_BAR = 40 };
    size_t used =
        MAX(style_width(plot->growth.parameter), strlen(with_commas(LAST(plot->growth.rows).n))) +
        4;
    size_t width = MAX(MIN((view->width - MIN(view->width, used)) / 2, WIDEST_BAR), 1);
    Rows bars = {0};
    rows_add(&bars, (const char *[]){plot->growth.parameter, "transitions", "space"}, 3);
    for (size_t i = 0; i < plot->growth.rows.count; i++) {
        const char *cells[] = {with_commas(plot->growth.rows.items[i].n),
                               bar(view, growth_fraction(plot, i, false), width, STYLE_RULE),
                               bar(view, growth_fraction(plot, i, true), width, STYLE_TYPE)};
        rows_add(&bars, cells, LENGTH(cells));
    }
    return string_format("%s\n%s", render_growth_table(view, plot),
                         render_table(view, &bars, "rll"));
}

const char *render_plot(const View *view, const Plot *plot) {
    return plot->kind == PLOT_SPACE ? render_space(view, plot->profile) : render_growth(view, plot);
}
