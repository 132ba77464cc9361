#include "marking/answers.h"

#include "base/memory.h"
#include "infer/core.h"
#include "session/drafts.h"
#include "session/output.h"
#include "syntax/parse.h"

#include <string.h>

enum {
    // After this many entries have taken half their time, each further one has a hundredth of the
    // time.
    SLOW_ENTRIES_ALLOWED = 5,
    MOST_CUTS = 20,
};

// Terms and other commands only show things, so they are passed over.
static bool can_define(Span entry, const Command *command) {
    return command
               ? command->effect == EFFECT_DEFINES
               : tokens_of(entry).next.kind != TOKEN_COLON && span_has_token(entry, TOKEN_EQUALS);
}

static void parse_only(Session *student, const void *entry) {
    (void)student;
    parse_entry(*(const Span *)entry);
}

static void read_only(Session *student, const void *span) {
    Entry entry = parse_entry(*(const Span *)span);
    Scope scope = session_scope_with_drafts(student);
    if (entry.kind == ENTRY_DEFINITION)
        core_expand(&scope, &entry.judgement, (Extras){0});
    else
        session_perform(student, *(const Span *)span);
}

// The error of syntax or scope that the entry would give, or NULL.
static const Problem *misreading(const Session *student, Span entry) {
    Session trial = *student;
    trial.collected = NEW(Problems);
    const Problem *problem = session_attempt(&trial, read_only, &entry);
    return problem && problem->class <= PROBLEM_SCOPE && problem->marks.count ? problem : NULL;
}

// The entry up to the line of the error, or up to the error if that starts another language's
// comment. It is empty if nothing comes before.
static Span before_error(Span entry, const Problem *problem) {
    Span place = problem->marks.items[0].span;
    if (place.source != entry.source)
        return (Span){entry.source, entry.start, entry.start};
    const char *rest = place.source->text + place.start;
    bool is_full_stop = *rest == '.' && place.end == span_trim(span_line(place)).end &&
                        span_line(place).start <= entry.start;
    entry.end =
        MAX(entry.start, (is_full_stop || starts_foreign_comment(rest)) && !span_is_empty(place)
                             ? place.start
                             : span_line(place).start);
    return span_trim(entry);
}

// An open answer has names that are not defined too, but not two new words on a line of their own.
static Span before_sentence(const Session *student, Span entry) {
    Table seen = {0};
    Span rest = entry;
    for (Span line; span_next_line(&rest, &line);) {
        size_t words = 0;
        Span tokens = line;
        for (Token token; (token = lexer_next(&tokens)).kind != TOKEN_END;) {
            const char *name = token.kind == TOKEN_NAME ? token.name->text : "";
            words += *name && ascii_is_letter(name[1]) && !table_get(&seen, token.name) &&
                     !scope_definition(&student->state.environment->scope, token.name);
            table_put(&seen, *name ? token.name : symbol(""), student);
        }
        Span start = span_trim((Span){entry.source, entry.start, line.start});
        const Problem *problem =
            words > 1 && line.start > entry.start && !span_has_token(line, TOKEN_LAMBDA)
                ? misreading(student, start)
                : NULL;
        if (problem && problem->class == PROBLEM_SCOPE)
            return start;
    }
    return entry;
}

// A sentence under an answer reads as more of it. This is the longest start of the entry that reads
// best: without error, or else with only names missing, as an open answer has.
static Span without_remarks(const Session *student, Span entry) {
    const char *text = span_text(entry);
    if (!strpbrk(text, "\n/;%") && !string_ends(text, "."))
        return entry;
    Span best = entry;
    bool is_grammatical = false;
    Span start = entry;
    for (int cuts = 0; cuts < MOST_CUTS && !span_is_empty(start); cuts++) {
        const Problem *problem = misreading(student, start);
        if (!problem)
            return start;
        best = problem->class == PROBLEM_SCOPE && !is_grammatical ? start : best;
        is_grammatical |= problem->class == PROBLEM_SCOPE;
        start = before_error(start, problem);
    }
    return before_sentence(student, best);
}

