#include "marking/write_gradebook.h"

#include "export/json.h"
#include "marking/write_sheets.h"

#include <string.h>

// Spreadsheets run a cell that starts with one of these, also after spaces, and in some locales
// they split at a ; or a tab whatever the quotes.
static bool starts_formula(const char *text) {
    static const char *const signs[] = {"=", "+", "-", "@", "＝", "＋", "－", "＠"};
    while (*text && (*text == '"' || (unsigned char)*text <= ' '))
        text++;
    for (size_t i = 0; i < sizeof signs / sizeof *signs; i++)
        if (string_starts(text, signs[i]))
            return true;
    return false;
}

static const char *csv_cell(const char *content) {
    Text cell = {0};
    bool is_quoted = strpbrk(content, ",;\" '") || starts_formula(content);
    for (const char *c = content; *c; c++) {
        if ((c == content || c[-1] == ';') && starts_formula(c))
            text_add(&cell, "'");
        text_add(&cell, *c == '"' ? "\"" : "");
        text_add_byte(&cell, (char)((unsigned char)*c < ' ' ? '?' : *c));
    }
    return is_quoted ? string_format("\"%s\"", text_string(&cell)) : text_string(&cell);
}

const char *csv_header(const ProblemSet *set) {
    Text text = {0};
    FOR_EACH (Exercise, exercise, set->exercises.items, set->exercises.count)
        text_format(&text, ",%s", csv_cell(exercise->name));
    return string_format("file%s,points,max_points", text_string(&text));
}

const char *csv_row(const Marks *marks) {
    Text text = {0};
    for (size_t i = 0; i < marks->set->exercises.count; i++)
        text_format(&text, ",%s", marks->unreadable ? "" : points_text(marks->results[i].points));
    return string_format("%s%s,%s,%s", csv_cell(marks->submission->name), text_string(&text),
                         marks->unreadable ? "" : points_text(marks_total(marks)),
                         points_text(marks_most(marks->set)));
}

const char *gradescope_results(View view, const Marks *marks) {
    const ProblemSet *set = marks->set;
    Json *tests = json_new_list();
    for (size_t i = 0; i < set->exercises.count; i++) {
        Json *test = json_new_object();
        json_put_text(test, "name", set->exercises.items[i].name);
        json_put_hundredths(test, "score", marks->results[i].points);
        json_put_hundredths(test, "max_score", set->exercises.items[i].worth);
        json_put_text(test, "status", marks->results[i].failures.count ? "failed" : "passed");
        json_put_text(test, "output", failures_text(&view, marks->results[i].failures, ""));
        json_append(tests, test);
    }
    Json *results = json_new_object();
    json_put_hundredths(results, "score", marks_total(marks));
    json_put_text(results, "output",
                  marks->unreadable ? marks->unreadable->message
                                    : string_format("%s%s", found_text(&view, marks, ""),
                                                    notes_text(&view, marks->notes, "")));
    json_put(results, "tests", tests);
    // Gradescope would otherwise read the output as HTML, in which a pair <M, N> is a tag.
    json_put_text(results, "output_format", "text");
    json_put_text(results, "test_output_format", "text");
    return string_format("%s\n", json_text(results));
}
