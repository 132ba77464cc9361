// :lesson, :check and :hint.
#include "base/memory.h"
#include "commands/commands.h"
#include "commands/display.h"
#include "explain/hints.h"
#include "lessons/feedback.h"
#include "lessons/progress.h"
#include "lessons/screens.h"
#include "session/arguments.h"
#include "session/files.h"
#include "session/loading.h"
#include "session/output.h"

#include <string.h>

static const char *share_done(const Achievements *achievements, const Lesson *lesson) {
    Standing standing = progress_standing(achievements, lesson);
    return !standing.done ? ""
           : standing.done == standing.exercises
               ? styled(STYLE_GOOD, "done")
               : string_format("%zu of %zu done", standing.done, standing.exercises);
}

static void list_lessons(Session *session) {
    enum { PART_WIDTH = 19, NARROWEST_WITH_PARTS = 78 };
    View view = session_view(session);
    const Achievements *achievements = progress_recall(session);
    Lessons order = lessons_in_order();
    Text text = {0};
    for (size_t i = 0; i < order.count; i++) {
        const Lesson *lesson = order.items[i];
        const char *part =
            view.width < NARROWEST_WITH_PARTS
                ? ""
                : style_pad(lesson->part ? styled(STYLE_RULE, lesson->part) : "", PART_WIDTH);
        const char *done = share_done(achievements, lesson);
        view_add_wrapped(&text, &view,
                         string_format("%s%s", part,
                                       styled(STYLE_STRONG, string_format("%4s  ", lesson->label))),
                         *done ? string_format("%s (%s)", lesson->title, done) : lesson->title);
    }
    show(session, text.length ? text_string(&text) : "the data folder has no lessons\n");
    advise(session, "Take them from the top down. %s",
           progress_has_place(achievements) ? ":lesson resume goes on where you were. Opening "
                                              "a lesson brings back your answers to it."
                                            : ":lesson 1.1 starts the first.");
}

static const Screen *current_screen(const Session *session) {
    const Lesson *lesson = session->state.studying.lesson;
    return lesson ? &lesson->screens.items[session->state.studying.screen] : NULL;
}

static void note_attempt(Session *session) {
    if (!session->state.studying.has_passed)
        progress_note_answer(session, session->state.studying.lesson, current_screen(session),
                             false);
}

static bool host_typesets(const Session *session) {
    return session->host->show_screen && !session->collected;
}

static void show_text(Session *session, const Lesson *lesson, size_t number) {
    const Screen *screen = &lesson->screens.items[number];
    if (host_typesets(session)) {
        session->host->show_screen(session->host->context);
        return;
    }
    say(session, "%s",
        styled(STYLE_RULE,
               string_format("%s (%zu of %zu)%s", lesson_full_title(lesson), number + 1,
                             lesson->screens.count, screen->checks.count ? ", an exercise" : "")));
    screen_show_items(session, screen, 0);
}

// A problem set may ask for the same name as an exercise does. If the exercise is done, then what
// was typed under that name is most likely its own answer.
static void warn_of_taken_names(Session *session, const Screen *screen, bool is_done) {
    Table asked = screen_answer_names(screen);
    Changes visible = environment_visible(session->state.environment);
    for (size_t i = 0; i < visible.count; i++) {
        const Change *own = visible.items[i];
        bool is_from_elsewhere =
            own->origin == ORIGIN_FILE || (own->origin == ORIGIN_USER && !is_done);
        if (is_from_elsewhere && table_get(&asked, own->name) &&
            own == environment_rival(session->state.environment, own))
            advise(session,
                   "You have defined %s already. A new answer takes its place, also for :save, "
                   "until you :forget the new one.",
                   own->name->text);
    }
}

static void show_screen(Session *session, const Lesson *lesson, size_t number, bool has_restored) {
    const Screen *screen = &lesson->screens.items[number];
    bool is_exercise = screen->checks.count;
    if (session_is_proving(session) && !(is_exercise && screen == current_screen(session))) {
        advise(session, "the open proof is given up");
        session->state.proof = NULL;
    }
    bool is_done = progress_is_done(progress_recall(session), lesson, screen);
    bool is_new = screen != current_screen(session);
    session->state.studying = (Studying){lesson, number, .move = ":lesson on"};
    show_text(session, lesson, number);
    session->state.report.is_of_lesson = true;
    session->state.move = NULL;
    session->state.studying = (Studying){lesson,
                                         number,
                                         .has_passed = is_done,
                                         .text_names = screen_text_names(screen),
                                         .note_answer = is_exercise ? note_attempt : NULL,
                                         .move = ":lesson on"};
    progress_note_place(session, lesson, number);
    if (host_typesets(session))
        return;
    if (is_new)
        warn_of_taken_names(session, screen, is_done);
    advise(session, "%s%s", has_restored ? "Your answers are back. " : "",
           is_done                       ? "You have done this one. Enter goes on"
           : is_exercise                 ? ":check marks it, :hint helps, and :lesson next skips it"
           : session_is_proving(session) ? "Finish the proof, or leave it with :lesson next"
                                         : "Enter, or :lesson next, goes on");
}

