// :export, and the words that choose its style.
#include "base/memory.h"
#include "base/nearest.h"
#include "commands/commands.h"
#include "commands/exporting.h"
#include "course/rehearsal.h"
#include "session/arguments.h"
#include "session/files.h"
#include "session/output.h"
#include "session/writing.h"

#include <string.h>

static Format format_of(const char *path, Span place) {
    static const char *const extensions[FORMAT_COUNT] = {".tex", ".html", ".svg", ".json", ".txt"};
    const char *extension = strrchr(file_base_name(path), '.');
    for (Format format = 0; extension && format < FORMAT_COUNT; format++)
        if (string_equal_in_any_case(extension, extensions[format]))
            return format;
    Problem *problem = problem_new(
        PROBLEM_USAGE, place,
        "the file's extension picks the format, so it must be .tex, .html, .svg, .json or .txt");
    if (strstr(path, ".tex "))
        problem_hint(problem, "a style stands before the file, as in :export fragment tree.tex");
    problem_raise(problem);
}

typedef enum {
    WORD_DOCUMENT,
    WORD_FRAGMENT,
    WORD_SLIDES,
    WORD_OVERLAYS,
    WORD_EBPROOF,
    WORD_BUSSPROOFS,
    WORD_WHOLE, // this and the next are for SVG too
    WORD_NO_FIGURES,
    WORD_LESSON, // these two are for LaTeX and HTML
    WORD_SOLUTIONS,
    WORD_STEPS, // and this is for any format
    WORD_COUNT
} StyleWord;

static const char *const STYLE_WORDS[WORD_COUNT] = {
    "document", "fragment",   "slides", "overlays",  "ebproof", "bussproofs",
    "whole",    "no-figures", "lesson", "solutions", "steps"};

// range := STEP? '..' (STEP | 'end')?  False if the word is none.
static bool take_steps(Export *export, Span word) {
    const char *text = span_text(word);
    const char *dots = strstr(text, "..");
    if (!dots || strchr(text, '/') || (dots != text && !ascii_is_digit(*text)))
        return false;
    Span first = {word.source, word.start, word.start + (uint32_t)(dots - text)};
    Span last = {word.source, first.end + 2, word.end};
    export->steps = word;
    export->first_step =
        span_is_empty(first) ? natural_new(0) : argument_steps(first, "the number of a step");
    export->last_step = span_is_empty(last) || string_equal(span_text(last), "end")
                            ? NULL
                            : argument_steps(last, "the number of a step");
    if (export->last_step && natural_compare(export->first_step, export->last_step) > 0)
        fail(PROBLEM_USAGE, word, "this range does not go upwards");
    return true;
}

// Takes the words for the style off the front of the argument, and notes where each stands.
static void take_style(Export *export, Span *argument, Span places[WORD_COUNT]) {
    LatexStyle *latex = &export->style.latex;
    Span rest = *argument;
    for (Span word; span_next_word(&rest, &word) && !span_is_empty(rest);
         *argument = span_trim(rest)) {
        StyleWord found = 0;
        while (found < WORD_COUNT && !string_equal(span_text(word), STYLE_WORDS[found]))
            found++;
        if (found == WORD_COUNT && take_steps(export, word))
            continue;
        if (found == WORD_COUNT)
            break;
        places[found] = word;
        if (found == WORD_DOCUMENT || found == WORD_FRAGMENT)
            latex->is_fragment = found == WORD_FRAGMENT;
        if (found == WORD_EBPROOF || found == WORD_BUSSPROOFS)
            latex->uses_bussproofs = found == WORD_BUSSPROOFS;
    }
    latex->has_overlays = places[WORD_OVERLAYS].source;
    latex->is_slides = places[WORD_SLIDES].source || latex->has_overlays;
    export->style.is_whole = places[WORD_WHOLE].source;
    export->style.omits_figures = places[WORD_NO_FIGURES].source;
}

