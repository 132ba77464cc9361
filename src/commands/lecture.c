#include "commands/lecture.h"

#include "base/memory.h"
#include "lessons/screens.h"
#include "session/output.h"

#include <string.h>

typedef struct {
    const Export *export;
    Session *student;
    Sheet sheet;
    bool cites_outline;  // the screen speaks of the lines of a tree, so they must stay as they are
    bool starts_part;    // with the next block
    const char *heading; // of that part; may be NULL
} Lecture;

static bool on_slides(const Lecture *lecture) {
    return lecture->export->style.latex.is_slides;
}

static void start_part(Lecture *lecture, const char *heading) {
    lecture->starts_part = true;
    lecture->heading = heading;
}

static void add_block(Lecture *lecture, Block block) {
    if (lecture->starts_part) {
        block.starts_slide = true;
        block.heading = lecture->heading;
    }
    lecture->starts_part = false;
    PUSH(lecture->sheet.blocks, block);
}

static Block *last_of_part(const Lecture *lecture) {
    return lecture->starts_part ? NULL : &LAST(lecture->sheet.blocks);
}

// A paragraph that is too long for one frame is divided, after a sentence if possible.
static void add_prose(Lecture *lecture, BlockKind kind, const char *text) {
    enum { LONG = 500, LONGEST = 800 };
    bool in_code = false;
    for (const char *c = text; *c && on_slides(lecture); c++) {
        in_code ^= *c == '`';
        if ((*c != ' ' && *c != '\n') ||
            c - text < (c > text && c[-1] == '.' && !in_code ? LONG : LONGEST))
            continue;
        add_block(lecture, (Block){kind, .text = string_slice(text, (size_t)(c - text))});
        kind = BLOCK_PROSE;
        text = c = string_format("%s%s", in_code ? "`" : "", c + 1);
        in_code = *c == '`';
        if (!*c)
            return;
    }
    add_block(lecture, (Block){kind, .text = text});
}

// A paragraph goes with the lines that follow it, since it usually brings them in.
static void add_lines(Lecture *lecture, const char *text, size_t columns, bool joins_last) {
    if (!*style_plain(text))
        return;
    Block block = {BLOCK_SCREEN, .lines = style_wrap(text, columns)};
    Block *last = last_of_part(lecture);
    if (last && last->kind == BLOCK_SCREEN && joins_last) {
        for (size_t i = 0; i < block.lines.count; i++)
            PUSH(last->lines, block.lines.items[i]);
        return;
    }
    if (last && last->kind == BLOCK_PROSE)
        last->keeps_with_next = true;
    add_block(lecture, block);
}

static void add_screen(Lecture *lecture, const char *text, bool joins_last) {
    add_lines(lecture, text, screen_columns(lecture->export->style.latex), joins_last);
}

// Wrapping would ruin an author's table or rule, so on a narrow slide it is condensed instead.
static void add_verbatim(Lecture *lecture, const char *line, bool joins_last) {
    enum { WIDEST = 86, INDENT = 2 };
    add_lines(lecture, on_slides(lecture) ? line + INDENT : line,
              lecture->export->format == FORMAT_LATEX ? WIDEST : SIZE_MAX, joins_last);
}

// The tree or the plot that an example has shown. It has no blocks if the text serves better.
static Sheet picture_of(const Lecture *lecture) {
    enum { MOST_PIECES = 5 };
    const State *state = &lecture->student->state;
    View view = session_view_for_many(lecture->student, 2);
    SheetStyle style = lecture->export->style;
    style.closes_goals = true;
    if (state->current == CURRENT_PLOT)
        return sheet_of_plot(state->plot, view, style.latex);
    if (state->current != CURRENT_TREE || !state->exploring.numbered.count ||
        lecture->cites_outline)
        return (Sheet){0};
    Sheet sheet = sheet_of_tree(state->exploring.tree, &state->exploring.numbered, view, style);
    return sheet.blocks.count <= MOST_PIECES + 1 ? sheet : (Sheet){0};
}

static void add_example(Lecture *lecture, Item item) {
    Printout *printout = lecture->student->printout = NEW(Printout);
    screen_show_items(lecture->student, &(Screen){.items = {&item, 1, 1}}, 0);
    const char *text = text_string(&printout->text);
    Sheet picture = on_slides(lecture) && printout->picture_end > printout->picture_start
                        ? picture_of(lecture)
                        : (Sheet){0};
    if (!picture.blocks.count) {
        add_screen(lecture, text, !on_slides(lecture));
        return;
    }
    add_screen(lecture, string_slice(text, printout->picture_start), false);
    LAST(lecture->sheet.blocks).keeps_with_next = true;
    FOR_EACH (Block, block, picture.blocks.items, picture.blocks.count)
        add_block(lecture, *block);
    add_screen(lecture, text + printout->picture_end, false);
}

