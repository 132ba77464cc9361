// Reads the files of one student into one session. Each file is read once: where another file loads
// it, or else after the files whose definitions it uses.
#include "marking/submission.h"

#include "base/memory.h"
#include "marking/answers.h"
#include "session/arguments.h"
#include "session/output.h"
#include "syntax/decode.h"
#include "syntax/parse.h"

#include <stdlib.h>
#include <string.h>

typedef struct Part Part;
struct Part {
    const HandedFile *file;
    const Source *source; // NULL if it is not to be read
    const char *fault;    // that says why not
    Table defined;        // the names that it defines
    VECTOR(const Symbol *) mentioned;
    Part *loader; // the first file that loads it, if any does
    enum { PART_WAITING, PART_ORDERED, PART_READ } stage;
    size_t answers; // that came of it
};

typedef struct {
    AnswerReader reader;
    VECTOR(Part *) parts;
    Part *current;
    size_t bytes; // of all the sources
} Folder;

static bool is_source_file(const Part *part) {
    const char *dot = strrchr(part->file->name, '.');
    return dot && string_equal_in_any_case(dot, ".stab");
}

static size_t depth_of(const Part *part) {
    size_t depth = 0;
    for (const char *c = part->file->name; *c; c++)
        depth += *c == '/';
    return depth;
}

static bool is_called_old(const Part *part) {
    const char *name = file_base_name(part->file->name);
    return strstr(name, "old") || strstr(name, "draft") || strstr(name, "backup");
}

// Without the extension and with numbers padded, so that `hw (1)` follows `hw`, and hw10 follows
// hw9.
static const char *sorting_name(const Part *part) {
    enum { DIGITS = 12 };
    const char *name = part->file->name;
    const char *end = strrchr(name, '.') ? strrchr(name, '.') : name + strlen(name);
    Text text = {0};
    for (size_t length; name < end; name += length) {
        size_t digits = strspn(name, "0123456789");
        length = MAX(digits, 1);
        text_format(&text, "%*.*s", digits ? DIGITS : 0, (int)length, name);
    }
    return text_string(&text);
}

// The last definition of a name is the one that is marked. So the files that are most likely to be
// the answers come last: .stab files after notes, the top of the folder after its subfolders, and
// later versions after earlier ones.
static int by_likelihood(const void *first, const void *second) {
    const Part *a = *(Part *const *)first;
    const Part *b = *(Part *const *)second;
    int order = strcmp(sorting_name(a), sorting_name(b));
    return is_source_file(a) != is_source_file(b) ? is_source_file(a) - is_source_file(b)
           : depth_of(a) != depth_of(b)           ? (depth_of(a) > depth_of(b) ? -1 : 1)
           : is_called_old(a) != is_called_old(b) ? is_called_old(b) - is_called_old(a)
           : order                                ? order
                                                  : strcmp(a->file->name, b->file->name);
}

static void fetch(void *argument) {
    Part *part = argument;
    const Source *source = file_read(part->file->path, NOWHERE);
    part->source = answers_tidied(source_new(part->file->name, source->text));
}

static void open_part(Folder *folder, Part *part) {
    const Problem *problem = protect(fetch, part);
    if (problem && problem->class == PROBLEM_INTERRUPT)
        problem_raise(problem);
    part->fault = problem ? decode_windows_1252(problem->message) : NULL;
    if (part->source && folder->bytes + part->source->length > LIMIT_SOURCE_BYTES) {
        part->source = NULL;
        part->fault =
            string_format("the files together pass the limit of %d MB", LIMIT_SOURCE_BYTES >> 20);
    }
    folder->bytes += part->source ? part->source->length : 0;
}

static bool is_named(const char *path, const char *name) {
    path = decode_typography(path);
    return string_equal_in_any_case(path, name) ||
           string_equal_in_any_case(path, string_format("%s.stab", name));
}

// The file that a :load in `asker` means, or NULL. The path may be one of the student's own
// computer, so failing that any file of the same name will do. Nothing outside is ever opened.
static Part *loaded_by(const Folder *folder, const Part *asker, Span entry) {
    const char *written = span_text(argument_words(parse_entry(entry).argument));
    written += *written == '"' || *written == '\'';
    written = string_slice(written, strlen(written) -
                                        (string_ends(written, "\"") || string_ends(written, "'")));
    const char *base =
        file_base_name(strrchr(written, '\\') ? strrchr(written, '\\') + 1 : written);
    const char *beside = string_format("%s%s", file_folder(asker->file->name), written);
    Part *found = NULL;
    for (size_t i = 0; i < folder->parts.count; i++) {
        Part *part = folder->parts.items[i];
        if (part->file->is_plain && is_named(part->file->name, beside))
            return part;
        if (part->file->is_plain && is_named(file_base_name(part->file->name), base))
            found = part;
    }
    return found;
}

static Part *outermost(Part *part) {
    while (part->loader)
        part = part->loader;
    return part;
}

static void survey(Folder *folder, Part *part) {
    const Session *student = folder->reader.student;
    Entries entries = session_entries(student, part->source);
    Table seen = {0};
    for (Span entry; entries_next(&entries, &entry);) {
        const Command *command = command_of(student->commands, entry);
        Part *loaded = command_is(command, "load") ? loaded_by(folder, part, entry) : NULL;
        if (loaded && !loaded->loader && outermost(part) != loaded)
            loaded->loader = part;
        const Symbol *defined = command_defined_name(command, entry);
        if (defined)
            table_put(&part->defined, defined, part);
        for (Token token; (token = lexer_next(&entry)).kind != TOKEN_END;) {
            if (token.kind == TOKEN_NAME && !table_get(&seen, token.name)) {
                table_put(&seen, token.name, part);
                PUSH(part->mentioned, token.name);
            }
        }
    }
}