static void check_style(const Export *export, const Span places[WORD_COUNT]) {
    for (StyleWord word = 0; word < WORD_LESSON; word++)
        if (places[word].source && export->format != FORMAT_LATEX &&
            (word < WORD_WHOLE || export->format != FORMAT_SVG))
            fail(PROBLEM_USAGE, places[word], "the style `%s` is only for a .tex%s file",
                 STYLE_WORDS[word], word < WORD_WHOLE ? "" : " or .svg");
    if (places[WORD_STEPS].source && !export->steps.source)
        fail(PROBLEM_USAGE, places[WORD_STEPS], "expected a range after `steps`, as in steps 3..9");
    if (export->style.latex.has_overlays && export->style.latex.uses_bussproofs)
        fail(PROBLEM_USAGE, places[WORD_OVERLAYS], "overlays need ebproof, not bussproofs");
}

// Only a warning, because the name of a file may hold spaces.
static void warn_of_misspelt_style(Session *session, Span file) {
    Span word;
    if (!span_next_word(&file, &word) || span_is_empty(file))
        return;
    Nearest nearest = {.written = span_text(word)};
    // What starts with a quote or a path's punctuation is meant as a file's name.
    if (!ascii_is_letter(*nearest.written))
        return;
    for (StyleWord known = 0; known < WORD_COUNT; known++)
        nearest_consider(&nearest, STYLE_WORDS[known]);
    if (string_equal(nearest.written, "beamer"))
        nearest.best = STYLE_WORDS[WORD_SLIDES];
    if (nearest.best)
        warn(session,
             problem_hint(problem_new(PROBLEM_USAGE, word, "%s is taken as part of the file's name",
                                      nearest.written),
                          "did you mean the style %s?", nearest.best));
}

static Exported export_lesson(const Export *export, const Span places[WORD_COUNT], Span file) {
    const Lesson *lesson = export->session->state.studying.lesson;
    if (!lesson)
        problem_raise(problem_hint(problem_new(PROBLEM_USAGE, NOWHERE, "no lesson is open"),
                                   "open it first, with :lesson N or :lesson FILE"));
    for (StyleWord word = 0; word < WORD_COUNT; word++)
        if (places[word].source && word != WORD_LESSON && word != WORD_SOLUTIONS)
            fail(PROBLEM_USAGE, places[word], "a handout has no style `%s`", STYLE_WORDS[word]);
    if (export->format != FORMAT_LATEX && export->format != FORMAT_HTML)
        fail(PROBLEM_USAGE, file, "a handout is a .tex or an .html file");
    Handout handout = handout_of(export->session, lesson, places[WORD_SOLUTIONS].source);
    return (Exported){"handout",
                      (export->format == FORMAT_LATEX ? handout_latex : handout_html)(&handout)};
}

static void command_export(Session *session, Span argument) {
    enum { TERMS_TO_A_CUT = 2 };
    Export export = {session, .first_step = natural_new(0),
                     .view = session_view_for_many(session, TERMS_TO_A_CUT)};
    Span places[WORD_COUNT] = {0};
    take_style(&export, &argument, places);
    const char *path = file_name_in(argument);
    export.format = format_of(path, argument);
    check_style(&export, places);
    export.view.unicode =
        export.format != FORMAT_TEXT || session->state.options.value[OPTION_UNICODE];
    export.view.color = false;
    Exported exported = places[WORD_LESSON].source || places[WORD_SOLUTIONS].source
                            ? export_lesson(&export, places, argument)
                            : export_last_shown(&export);
    if (export.format == FORMAT_LATEX)
        warn_of_misspelt_style(session, argument);
    output_flush(session); // the file may be where the results go
    file_write(path, exported.content, argument);
    say(session, "wrote the %s to %s", exported.what, path);
}

static const Command ROWS[] = {
    {"export", "expo", command_export, TAKES_FILE, EFFECT_OUTSIDE, "[STYLE] FILE",
     "write what was shown last",
     "That is a tree from its focus up, a run, a reduction, a plot, the bounds, a certificate, the "
     "rules or an open proof. "
     "The extension picks the format: .tex, .html, .svg, .json or .txt. For LaTeX, STYLE is any of "
     "slides, overlays, fragment, "
     "whole, no-figures and bussproofs. `steps 3..9` takes a part of a run or a reduction. "
     "`lesson` writes the open lesson as a handout, and `solutions` adds those.",
     .example = ":derive suc\n:export suc.tex\n:export slides overlays talk.tex\n:trace not "
                "0\n:export slides steps 1..3 run.tex"},
};

const CommandGroup EXPORT_COMMANDS = {"explorer", ROWS, LENGTH(ROWS)};