static bool cites_outline(const Screen *screen) {
    FOR_EACH (Item, item, screen->items.items, screen->items.count) {
        const char *text = span_text(item->text);
        if (item->kind <= ITEM_POINT && strstr(text, "outline"))
            return true;
        for (; (text = strchr(text, '@')); text++)
            if (ascii_is_digit(text[1]))
                return true;
    }
    return false;
}

static const char *heading_of(const Screen *screen) {
    return screen->items.count && screen->items.items->kind == ITEM_HEADING
               ? span_text(screen->items.items->text)
               : NULL;
}

// An author's own "Exercise: " gives way to the numbered one.
static const char *exercise_heading(const char *exercise, const char *own) {
    if (own && string_starts(own, "Exercise")) {
        const char *rest = own + strlen("Exercise");
        own = ascii_is_letter(*rest) ? own : rest + strspn(rest, " :.0123456789");
    }
    return own && *own ? string_format("%s: %s", exercise, own) : exercise;
}

static void add_items(Lecture *lecture, const Screen *screen) {
    for (size_t i = heading_of(screen) != NULL; i < screen->items.count; i++) {
        Item item = screen->items.items[i];
        if (item.kind == ITEM_HEADING) {
            if (lecture->starts_part && lecture->heading)
                add_prose(lecture, BLOCK_PROSE, "");
            start_part(lecture, span_text(item.text));
        } else if (item.kind <= ITEM_POINT) {
            add_prose(lecture, item.kind == ITEM_POINT ? BLOCK_POINT : BLOCK_PROSE,
                      span_text(item.text));
        } else if (item.kind == ITEM_VERBATIM) {
            add_verbatim(lecture, span_text(item.text),
                         i && screen->items.items[i - 1].kind == ITEM_VERBATIM);
        } else {
            add_example(lecture, item);
        }
    }
    if (lecture->starts_part && lecture->heading && *lecture->heading)
        add_prose(lecture, BLOCK_PROSE, ""); // or a heading with nothing under it would be lost
}

// The solution is run even if it is not shown, because a later example may use it.
static void add_solution(Lecture *lecture, const Screen *screen, bool is_shown) {
    if (is_shown && screen->solution.count)
        add_block(lecture, (Block){BLOCK_PROSE, .waits = true, .text = "One solution:"});
    FOR_EACH (Span, entry, screen->solution.items, screen->solution.count) {
        lecture->student->collected = NEW(Problems);
        lesson_run_entry(lecture->student, *entry);
        if (is_shown)
            add_screen(lecture, span_text(*entry), true);
    }
}

Sheet sheet_of_lesson(const Export *export, const Lesson *lesson, bool with_solutions) {
    Session *student = lesson_session(export->session);
    Lecture lecture = {export, student, .sheet = {lesson_full_title(lesson), .kind = SHEET_LESSON}};
    uint64_t *options = student->state.options.value;
    options[OPTION_UNICODE] = true;
    options[OPTION_COLOR] = COLOR_NEVER;
    options[OPTION_WIDTH] = screen_columns(export->style.latex);
    student->is_silent = true;
    size_t exercises = 0;
    const Screen *screens = lesson->screens.items;
    for (size_t i = 0; i < lesson->screens.count; i++) {
        const Screen *screen = &screens[i];
        student->state.proof = NULL;
        student->collected = NULL;
        const char *exercise = string_format("Exercise %zu", exercises += screen->checks.count > 0);
        const char *heading = heading_of(screen);
        if (screen->checks.count)
            heading = exercise_heading(exercise, heading);
        else if (!heading && i && screen[-1].checks.count && !on_slides(&lecture))
            heading = "";
        start_part(&lecture, heading);
        lecture.cites_outline =
            cites_outline(screen) ||
            (i + 1 < lesson->screens.count && !heading_of(screen + 1) && cites_outline(screen + 1));
        add_items(&lecture, screen);
        add_solution(&lecture, screen, with_solutions);
        if (student->interrupted)
            fail(PROBLEM_INTERRUPT, NOWHERE, "interrupted");
    }
    return lecture.sheet;
}
