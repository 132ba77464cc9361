#include "lessons/lesson.h"

#include "base/memory.h"
#include "base/nearest.h"
#include "base/problem.h"
#include "session/data.h"
#include "session/files.h"
#include "syntax/entries.h"

#include <string.h>

static bool take_prefix(Span *line, const char *prefix) {
    if (!string_starts(span_text(*line), prefix))
        return false;
    line->start += (uint32_t)strlen(prefix);
    return true;
}

size_t lesson_list_mark(const char *line) {
    size_t digits = strspn(line, "0123456789");
    bool is_mark = digits ? digits < 3 && (line[digits] == '.' || line[digits] == ')')
                          : *line == '-' || *line == '*';
    return is_mark && line[digits + 1] == ' ' ? digits + 2 : 0;
}

typedef enum {
    KEY_CHECK,
    KEY_QUIET_CHECK,
    KEY_HINT,
    KEY_SOLUTION,
    KEY_WRONG,
    KEY_MODEL, // this and the later ones are too like ordinary words for a near miss to earn a
               // warning
    KEY_ADVICE,
    KEY_ID
} Key;

static const char *const KEYS[] = {"check", "check quietly", "hint",   "solution",
                                   "wrong", "model",         "advice", "id"};

// A line such as `chek: …` would be shown as prose, and the exercise be lost.
static void doubt_key(Lesson *lesson, Span line) {
    const char *text = span_text(line);
    size_t colon = strcspn(text, ":");
    Span key = {line.source, line.start, line.start + (uint32_t)colon};
    Nearest nearest = {.written = span_text(span_trim(key))};
    for (Key i = 0; i < KEY_MODEL && text[colon] && *nearest.written; i++)
        if (!strchr(nearest.written, ' ') == !strchr(KEYS[i], ' ')) // "One solution:" is prose
            nearest_consider(&nearest, KEYS[i]);
    key.end++;
    if (nearest.best)
        PUSH(lesson->warnings,
             problem_hint(problem_new(PROBLEM_SYNTAX, key, "this line is shown as text"),
                          "did you mean `%s: `, at the start of the line?", nearest.best));
}

// Advice ends the wrong answer before it. With no such answer open, it is for any answer.
static void add_keyed(Screen *screen, Key key, Span text) {
    bool has_open_wrong = screen->wrong.count && !LAST(screen->wrong).advice;
    switch (key) {
    case KEY_CHECK:
    case KEY_QUIET_CHECK:
        PUSH(screen->checks, ((Requirement){text, key == KEY_QUIET_CHECK}));
        break;
    case KEY_HINT:
        PUSH(screen->hints, text);
        break;
    case KEY_SOLUTION:
        PUSH(screen->solution, text);
        break;
    case KEY_WRONG:
        if (!has_open_wrong)
            PUSH(screen->wrong, (WrongAnswer){0});
        PUSH(LAST(screen->wrong).entries, text);
        break;
    case KEY_MODEL:
        PUSH(screen->models, text);
        break;
    case KEY_ADVICE:
        *(has_open_wrong ? &LAST(screen->wrong).advice : &screen->advice) = span_text(text);
        break;
    case KEY_ID:
        screen->id = span_text(span_trim(text));
        break;
    }
}

// A sentence of prose may happen to start with one of the shorter keys.
static bool suits_key(const Screen *screen, Key key, Span rest) {
    return key == KEY_MODEL    ? line_is_command(rest) || line_is_definition(rest)
           : key == KEY_ID     ? !strchr(span_text(span_trim(rest)), ' ')
           : key == KEY_ADVICE ? screen->checks.count > 0
                               : true;
}

static bool take_key(Screen *screen, Span line) {
    for (Key key = 0; key < LENGTH(KEYS); key++) {
        Span rest = line;
        if (take_prefix(&rest, string_format("%s: ", KEYS[key])) && suits_key(screen, key, rest)) {
            add_keyed(screen, key, rest);
            return true;
        }
    }
    return false;
}

