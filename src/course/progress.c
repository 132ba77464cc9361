// The text has a record on each line, whose fields tabs divide. A later release may add others, so
// lines that are not understood are kept.
//   place   LESSON    SCREEN
//   answer  EXERCISE  done|open  ENTRY…
#include "course/progress.h"

#include "base/memory.h"
#include "course/practice.h"
#include "session/files.h"
#include "session/output.h"
#include "syntax/tokens.h"

struct Achievements {
    VECTOR(Lines) records;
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

// By its first claim, so that it stays done when screens are added before it.
static const char *key_of(const Lesson *lesson, const Screen *screen) {
    return string_format("%s: %s", lesson->title, span_text(screen->checks.items[0].claim));
}

bool progress_is_done(const Achievements *achievements, const Lesson *lesson,
                      const Screen *screen) {
    const Lines *record =
        screen->checks.count ? find(achievements, "answer", key_of(lesson, screen)) : NULL;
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

const Lesson *progress_place(const Achievements *achievements, size_t *screen) {
    const Lines *record = find(achievements, "place", NULL);
    uint64_t number = 0;
    if (!record)
        return NULL;
    const Lesson *lesson =
        string_to_number(record->items[1], &number) ? lesson_read(saturating_size(number))
        : file_exists(record->items[1])             ? lesson_read_file(record->items[1], NOWHERE)
                                                    : NULL;
    *screen = lesson && string_to_number(record->items[2], &number)
                  ? (size_t)MIN(number, lesson->screens.count - 1)
                  : 0;
    return lesson;
}

typedef struct {
    const Session *session;
    Lines record;
} Update;

static void store(void *argument) {
    const Update *update = argument;
    Lines record = update->record;
    bool is_place = string_equal(record.items[0], "place");
    Achievements *achievements = NEW(Achievements);
    recollect(&(Recollection){update->session, achievements});
    Lines *old = find(achievements, record.items[0], is_place ? NULL : record.items[1]);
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
    update->session->host->remember(update->session->host->context, text_string(&text));
}

static void keep(Session *session, Lines record) {
    const Problem *problem = session->host->remember && !session->collected
                                 ? protect(store, &(Update){session, record})
                                 : NULL;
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
    keep(session, record);
}

static void note_mentions(Table *names, Span text) {
    for (Token token; (token = lexer_next(&text)).kind != TOKEN_END;)
        if (token.kind == TOKEN_NAME)
            table_put(names, token.name, token.name);
}

// The entries that made the answers and all that those use, the oldest first.
static Lines entries_of_answer(const Session *session, const Screen *screen) {
    Table wanted = practice_answer_names(screen);
    Scope scope = session_scope_with_drafts(session);
    Lines newest_first = {0};
    for (size_t i = 0; i < map_count(scope.drafts); i++) {
        const Draft *draft = map_at(scope.drafts, i);
        if (table_get(&wanted, draft->name) && scope_draft(&scope, draft->name)) {
            PUSH(newest_first, span_text(draft->definition));
            note_mentions(&wanted, draft->definition);
        }
    }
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
        keep(session, record);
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
    bool has_restored = false;
    FOR_EACH (Screen, screen, lesson->screens.items, lesson->screens.count) {
        const Lines *record =
            screen->checks.count ? find(achievements, "answer", key_of(lesson, screen)) : NULL;
        Table asked = practice_answer_names(screen);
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
    session->state.drafts = silent.state.drafts;
    return has_restored;
}
