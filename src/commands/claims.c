// The commands of a problem set, and of its answers.
#include "base/memory.h"
#include "claims/check.h"
#include "commands/commands.h"
#include "marking/exercise.h"
#include "session/arguments.h"
#include "session/drafts.h"
#include "session/loading.h"
#include "session/output.h"

static void command_assert(Session *session, Span argument) {
    claim_check(session, argument, ASSERTION_FAILS);
    if (session->quiet)
        return;
    if (session->json) {
        Json *object = json_result("assertion");
        json_put_text(object, "claim", written_text(argument));
        emit(session, object);
    } else {
        View view = session_view(session);
        say(session, "%s %s", styled(STYLE_GOOD, "holds:"),
            style_clip(written_text(argument), view.cut ? view.cut : SIZE_MAX,
                       view_ellipsis(&view)));
    }
}

static void command_exercise(Session *session, Span argument) {
    Problems warnings = {0};
    exercise_headed(argument, &warnings);
    for (size_t i = 0; i < warnings.count; i++)
        warn(session, warnings.items[i]);
    if (!session->quiet)
        say(session, "%s",
            styled(STYLE_STRONG,
                   string_format("exercise %s", span_text(argument_words(argument)))));
}

static const Command ROWS[] = {
    {"assert", "as", command_assert, TAKES_RELATION, EFFECT_SHOWS, "CLAIM",
     "fail unless a claim holds",
     "CLAIM is M = N, for the same normal form; M == N, for the same term; M -> N, for one step; M "
     ": T; signature NAME == T; refused M; proved JUDGEMENT; class F = P; MEASURE M <= NUMBER, "
     "also "
     "with <, =, !=, > or >=, where MEASURE is degree, rank, size, weight, space or transitions; "
     "rule, subject or size M at STEP = ANSWER; or NAME = yes among yes, no. After for n in 0..9, "
     "x in B, w in S 0..4 : it must hold of each input. A definition that was refused can be used "
     "here as it was written. stab-course(7) has more.",
     .example = ":assert for n in 0..9 : add #n #n = mul #2 #n\n:assert refused \\x. x x\n:assert "
                "space not 0 < 8\n:assert rule not 0 at 2 = if"},
    {"answer", "an", drafts_enter_answer, TAKES_RELATION, EFFECT_DEFINES, "NAME = ANSWER",
     "record an answer that has no type",
     "Some exercises ask for a word, a number, an open term or a term that is refused. As a plain "
     "definition, such an answer would print an error. This keeps it as you wrote it, for :check, "
     ":assert, :save and the marking. An answer that does have a type is defined as usual.",
     .example = ":answer verdict = P\n:answer guess = 4\n:assert transitions not 0 = guess",
     .generates = true},
    {"exercise", "exe", command_exercise, TAKES_WORDS, EFFECT_SHOWS, "TITLE [(N points)]",
     "head a group of assertions",
     "stab --grade reports each exercise of a teacher's file, at 1 point unless it says otherwise. "
     "With (3 points, split) its claims share the points, and with (1 point, quiet) a failure does "
     "not show what was expected. See stab-course(7).",
     .example = ":exercise 1 negation (2 points)\n:assert not 0 = 1"},
    {"given", "gi", session_load_named, TAKES_FILE, EFFECT_OUTSIDE, "FILE",
     "load a file for students too",
     "It is :load, and when a teacher's file is graded against, the answers can use FILE as well.",
     .example = ":given paper"},
};

const CommandGroup CLAIMS_COMMANDS = {"teaching", ROWS, LENGTH(ROWS)};