// Gives whether prose on the next line would go on with this one.
static bool read_line(Lesson *lesson, Span line, bool continues) {
    Screen *screen = &LAST(lesson->screens);
    if (take_key(screen, line))
        return false;
    doubt_key(lesson, line);
    ItemKind kind = take_prefix(&line, "> ")               ? ITEM_EXAMPLE
                    : take_prefix(&line, "## ")            ? ITEM_HEADING
                    : take_prefix(&line, ">! ")            ? ITEM_REFUSED_EXAMPLE
                    : string_starts(span_text(line), "  ") ? ITEM_VERBATIM
                    : lesson_list_mark(span_text(line))    ? ITEM_POINT
                                                           : ITEM_PROSE;
    ItemKind before = continues ? LAST(screen->items).kind : ITEM_EXAMPLE;
    // A sentence may happen to be broken before a number.
    if (kind == ITEM_POINT && before == ITEM_PROSE && ascii_is_digit(*span_text(line)) &&
        !string_starts(span_text(line), "1") &&
        !string_ends(span_text(LAST(screen->items).text), ":"))
        kind = ITEM_PROSE;
    if ((kind == ITEM_PROSE && before == ITEM_PROSE) ||
        (kind == ITEM_VERBATIM && before == ITEM_POINT))
        LAST(screen->items).text.end = line.end;
    else
        PUSH(screen->items, ((Item){kind, line}));
    return true;
}

static void read_heading(Lesson *lesson, Span *rest) {
    Span line = *rest;
    if (!span_next_line(rest, &line) || !take_prefix(&line, "title: "))
        fail(PROBLEM_SYNTAX, line, "a lesson starts with `title: ` and its title");
    lesson->title = span_text(line);
    for (Span ahead = *rest; span_next_line(&ahead, &line); *rest = ahead) {
        if (take_prefix(&line, "part: "))
            lesson->part = span_text(line);
        else if (!take_prefix(&line, "after: ") ||
                 !string_to_number(span_text(line), &lesson->after))
            return;
    }
}

Lesson *lesson_read_file(const char *path, Span place) {
    Span rest = source_whole(file_read(path, place));
    Lesson *lesson = MAKE(Lesson, .path = path);
    read_heading(lesson, &rest);
    PUSH(lesson->screens, ((Screen){0}));
    bool continues = false;
    for (Span line; span_next_line(&rest, &line);) {
        bool ends_screen =
            string_equal(span_text(span_trim(line)), "---") && line.source->text[line.start] == '-';
        if (ends_screen)
            PUSH(lesson->screens, ((Screen){0}));
        continues = !ends_screen && !span_is_empty(line) && read_line(lesson, line, continues);
    }
    return lesson;
}

static Lesson *read_numbered(size_t number) {
    const char *path = data_path(string_format("lessons/%zu.lesson", number));
    if (!file_exists(path))
        return NULL;
    Lesson *lesson = lesson_read_file(path, NOWHERE);
    lesson->number = number;
    lesson->label = string_format("%zu", number);
    return lesson;
}

Lessons lessons_in_order(void) {
    VECTOR(Lesson *) order = {0};
    Lesson *lesson;
    for (size_t number = 1; (lesson = read_numbered(number)); number++) {
        size_t place = order.count;
        for (size_t i = 0; i < order.count; i++)
            place = order.items[i]->number == lesson->after ? i + 1 : place;
        PUSH(order, lesson);
        memmove(order.items + place + 1, order.items + place,
                (order.count - 1 - place) * sizeof *order.items);
        order.items[place] = lesson;
    }
    Lessons labelled = {0};
    for (size_t i = 0, week = 0, place = 0; i < order.count; i++) {
        bool starts_week = order.items[i]->part || !i;
        week += starts_week;
        place = starts_week ? 1 : place + 1;
        order.items[i]->label = string_format("%zu.%zu", week, place);
        PUSH(labelled, order.items[i]);
    }
    return labelled;
}

const Lesson *lesson_read(size_t number) {
    Lessons order = lessons_in_order();
    for (size_t i = 0; i < order.count; i++)
        if (order.items[i]->number == number)
            return order.items[i];
    return read_numbered(number);
}

const char *lesson_full_title(const Lesson *lesson) {
    return lesson->label ? string_format("Lesson %s: %s", lesson->label, lesson->title)
                         : lesson->title;
}