static void open_lesson(Session *session, const Lesson *lesson, size_t screen) {
    for (size_t i = 0; i < lesson->warnings.count && !session->json; i++)
        warn(session, lesson->warnings.items[i]);
    session->state.studying = (Studying){0};
    lesson_replay(session, lesson, screen);
    show_screen(session, lesson, screen,
                progress_restore(session, progress_recall(session), lesson));
}

static void resume(Session *session, Span argument) {
    size_t screen;
    const Achievements *achievements = progress_recall(session);
    const Lesson *lesson = progress_place(achievements, &screen);
    if (!lesson)
        problem_raise(
            problem_hint(problem_new(PROBLEM_USAGE, argument, "no lesson has been started"),
                         ":lesson 1.1 starts the first"));
    open_lesson(session, lesson, screen);
    // Where two lessons ask for one name, the later answer was in force.
    Lessons order = lessons_in_order();
    while (order.count--)
        progress_restore(session, achievements, order.items[order.count]);
}

static void resume_from_file(Session *session, Span file) {
    const char *path = file_find(file_name_in(file), file.source, ".stab");
    if (progress_take(session, file_read_symbols(path, file)))
        resume(session, file);
    else
        say(session, "%s holds no progress, so it is only loaded", file_base_name(path));
    session_load_quietly(session, path, file);
}

static void go_on(Session *session) {
    const Lesson *lesson = session->state.studying.lesson;
    if (session->state.studying.screen + 1 < lesson->screens.count) {
        show_screen(session, lesson, session->state.studying.screen + 1, false);
        return;
    }
    Lessons order = lesson->number ? lessons_in_order() : (Lessons){0};
    const Lesson *next = NULL;
    for (size_t i = 0; i + 1 < order.count; i++)
        next = order.items[i]->number == lesson->number ? order.items[i + 1] : next;
    session->state.studying =
        (Studying){.move = next ? string_format(":lesson %zu", next->number) : NULL};
    if (next)
        progress_note_place(session, next, 0);
    if (!lesson->number)
        say(session, "That ends the lesson.");
    else
        say(session, "That ends lesson %s. %s", lesson->label,
            next ? string_format(":lesson %s is next: %s. Enter starts it.", next->label,
                                 next->title)
                 : "It is the last.");
}

static const Screen *current_exercise(const Session *session) {
    const Screen *screen = current_screen(session);
    if (!screen || !screen->checks.count)
        problem_raise(problem_hint(problem_new(PROBLEM_USAGE, NOWHERE, "no exercise is open"), "%s",
                                   screen ? "this screen has none; Enter goes on"
                                          : ":lesson lists the lessons"));
    return screen;
}

static void show_solution(Session *session) {
    const Screen *screen = current_exercise(session);
    Text text = {0};
    for (size_t i = 0; i < screen->solution.count; i++)
        text_format(&text, "  %s\n", span_text(screen->solution.items[i]));
    say(session, "One solution:");
    show(session, text_string(&text));
}

static void check(void *argument) {
    const Session *session = argument;
    feedback_check(session, session->state.studying.lesson, session->state.studying.screen);
}

static void command_check(Session *session, Span argument) {
    (void)argument;
    if (session_is_proving(session) &&
        !(current_screen(session) && current_screen(session)->checks.count))
        problem_raise(unfinished_proof(session, NOWHERE));
    const Screen *screen = current_exercise(session);
    Lines superseded = screen_superseded(session, screen);
    if (superseded.count)
        advise(session,
               "your last definition of %s was refused, and the one before it still stands",
               lines_join(superseded, " and "));
    const Problem *problem = protect(check, session);
    if (problem)
        problem_raise(session_is_proving(session) && problem->class == PROBLEM_ASSERTION
                          ? unfinished_proof(session, NOWHERE)
                          : problem);
    session->state.studying.has_passed = true;
    progress_note_answer(session, session->state.studying.lesson, screen, true);
    say(session, "%s", styled(STYLE_GOOD, "That is right."));
    advise(session, "Enter, or :lesson next, goes on");
}

// What an empty line does. It drops no work, and skips no exercise.
static void press_enter(Session *session) {
    const Problem *problem = NULL;
    if (session_is_proving(session))
        say(session, "A proof is open. :hint suggests a step, :prove off gives it up, and :lesson "
                     "next leaves it.");
    else if (!current_screen(session)->checks.count || session->state.studying.has_passed)
        go_on(session);
    else if ((problem = protect(check, session)))
        say(session,
            "This exercise is open: %s. :check says more, :hint helps, and :lesson next skips it.",
            problem->message);
    else
        command_check(session, NOWHERE);
}

