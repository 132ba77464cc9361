// The commands of a teacher's file.
#include "course/claims.h"
#include "base/memory.h"
#include "commands/commands.h"
#include "course/problem_set.h"
#include "session/arguments.h"
#include "session/loading.h"
#include "session/output.h"

static void command_assert(Session *session, Span argument) {
    claim_check(session, argument);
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
    exercise_headed(argument); // which checks its points
    if (!session->quiet)
        say(session, "%s",
            styled(STYLE_STRONG,
                   string_format("exercise %s", span_text(argument_words(argument)))));
}

static const Command ROWS[] = {
    {"assert", "as", command_assert, TAKES_RELATION, EFFECT_SHOWS, "CLAIM",
     "fail unless a claim holds",
     "CLAIM is M = N, for the same normal form; M == N, for the same term; M -> N, for one step; M "
     ": T; refused M; proved JUDGEMENT; class F = P; MEASURE M <= NUMBER, also with <, =, !=, > or "
     ">=, where MEASURE is degree, rank, size, weight, space or transitions; or rule, subject or "
     "size M at STEP = ANSWER. After for n in 0..9, x in B, w in S 0..4 : it must hold of each "
     "input. A definition that was refused can be used here as it was written. stab-course(7) has "
     "more.",
     .example = ":assert for n in 0..9 : add #n #n = mul #2 #n\n:assert refused \\x. x x\n:assert "
                "space not 0 < 8\n:assert rule not 0 at 2 = if"},
    {"exercise", "exe", command_exercise, TAKES_WORDS, EFFECT_SHOWS, "TITLE [(N points)]",
     "head a group of assertions",
     "stab --grade reports each exercise of a teacher's file, at 1 point unless it says otherwise; "
     "see stab-course(7).",
     .example = ":exercise 1 negation (2 points)\n:assert not 0 = 1"},
    {"given", "gi", session_load_named, TAKES_FILE, EFFECT_OUTSIDE, "FILE",
     "load a file for students too",
     "It is :load, and when a teacher's file is graded against, the answers can use FILE as well.",
     .example = ":given paper"},
};

const CommandGroup CLAIMS_COMMANDS = {"teaching", ROWS, LENGTH(ROWS)};