// An entry that is unfinished takes in the indented ones after it. They get their own turn.
static void resume_within(Entries *entries, Span entry, Span used) {
    Span rest = {entry.source, span_line(used).end, entry.end};
    for (Span line; rest.start < rest.end && span_next_line(&rest, &line);) {
        if (answers_starts_entry(line)) {
            entries->rest.start = line.start;
            return;
        }
    }
}

static void run_definition(Session *student, Entries *entries, Span entry) {
    Span answer = entry;
    bool is_explicit = command_is(command_of(student->commands, entry), "answer");
    answer.end = without_remarks(student, is_explicit ? parse_entry(entry).argument : entry).end;
    size_t failures = student->failures;
    session_run_entry(student, answer);
    const Problem *problem = student->failures > failures ? LAST(*student->collected) : NULL;
    Span remark = span_trim((Span){entry.source, answer.end, entry.end});
    const Problem *second = entry_second_definition(answer);
    // This note replaces the entry's error, because that error is left out of the feedback when the
    // first answer is right.
    if (second) {
        student->collected->count -= problem != NULL;
        PUSH(*student->collected, second);
    }
    if (!span_is_empty(remark))
        PUSH(*student->collected,
             problem_new(PROBLEM_USAGE, remark,
                         "this cannot be read as a part of the entry before it, so it is ignored"));
    if (!span_is_empty(remark) || (problem && problem->class == PROBLEM_SYNTAX))
        resume_within(entries, entry,
                      problem && problem->class == PROBLEM_SYNTAX
                          ? answer
                          : (Span){entry.source, answer.end, answer.end});
}

// A mangled answer may look like a term, so its syntax error is still reported.
static void pass_over(Session *student, Entries *entries, Span entry) {
    const Problem *problem = session_attempt(student, parse_only, &entry);
    if (problem)
        session_run_entry(student, entry);
    if (problem || line_is_command(entry))
        resume_within(entries, entry, entry);
}

static void refuse_command(Session *student, const Command *command, Span entry, bool has_folder) {
    bool is_load = command_is(command, "load");
    Problem *problem = is_load && has_folder
                           ? problem_new(PROBLEM_USAGE, span_trim(entry),
                                         "this file was not handed in, so the :load is ignored")
                           : problem_new(PROBLEM_USAGE, span_trim(entry),
                                         "an answer file cannot use :%s, so it is ignored",
                                         parse_entry(entry).name.symbol->text);
    report(student,
           is_load
               ? problem_hint(problem, "the file that :save writes includes all that was loaded")
               : problem);
}

static void count_if_slow(AnswerReader *reader) {
    uint64_t *timeout = &reader->student->state.options.value[OPTION_TIMEOUT];
    if (limit_seconds_elapsed() * 2000 > (double)*timeout &&
        ++reader->slow_entries == SLOW_ENTRIES_ALLOWED)
        *timeout = MAX(*timeout / 100, 1);
}

void answers_read(AnswerReader *reader, const Source *source) {
    Session *student = reader->student;
    Entries entries = session_entries(student, source);
    bool last_failed = false; // then an :undo is meant for that entry, not for the answer before
    for (Span entry; !student->interrupted && entries_next(&entries, &entry);) {
        const Command *command = command_of(student->commands, entry);
        size_t failures = student->failures;
        const Undo *undo = student->state.undo;
        if (command_is(command, "undo") && last_failed && !session_is_proving(student)) {
            report(student, problem_new(PROBLEM_USAGE, span_trim(entry),
                                        "the entry before this failed, so :undo is ignored"));
        } else if (command && command->effect == EFFECT_OUTSIDE) {
            if (!reader->follow || !reader->follow(reader, command, entry))
                refuse_command(student, command, entry, reader->follow);
        } else if (can_define(entry, command)) {
            run_definition(student, &entries, entry);
            count_if_slow(reader);
        } else {
            pass_over(student, &entries, entry);
        }
        last_failed = student->failures > failures ? student->state.undo == undo
                                                   : last_failed && !can_define(entry, command);
    }
    reader->ends_in_proof = session_is_proving(student);
    if (reader->ends_in_proof)
        report(student, problem_new(PROBLEM_USAGE, NOWHERE, "the last proof is unfinished"));
    student->state.proof = NULL;
}
