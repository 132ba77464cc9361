// The text has a record on each line, whose fields tabs divide. A later release may add others, so
// lines that are not understood are kept.
//   place   LESSON    SCREEN  ID  OFFSET
//   answer  EXERCISE  done|open  ENTRY…
// A place is kept as so many screens after the exercise with that id, so it survives an edit of the
// lesson. An earlier release kept only SCREEN, and knew an exercise by its title and its first
// claim. released.tsv has the screen, the id and that name for each exercise of that
// release.
#include "lessons/progress.h"

#include "base/limit.h"
#include "base/memory.h"
#include "lessons/screens.h"
#include "session/data.h"
#include "session/files.h"
#include "session/output.h"
#include "syntax/tokens.h"

enum { RELEASED_LESSON, RELEASED_SCREEN, RELEASED_ID, RELEASED_KEY, RELEASED_COLUMNS };

struct Achievements {
    VECTOR(Lines) records;
    VECTOR(Lines) released; // the rows of released.tsv
};

static Lines fields_of(const char *line) {
    Lines fields = {0};
    Text field = {0};
    for (;; line++) {
        if (!*line || *line == '\t') {
            PUSH(fields, text_string(&field));
            field = (Text){0};
        } else if (*line == '\\' && line[1]) {
            line++;
            text_add_bytes(&field, *line == 'n' ? "\n" : *line == 't' ? "\t" : line, 1);
        } else {
            text_add_bytes(&field, line, 1);
        }
        if (!*line)
            return fields;
    }
}

static void add_record(Text *text, Lines fields) {
    for (size_t i = 0; i < fields.count; i++) {
        for (const char *c = fields.items[i]; *c; c++)
            text_add(text, *c == '\n'   ? "\\n"
                           : *c == '\t' ? "\\t"
                           : *c == '\\' ? "\\\\"
                                        : (char[]){*c, '\0'});
        text_add(text, i + 1 < fields.count ? "\t" : "\n");
    }
}

typedef struct {
    const Session *session;
    Achievements *achievements;
} Recollection;

static void recollect(void *argument) {
    const Recollection *recollection = argument;
    const Session *session = recollection->session;
    const Host *host = session->host;
    Span rest = source_whole(
        source_new(NULL, host->recall && !session->collected ? host->recall(host->context) : ""));
    for (Span line; span_next_line(&rest, &line);)
        PUSH(recollection->achievements->records, fields_of(span_text(line)));
    const char *path = data_path("released.tsv");
    if (!recollection->achievements->records.count || !file_exists(path))
        return;
    rest = source_whole(file_read(path, NOWHERE));
    for (Span line; span_next_line(&rest, &line);)
        if (fields_of(span_text(line)).count == RELEASED_COLUMNS)
            PUSH(recollection->achievements->released, fields_of(span_text(line)));
}

// If it cannot be read, that is said when it would be written.
const Achievements *progress_recall(const Session *session) {
    Recollection recollection = {session, NEW(Achievements)};
    protect(recollect, &recollection);
    return recollection.achievements;
}
// With NULL for the key, any record of the kind.
static Lines *find(const Achievements *achievements, const char *kind, const char *key) {
    for (size_t i = 0; i < achievements->records.count; i++) {
        Lines *record = &achievements->records.items[i];
        if (record->count > 2 && string_equal(record->items[0], kind) &&
            (!key || string_equal(record->items[1], key)))
            return record;
    }
    return NULL;
}

static const char *key_by_claim(const Lesson *lesson, const Screen *screen) {
    return string_format("%s: %s", lesson->title, span_text(screen->checks.items[0].claim));
}

static const char *key_of(const Lesson *lesson, const Screen *screen) {
    return !screen->id      ? key_by_claim(lesson, screen)
           : lesson->number ? string_format("%zu/%s", lesson->number, screen->id)
                            : string_format("%s/%s", lesson->title, screen->id);
}

static bool is_of_lesson(const Lines *row, const Lesson *lesson) {
    return string_equal(row->items[RELEASED_LESSON], string_format("%zu", lesson->number));
}

// Under its own key, or else under one that it had before it was given an id.
static Lines *answer_to(const Achievements *achievements, const Lesson *lesson,
                        const Screen *screen) {
    if (!screen->checks.count)
        return NULL;
    Lines *record = find(achievements, "answer", key_of(lesson, screen));
    FOR_EACH (Lines, row, achievements->released.items, achievements->released.count)
        if (!record && screen->id && string_equal(row->items[RELEASED_ID], screen->id) &&
            is_of_lesson(row, lesson))
            record = find(achievements, "answer", row->items[RELEASED_KEY]);
    return record ? record : find(achievements, "answer", key_by_claim(lesson, screen));
}

