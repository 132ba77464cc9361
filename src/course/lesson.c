#include "course/lesson.h"

#include "base/memory.h"
#include "base/problem.h"
#include "session/data.h"
#include "session/files.h"

#include <string.h>

static bool take_prefix(Span *line, const char *prefix) {
    if (!string_starts(span_text(*line), prefix))
        return false;
    line->start += (uint32_t)strlen(prefix);
    return true;
}

static void read_line(Screen *screen, Span line, bool continues_prose) {
    const struct {
        const char *prefix;
        Spans *list;
    } lists[] = {{"check: ", &screen->checks},
                 {"hint: ", &screen->hints},
                 {"solution: ", &screen->solution},
                 {"wrong: ", &screen->wrong}};
    for (size_t i = 0; i < LENGTH(lists); i++) {
        if (take_prefix(&line, lists[i].prefix)) {
            PUSH(*lists[i].list, line);
            return;
        }
    }
    ItemKind kind = take_prefix(&line, "> ")               ? ITEM_EXAMPLE
                    : take_prefix(&line, ">! ")            ? ITEM_REFUSED_EXAMPLE
                    : string_starts(span_text(line), "  ") ? ITEM_VERBATIM
                                                           : ITEM_PROSE;
    if (kind == ITEM_PROSE && continues_prose && screen->items.count &&
        LAST(screen->items).kind == ITEM_PROSE)
        LAST(screen->items).text.end = line.end;
    else
        PUSH(screen->items, ((Item){kind, line}));
}

const Lesson *lesson_read(size_t number) {
    const char *path = data_path(string_format("lessons/%zu.lesson", number));
    if (!file_exists(path))
        return NULL;
    Span rest = source_whole(file_read(path, NOWHERE));
    Span line = rest;
    if (!span_next_line(&rest, &line) || !take_prefix(&line, "title: "))
        fail(PROBLEM_SYNTAX, line, "a lesson starts with `title: ` and its title");
    Lesson *lesson = MAKE(Lesson, .number = number, .title = span_text(line));
    PUSH(lesson->screens, ((Screen){0}));
    for (bool after_text = false; span_next_line(&rest, &line); after_text = !span_is_empty(line)) {
        if (string_equal(span_text(line), "---"))
            PUSH(lesson->screens, ((Screen){0}));
        else if (!span_is_empty(line))
            read_line(&LAST(lesson->screens), line, after_text);
    }
    return lesson;
}
