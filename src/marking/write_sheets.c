#include "marking/write_sheets.h"

#include "session/files.h"
#include "session/output.h"

enum { MOST_PROBLEMS_SHOWN = 20, MOST_LINES_EACH = 4 };

static Json *problems_json(Problems problems) {
    Json *list = json_new_list();
    for (size_t i = 0; i < MIN(problems.count, MOST_PROBLEMS_SHOWN); i++)
        json_append(list, json_problem("error", problems.items[i]));
    return list;
}

static Json *sheet_json(const Marks *marks) {
    const ProblemSet *set = marks->set;
    Json *list = json_new_list();
    for (size_t i = 0; i < set->exercises.count; i++) {
        Json *exercise = json_new_object();
        json_put_text(exercise, "name", set->exercises.items[i].name);
        json_put_flag(exercise, "passed", !marks->results[i].failures.count);
        json_put_hundredths(exercise, "points", marks->results[i].points);
        json_put_hundredths(exercise, "max_points", set->exercises.items[i].worth);
        json_put(exercise, "errors", problems_json(marks->results[i].failures));
        json_append(list, exercise);
    }
    Json *object = json_result("grade");
    json_put_text(object, "file", marks->submission->name);
    json_put_number(object, "passed", marks_passed(marks));
    json_put_number(object, "total", set->exercises.count);
    json_put_hundredths(object, "points", marks_total(marks));
    json_put_hundredths(object, "max_points", marks_most(set));
    json_put(object, "exercises", list);
    json_put(object, "errors", problems_json(marks->notes));
    if (marks->submission->is_folder) {
        Json *found = json_new_list();
        for (size_t i = 0; i < marks->found.count; i++)
            json_append(found, json_new_text(marks->found.items[i]));
        json_put(object, "found", found);
    }
    return object;
}

static void add_clipped(Text *text, const View *view, const char *indent, const char *line) {
    view_add_wrapped(text, view, indent,
                     style_clip(line, MOST_LINES_EACH * view->width, view_ellipsis(view)));
}

// A student has not seen the teacher's file, so a claim is quoted.
static void add_problem(Text *text, const View *view, const Problem *problem, const char *indent,
                        bool is_note) {
    Span place = problem->marks.count ? problem->marks.items[0].span : NOWHERE;
    const char *where = place.source ? string_format("%s:%zu: ", file_base_name(place.source->name),
                                                     span_position(place).line)
                                     : "";
    const char *hint = problem->hints.count ? problem->hints.items[0] : "";
    bool helps = is_note ? *hint
                         : string_starts(hint, "did you mean") ||
                               (*hint && problem->class == PROBLEM_ASSERTION);
    const char *message =
        string_format("%s%s%s", problem->message, helps ? "; " : "", helps ? hint : "");
    const char *claim = problem_detail_of(problem, "claim");
    add_clipped(text, view, indent, string_format("%s%s", where, claim ? claim : message));
    if (claim)
        add_clipped(text, view, string_format("%s  ", indent), message);
}

// A missing name fails every assertion about it, and is said once.
static const char *problems_text(const View *view, Problems problems, const char *indent,
                                 bool are_notes) {
    Text text = {0};
    for (size_t i = 0; i < MIN(problems.count, MOST_PROBLEMS_SHOWN); i++) {
        const Problem *problem = problems.items[i];
        if (!i || problem->class == PROBLEM_ASSERTION ||
            (are_notes && problem->class != PROBLEM_SCOPE) ||
            !string_equal(problem->message, problems.items[i - 1]->message))
            add_problem(&text, view, problem, indent, are_notes);
    }
    if (problems.count > MOST_PROBLEMS_SHOWN)
        text_format(&text, "%sand %s more\n", indent,
                    with_commas(problems.count - MOST_PROBLEMS_SHOWN));
    return text_string(&text);
}

const char *failures_text(const View *view, Problems failures, const char *indent) {
    return problems_text(view, failures, indent, false);
}

const char *notes_text(const View *view, Problems notes, const char *indent) {
    return problems_text(view, notes, indent, true);
}

