#include "course/mark_sheet.h"

#include "session/files.h"
#include "session/output.h"

enum { MOST_PROBLEMS_SHOWN = 20, MOST_LINES_EACH = 4 };

size_t exercises_passed(Exercises exercises) {
    size_t passed = 0;
    FOR_EACH (Exercise, exercise, exercises.items, exercises.count)
        passed += !exercise->problems.count;
    return passed;
}

static Json *problems_json(Problems problems) {
    Json *list = json_new_list();
    for (size_t i = 0; i < MIN(problems.count, MOST_PROBLEMS_SHOWN); i++)
        json_append(list, json_problem("error", problems.items[i]));
    return list;
}

static Json *exercise_json(const Exercise *exercise) {
    Json *object = json_new_object();
    json_put_text(object, "name", exercise->name);
    json_put_flag(object, "passed", !exercise->problems.count);
    json_put(object, "errors", problems_json(exercise->problems));
    return object;
}

static Json *sheet_json(const char *answers, Exercises exercises, Problems notes) {
    Json *list = json_new_list();
    FOR_EACH (Exercise, exercise, exercises.items, exercises.count)
        json_append(list, exercise_json(exercise));
    Json *object = json_result("grade");
    json_put_text(object, "file", answers);
    json_put_number(object, "passed", exercises_passed(exercises));
    json_put_number(object, "total", exercises.count);
    json_put(object, "exercises", list);
    json_put(object, "errors", problems_json(notes));
    return object;
}

static void add_problem(Text *text, const View *view, const Problem *problem, bool with_hint) {
    Span place = problem->marks.count ? problem->marks.items[0].span : NOWHERE;
    const char *where = place.source ? string_format("%s:%zu: ", file_base_name(place.source->name),
                                                     span_position(place).line)
                                     : "";
    const char *hint =
        with_hint && problem->hints.count ? string_format("; %s", problem->hints.items[0]) : "";
    view_add_wrapped(text, view, "        ",
                     style_clip(string_format("%s%s%s", where, problem->message, hint),
                                MOST_LINES_EACH * view->width, view_ellipsis(view)));
}

// A missing name fails every assertion about it, and is said once.
static void add_problems(Text *text, const View *view, Problems problems, bool with_hints) {
    for (size_t i = 0; i < MIN(problems.count, MOST_PROBLEMS_SHOWN); i++) {
        const Problem *problem = problems.items[i];
        if (!i || problem->class != PROBLEM_SCOPE ||
            !string_equal(problem->message, problems.items[i - 1]->message))
            add_problem(text, view, problem,
                        with_hints || (problem->hints.count &&
                                       string_starts(problem->hints.items[0], "did you mean")));
    }
    if (problems.count > MOST_PROBLEMS_SHOWN)
        text_format(text, "        and %s more\n",
                    with_commas(problems.count - MOST_PROBLEMS_SHOWN));
}

void show_mark_sheet(Session *session, const char *answers, Exercises exercises, Problems notes) {
    if (session->json) {
        emit(session, sheet_json(answers, exercises, notes));
        return;
    }
    View view = session_view(session);
    Text text = {0};
    text_format(&text, "%s: %zu of %s passed\n", styled(STYLE_STRONG, answers),
                exercises_passed(exercises), counted(exercises.count, "exercise"));
    FOR_EACH (Exercise, exercise, exercises.items, exercises.count) {
        view_add_wrapped(&text, &view,
                         exercise->problems.count ? styled(STYLE_ERROR, "  FAIL  ")
                                                  : styled(STYLE_GOOD, "  pass  "),
                         exercise->name);
        add_problems(&text, &view, exercise->problems, false);
    }
    text_add(&text, notes.count ? "  in the answers:\n" : "");
    add_problems(&text, &view, notes, true);
    show(session, text_string(&text));
}