bool progress_is_done(const Achievements *achievements, const Lesson *lesson,
                      const Screen *screen) {
    const Lines *record = answer_to(achievements, lesson, screen);
    return record && string_equal(record->items[2], "done");
}

Standing progress_standing(const Achievements *achievements, const Lesson *lesson) {
    Standing standing = {0};
    FOR_EACH (Screen, screen, lesson->screens.items, lesson->screens.count) {
        standing.exercises += screen->checks.count > 0;
        standing.done += progress_is_done(achievements, lesson, screen);
    }
    return standing;
}

bool progress_has_place(const Achievements *achievements) {
    return find(achievements, "place", NULL);
}

// False if no exercise of the lesson has that id. The empty id stands for its start.
static bool find_screen(const Lesson *lesson, const char *id, uint64_t *screen) {
    for (*screen = 0; *screen < lesson->screens.count; ++*screen)
        if (!*id || (lesson->screens.items[*screen].id &&
                     string_equal(lesson->screens.items[*screen].id, id)))
            return true;
    return false;
}

// A released exercise is still there. The text between two exercises has been rewritten, so a
// student who stopped within it starts that text again.
static uint64_t released_place(const Achievements *achievements, const Lesson *lesson,
                               uint64_t old) {
    uint64_t place = old;
    bool is_rewritten = false;
    FOR_EACH (Lines, row, achievements->released.items, achievements->released.count) {
        uint64_t then;
        uint64_t now;
        if (!is_of_lesson(row, lesson) || !string_to_number(row->items[RELEASED_SCREEN], &then) ||
            !find_screen(lesson, row->items[RELEASED_ID], &now))
            continue;
        place = then <= old ? now + (then < old) : is_rewritten ? place : 0;
        is_rewritten = true;
    }
    return place;
}

static uint64_t screen_at(const Achievements *achievements, const Lesson *lesson,
                          const Lines *place) {
    uint64_t screen = 0;
    uint64_t anchor;
    uint64_t offset;
    string_to_number(place->items[2], &screen);
    if (place->count == 3)
        return released_place(achievements, lesson, screen);
    return place->count > 4 && find_screen(lesson, place->items[3], &anchor) &&
                   string_to_number(place->items[4], &offset)
               ? saturating_add(anchor, offset)
               : screen;
}

const Lesson *progress_place(const Achievements *achievements, size_t *screen) {
    const Lines *record = find(achievements, "place", NULL);
    uint64_t number = 0;
    if (!record)
        return NULL;
    const Lesson *lesson =
        string_to_number(record->items[1], &number) ? lesson_read(saturating_size(number))
        : file_exists(record->items[1])             ? lesson_read_file(record->items[1], NOWHERE)
                                                    : NULL;
    *screen = lesson
                  ? (size_t)MIN(screen_at(achievements, lesson, record), lesson->screens.count - 1)
                  : 0;
    return lesson;
}

typedef struct {
    const Session *session;
    Lines record;
    const Lesson *lesson; // and the exercise, if it is an answer
    const Screen *screen;
} Update;

static void store(void *argument) {
    const Update *update = argument;
    Lines record = update->record;
    bool is_place = string_equal(record.items[0], "place");
    const Host *host = update->session->host;
    if (host->hold_progress) // or another copy could write between this reading and the writing
        host->hold_progress(host->context, true);
    Achievements *achievements = NEW(Achievements);
    recollect(&(Recollection){update->session, achievements});
    Lines *old = is_place         ? find(achievements, "place", NULL)
                 : update->screen ? answer_to(achievements, update->lesson, update->screen)
                                  : find(achievements, record.items[0], record.items[1]);
    if (old && (string_equal(lines_join(*old, "\t"), lines_join(record, "\t")) ||
                (!is_place && string_equal(old->items[2], "done") &&
                 !string_equal(record.items[2], "done"))))
        return;
    if (old)
        *old = record;
    else
        PUSH(achievements->records, record);
    Text text = {0};
    FOR_EACH (Lines, each, achievements->records.items, achievements->records.count)
        add_record(&text, *each);
    host->remember(host->context, text_string(&text));
}