const char *found_text(const View *view, const Marks *marks, const char *indent) {
    enum { MOST_FILES_SHOWN = 50 };
    Text text = {0};
    for (size_t i = 0; i < MIN(marks->found.count, MOST_FILES_SHOWN); i++)
        add_clipped(&text, view, indent, marks->found.items[i]);
    if (marks->found.count > MOST_FILES_SHOWN)
        text_format(&text, "%sand %s\n", indent,
                    counted(marks->found.count - MOST_FILES_SHOWN, "more file"));
    if (marks->submission->is_folder && !marks->answered.count)
        view_add_wrapped(
            &text, view, indent,
            string_format("%s Hand in a .stab file, such as the one that :save or \"Download my "
                          "work\" writes.",
                          marks->found.count ? "No answer was found." : "No file was found."));
    return text_string(&text);
}

static const char *out_of(uint64_t points, uint64_t most) {
    return string_format("%s of %s point%s", points_text(points), points_text(most),
                         most == HUNDREDTHS ? "" : "s");
}

void show_mark_sheet(Session *session, const Marks *marks) {
    static const char indent[] = "        ";
    if (session->json) {
        emit(session, sheet_json(marks));
        return;
    }
    const ProblemSet *set = marks->set;
    View view = session_view(session);
    Text text = {0};
    text_format(&text, "%s: %zu of %s passed%s%s\n", styled(STYLE_STRONG, marks->submission->name),
                marks_passed(marks), counted(set->exercises.count, "exercise"),
                set->has_points ? ", " : "",
                set->has_points ? out_of(marks_total(marks), marks_most(set)) : "");
    text_add(&text, found_text(&view, marks, "  "));
    for (size_t i = 0; i < set->exercises.count; i++) {
        const Exercise *exercise = &set->exercises.items[i];
        view_add_wrapped(&text, &view,
                         !marks->results[i].failures.count ? styled(STYLE_GOOD, "  pass  ")
                         : marks->results[i].points        ? styled(STYLE_HINT, "  part  ")
                                                           : styled(STYLE_ERROR, "  FAIL  "),
                         set->has_points
                             ? string_format("%s (%s)", exercise->name,
                                             out_of(marks->results[i].points, exercise->worth))
                             : exercise->name);
        text_add(&text, failures_text(&view, marks->results[i].failures, indent));
    }
    text_format(&text, "%s%s", marks->notes.count ? "  in the answers:\n" : "",
                notes_text(&view, marks->notes, indent));
    show(session, text_string(&text));
}

static uint64_t mean_points(const ClassResult *result) {
    return result->files ? (result->points + result->files / 2) / result->files : 0;
}

static Json *class_json(const ProblemSet *set, const ClassResult *result) {
    Json *list = json_new_list();
    for (size_t i = 0; i < set->exercises.count; i++) {
        Json *exercise = json_new_object();
        json_put_text(exercise, "name", set->exercises.items[i].name);
        json_put_number(exercise, "passed", result->passes[i]);
        json_put_hundredths(exercise, "max_points", set->exercises.items[i].worth);
        json_append(list, exercise);
    }
    Json *object = json_result("summary");
    json_put_number(object, "files", result->files);
    json_put_number(object, "unreadable", result->unreadable);
    json_put_hundredths(object, "mean_points", mean_points(result));
    json_put_hundredths(object, "max_points", marks_most(set));
    json_put(object, "exercises", list);
    return object;
}

void show_class_result(Session *session, const ProblemSet *set, const ClassResult *result) {
    if (session->json) {
        emit(session, class_json(set, result));
        return;
    }
    View view = session_view(session);
    Text text = {0};
    text_format(&text, "\n%s: %s, with a mean of %s\n", styled(STYLE_STRONG, "summary"),
                counted(result->files, result->unit), out_of(mean_points(result), marks_most(set)));
    const char *files = with_commas(result->files);
    for (size_t i = 0; i < set->exercises.count; i++)
        view_add_wrapped(
            &text, &view,
            string_format("  %s of %s passed  ",
                          style_pad_left(with_commas(result->passes[i]), style_width(files)),
                          files),
            set->exercises.items[i].name);
    if (result->unreadable)
        text_format(&text, "  %s could not be read\n", counted(result->unreadable, "other file"));
    show(session, text_string(&text));
}