static void read_part(Folder *folder, Part *part) {
    Session *student = folder->reader.student;
    if (part->stage == PART_READ || !part->source)
        return;
    part->stage = PART_READ;
    Part *outer = folder->current;
    const Environment *before = student->state.environment;
    const Undo *undo = student->state.undo;
    size_t notes = student->collected->count;
    folder->current = part;
    student->state.undo = NULL; // a file takes back only its own entries
    answers_read(&folder->reader, part->source);
    student->state.undo = MAKE(Undo, before, student->state.environment->latest, undo, "a :load");
    folder->current = outer;
    Changes made = environment_since(student->state.environment, before->latest);
    Table named = {0}; // A name that is defined twice is one answer.
    for (size_t i = 0; i < made.count; i++) {
        const Change *change = made.items[i];
        if (!change->meaning || (change->name && table_get(&named, change->name)))
            continue;
        part->answers++;
        if (change->name)
            table_put(&named, change->name, change);
    }
    if (!part->answers && !is_source_file(part)) // it is prose, whose sentences are no errors
        student->collected->count = notes;
}

static bool follow_load(AnswerReader *reader, const Command *command, Span entry) {
    Folder *folder = reader->context;
    Part *part = command_is(command, "load") ? loaded_by(folder, folder->current, entry) : NULL;
    if (part && !part->file->may_hold_answers && part->stage != PART_READ)
        open_part(folder, part);
    if (part)
        read_part(folder, part);
    return part;
}

// `definers` gives, for each name, the most likely file that defines it.
static void read_in_order(Folder *folder, Part *part, const Table *definers) {
    limit_poll();
    if (part->stage != PART_WAITING)
        return;
    part->stage = PART_ORDERED;
    for (size_t i = 0; i < part->mentioned.count; i++) {
        Part *definer = table_get(definers, part->mentioned.items[i]);
        if (definer && is_source_file(part) >= is_source_file(definer) &&
            !table_get(&part->defined, part->mentioned.items[i]))
            read_in_order(folder, outermost(definer), definers);
    }
    read_part(folder, part);
}

// A student who hands in two versions of a file should know which one was marked.
static void note_rivals(Session *student, const Change *last_given) {
    Changes made = environment_since(student->state.environment, last_given);
    for (size_t i = 0; i < made.count; i++) {
        const Change *change = made.items[i];
        const Change *rival = change->covers;
        if (change == environment_answer(student->state.environment, change->name) && rival &&
            rival->number >= made.items[0]->number && rival->text.source->name &&
            change->text.source->name &&
            !string_equal(rival->text.source->name, change->text.source->name) &&
            !change_has_text_of(rival, change))
            report(student,
                   problem_detail(problem_new(PROBLEM_SCOPE, change->text,
                                              "this %s is marked, and not the one in %s",
                                              change->name->text, rival->text.source->name),
                                  "rival", rival->text.source->name));
    }
}

static const char *account_of(const Part *part) {
    const char *name = part->file->name;
    if (part->stage != PART_READ)
        return string_format("%s was not read: %s", name,
                             part->fault ? part->fault : handed_file_fault(part->file));
    return string_format("%s was read, and has %s", name,
                         part->answers ? counted(part->answers, "answer") : "no answers");
}

Lines submission_read(const Submission *submission, Session *student) {
    Folder folder = {.reader = {student, follow_load, .context = &folder}};
    if (!submission->is_folder) {
        answers_read(&(AnswerReader){.student = student},
                     answers_tidied(file_read(submission->files.items[0].path, NOWHERE)));
        return (Lines){0};
    }
    const Change *last_given = student->state.environment->latest;
    Part *parts = NEW_ARRAY(Part, submission->files.count);
    for (size_t i = 0; i < submission->files.count; i++) {
        parts[i].file = &submission->files.items[i];
        PUSH(folder.parts, &parts[i]);
    }
    if (folder.parts.count)
        qsort(folder.parts.items, folder.parts.count, sizeof *folder.parts.items, by_likelihood);
    Table definers = {0};
    for (size_t i = folder.parts.count; i-- > 0;) { // so that the limit falls on the least likely
        Part *part = folder.parts.items[i];
        // `:save hw` writes a file with no extension.
        if (part->file->may_hold_answers ||
            (part->file->is_plain && !strchr(file_base_name(part->file->name), '.')))
            open_part(&folder, part);
        if (part->source)
            survey(&folder, part);
        for (size_t j = 0; j < part->mentioned.count; j++)
            if (table_get(&part->defined, part->mentioned.items[j]) &&
                !table_get(&definers, part->mentioned.items[j]))
                table_put(&definers, part->mentioned.items[j], part);
    }
    for (size_t i = 0; i < folder.parts.count; i++)
        read_in_order(&folder, outermost(folder.parts.items[i]), &definers);
    for (size_t i = 0; i < folder.parts.count; i++) // in case a :load was never reached
        read_part(&folder, folder.parts.items[i]);
    note_rivals(student, last_given);
    Lines accounts = {0};
    for (size_t i = 0; i < submission->files.count; i++)
        PUSH(accounts, account_of(&parts[i]));
    return accounts;
}