static void keep(Session *session, Lines record, const Lesson *lesson, const Screen *screen) {
    const Problem *problem = session->host->remember && !session->collected
                                 ? protect(store, &(Update){session, record, lesson, screen})
                                 : NULL;
    if (session->host->hold_progress)
        session->host->hold_progress(session->host->context, false);
    if (problem && !session->has_lost_progress && !session->json)
        warn(session,
             problem_hint(memory_copy(problem, sizeof *problem),
                          "your progress is not being kept; :save FILE keeps your definitions"));
    session->has_lost_progress |= problem != NULL;
}

void progress_note_place(Session *session, const Lesson *lesson, size_t screen) {
    Lines record = {0};
    PUSH(record, "place");
    PUSH(record,
         lesson->number ? string_format("%zu", lesson->number) : file_full_path(lesson->path));
    PUSH(record, string_format("%zu", screen));
    size_t anchor = screen;
    while (anchor && !lesson->screens.items[anchor].id)
        anchor--;
    PUSH(record, lesson->screens.items[anchor].id ? lesson->screens.items[anchor].id : "");
    PUSH(record, string_format("%zu", screen - anchor));
    keep(session, record, NULL, NULL);
}

bool progress_take(Session *session, const Source *file) {
    static const char mark[] = "-- progress: ";
    bool has_any = false;
    Span rest = source_whole(file);
    for (Span line; span_next_line(&rest, &line);) {
        const char *text = span_text(line);
        Lines record = string_starts(text, mark) ? fields_of(text + sizeof mark - 1) : (Lines){0};
        if (record.count > 2)
            keep(session, record, NULL, NULL);
        has_any |= record.count > 2;
    }
    return has_any;
}

static void note_mentions(Table *names, Span text) {
    for (Token token; (token = lexer_next(&text)).kind != TOKEN_END;)
        if (token.kind == TOKEN_NAME)
            table_put(names, token.name, token.name);
}

// The entries that made the answers and all that those use, the oldest first.
static Lines entries_of_answer(const Session *session, const Screen *screen) {
    Table wanted = screen_answer_names(screen);
    Lines newest_first = {0};
    bool wants_proof = string_starts(span_text(screen->checks.items[0].claim), "proved");
    Changes visible = environment_visible(session->state.environment);
    while (visible.count--) {
        const Change *change = visible.items[visible.count];
        bool is_proof = change->space == NAMESPACE_PROOF;
        if (change->origin == ORIGIN_PRELUDE ||
            (is_proof ? !wants_proof : !table_get(&wanted, change->name)))
            continue;
        wants_proof &= !is_proof;
        PUSH(newest_first, span_text(change->text));
        note_mentions(&wanted, change->text);
    }
    Lines entries = {0};
    while (newest_first.count)
        PUSH(entries, newest_first.items[--newest_first.count]);
    return entries;
}

void progress_note_answer(Session *session, const Lesson *lesson, const Screen *screen,
                          bool has_passed) {
    Lines entries = entries_of_answer(session, screen);
    Lines record = {0};
    PUSH(record, "answer");
    PUSH(record, key_of(lesson, screen));
    PUSH(record, has_passed ? "done" : "open");
    for (size_t i = 0; i < entries.count; i++)
        PUSH(record, entries.items[i]);
    if (has_passed || entries.count)
        keep(session, record, lesson, screen);
}

// What the session has under that name is newer.
static bool is_missing(const Session *session, Span entry) {
    Tokens tokens = tokens_of(entry);
    bool is_type = tokens_after_next(&tokens) == TOKEN_NAME && tokens_accept_word(&tokens, "type");
    Scope scope = session_scope_with_drafts(session);
    return tokens.next.kind != TOKEN_NAME ||
           (is_type ? !scope_abbreviation(&scope, tokens.next.name)
                    : !scope_definition(&scope, tokens.next.name) &&
                          !scope_draft(&scope, tokens.next.name));
}

bool progress_restore(Session *session, const Achievements *achievements, const Lesson *lesson) {
    Session silent = *session;
    silent.collected = NEW(Problems);
    silent.quiet = true;
    silent.origin = ORIGIN_LESSON;
    bool has_restored = false;
    FOR_EACH (Screen, screen, lesson->screens.items, lesson->screens.count) {
        const Lines *record = answer_to(achievements, lesson, screen);
        Table asked = screen_answer_names(screen);
        for (size_t i = 3; record && i < record->count; i++) {
            const Source *source = source_new(NULL, record->items[i]);
            Token first = tokens_of(source_whole(source)).next;
            if (!is_missing(&silent, source_whole(source)))
                continue;
            session_run(&silent, source);
            has_restored |= first.kind == TOKEN_NAME && table_get(&asked, first.name);
        }
    }
    session->state.environment = silent.state.environment;
    return has_restored;
}