static bool is_move(const char *word) {
    static const char *const moves[] = {"next", "on", "back", "again", "solution", "off"};
    for (size_t i = 0; i < LENGTH(moves); i++)
        if (string_equal(word, moves[i]))
            return true;
    return false;
}

static void move(Session *session, const char *word) {
    Studying *studying = &session->state.studying;
    if (string_equal(word, "next"))
        go_on(session);
    else if (string_equal(word, "on"))
        press_enter(session);
    else if (string_equal(word, "solution"))
        show_solution(session);
    else if (string_equal(word, "off"))
        *studying = (Studying){0};
    else
        show_screen(session, studying->lesson,
                    studying->screen - (*word == 'b' && studying->screen), false);
}

static void open_file(Session *session, Span argument) {
    const char *name = file_name_in(argument);
    const char *path = file_find(name, argument.source, ".lesson");
    if (!file_exists(path) && !strpbrk(name, "./"))
        fail(
            PROBLEM_USAGE, argument,
            "expected a number, a file, next, back, again, resume, solution or off, but found `%s`",
            name);
    open_lesson(session, lesson_read_file(path, argument), 0);
}

// By its label, or by the number of its file.
static const Lesson *lesson_named(const char *word) {
    uint64_t number;
    if (string_to_number(word, &number))
        return lesson_read(saturating_size(number));
    Lessons order = lessons_in_order();
    for (size_t i = 0; i < order.count; i++)
        if (string_equal(order.items[i]->label, word))
            return order.items[i];
    return NULL;
}

static void command_lesson(Session *session, Span whole) {
    Span argument = argument_words(whole);
    const char *word = span_text(argument);
    if (!*word) {
        list_lessons(session);
    } else if (!word[strspn(word, "0123456789.")] && ascii_is_digit(*word)) {
        const Lesson *lesson = lesson_named(word);
        if (!lesson)
            problem_raise(
                problem_hint(problem_new(PROBLEM_USAGE, argument, "there is no lesson %s", word),
                             ":lesson alone lists them"));
        open_lesson(session, lesson, 0);
    } else if (string_equal(word, "resume")) {
        resume(session, argument);
    } else if (string_starts(word, "resume ")) {
        whole = span_trim(whole);
        whole.start += (uint32_t)strlen("resume ");
        resume_from_file(session, span_trim(whole));
    } else if (!is_move(word)) {
        open_file(session, whole);
    } else if (!session->state.studying.lesson) {
        problem_raise(problem_hint(
            problem_new(PROBLEM_USAGE, argument, "no lesson is open"),
            ":lesson 1.1 starts the first, and :lesson resume goes on where you were"));
    } else {
        move(session, word);
    }
}

static void command_hint(Session *session, Span argument) {
    (void)argument;
    if (session_is_proving(session)) {
        say(session, "%s",
            word_hint(session_view(session), session->state.proof,
                      proof_hint(session->state.proof)));
        return;
    }
    const Screen *screen = current_screen(session);
    if (!screen || !screen->checks.count)
        fail(PROBLEM_USAGE, NOWHERE,
             "a hint is for a proof by :prove, or for an exercise of a :lesson, and neither is "
             "open");
    if (session->state.studying.hints_given < screen->hints.count)
        say(session, "%s", span_text(screen->hints.items[session->state.studying.hints_given++]));
    else
        say(session, "There are no more hints. :lesson solution shows an answer.");
}

static const Command ROWS[] = {
    {"lesson", "le", command_lesson, TAKES_WORDS, EFFECT_SHOWS, "[N|FILE|MOVE]",
     "take a lesson, or list them",
     "N is a week and a place in it, such as 2.1. A lesson comes a screen at a time, and you can "
     "try anything in between. Enter goes on. MOVE "
     "is next, back, again, solution, off, or resume, which goes on where you were last time. "
     "With a file from the web page, resume FILE first takes over its work and progress.",
     .example = ":lesson\n:lesson 1.1\n:lesson next"},
    {"check", "ch", command_check, TAKES_NOTHING, EFFECT_SHOWS, "",
     "mark your answer to an exercise",
     "It tries your definitions on what the exercise asks, over a range of inputs.",
     .example = ":lesson examples/exercise.lesson\nflip = not\n:check", .keeps_refusal = true},
    {"hint", "hi", command_hint, TAKES_NOTHING, EFFECT_SHOWS, "",
     "help with a proof or an exercise",
     "In a proof it suggests the next step, or says which goal has become impossible.",
     .example = ":prove |- \\x. x : B -o B\n:hint"},
};

const CommandGroup LESSONS_COMMANDS = {"teaching", ROWS, LENGTH(ROWS)};
