// :export, and the words that choose its style.
#include "base/memory.h"
#include "base/nearest.h"
#include "commands/commands.h"
#include "commands/last_shown.h"
#include "commands/lecture.h"
#include "export/handout.h"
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
    WORD_NARROW,
    WORD_WIDE,
    WORD_TITLE,
    WORD_WHOLE, // this and the next are for SVG too
    WORD_NO_FIGURES,
    WORD_LESSON, // these two are for LaTeX and HTML
    WORD_SOLUTIONS,
    WORD_STEPS, // and this is for any format
    WORD_COUNT
} StyleWord;

static const char *const STYLE_WORDS[WORD_COUNT] = {
    "document", "fragment", "slides", "overlays",   "ebproof", "bussproofs", "4:3",
    "16:9",     "title",    "whole",  "no-figures", "lesson",  "solutions",  "steps"};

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

// Takes the text in quotes that follows `title`. False if there is none.
static bool take_title(Export *export, Span *rest) {
    Span quoted = span_trim(*rest);
    const char *text = span_text(quoted);
    if (*text != '"' && *text != '\'')
        return false;
    // A quote that no space follows is part of the title, as in 'Savitch's theorem'.
    const char *end = strstr(text + 1, string_format("%c ", *text));
    if (!end)
        problem_raise(problem_hint(
            problem_new(PROBLEM_USAGE, quoted, "expected a title in quotes, and then a file"),
            "write it as in :export slides title \"The identity\" id.tex"));
    export->style.latex.title = string_slice(text + 1, (size_t)(end - text - 1));
    rest->start = quoted.start + (uint32_t)(end - text + 1);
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
        if (found == WORD_COUNT || (found == WORD_TITLE && !take_title(export, &rest)))
            break;
        places[found] = word;
        if (found == WORD_DOCUMENT || found == WORD_FRAGMENT)
            latex->is_fragment = found == WORD_FRAGMENT;
        if (found == WORD_EBPROOF || found == WORD_BUSSPROOFS)
            latex->uses_bussproofs = found == WORD_BUSSPROOFS;
    }
    latex->has_overlays = places[WORD_OVERLAYS].source;
    latex->is_narrow = places[WORD_NARROW].source;
    latex->is_slides = places[WORD_SLIDES].source || places[WORD_WIDE].source ||
                       latex->has_overlays || latex->is_narrow;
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
static void warn_of_unknown_style(Session *session, Span file, const char *path) {
    Span word;
    if (!strchr(path, ' ') || !span_next_word(&file, &word) || span_is_empty(file))
        return;
    Nearest nearest = {.written = span_text(word)};
    // What starts with a quote or names a folder is meant as a file's name.
    if (strchr("\"'", *nearest.written) || strchr(nearest.written, '/'))
        return;
    for (StyleWord known = 0; known < WORD_COUNT; known++)
        nearest_consider(&nearest, STYLE_WORDS[known]);
    if (string_equal(nearest.written, "beamer"))
        nearest.best = STYLE_WORDS[WORD_SLIDES];
    Problem *problem =
        problem_new(PROBLEM_USAGE, word, "%s is taken as part of the file's name", nearest.written);
    if (string_equal(nearest.written, STYLE_WORDS[WORD_TITLE]))
        problem_hint(problem, "a title goes in quotes, as in title \"The identity\"");
    else if (nearest.best)
        problem_hint(problem, "did you mean the style %s?", nearest.best);
    else
        problem_hint(
            problem,
            "it is not a style, which :help export lists; if the name is meant, put it in quotes");
    warn(session, problem);
}

static void warn_of_missing_characters(Session *session, const char *file) {
    enum { MOST_LISTED = 12 };
    Lines missing = latex_missing_characters(file);
    size_t more = missing.count - MIN(missing.count, MOST_LISTED);
    missing.count -= more;
    if (missing.count)
        warn(session,
             problem_hint(problem_new(PROBLEM_USAGE, NOWHERE,
                                      "the default fonts of pdflatex lack %s%s",
                                      lines_join(missing, " "),
                                      more ? string_format(" and %zu more", more) : ""),
                          "such a character is shown by its number in Unicode, as u0434 for д"));
}

static void warn_of_later_refusal(Session *session, const char *what) {
    const State *state = &session->state;
    bool is_written =
        state->report.kind == REPORT_REFUSAL && state->report.refusal == state->refusal;
    if (state->refusal && !is_written && !session->json)
        warn(session,
             problem_hint(
                 problem_new(PROBLEM_USAGE, NOWHERE,
                             "this is the %s from before the last entry, which was refused", what),
                 "to write that refusal, use :why first"));
}

static bool names_lesson(const Span places[WORD_COUNT]) {
    return places[WORD_LESSON].source || places[WORD_SOLUTIONS].source;
}

static Exported export_lesson(Export *export, const Span places[WORD_COUNT], Span file) {
    const Lesson *lesson = export->session->state.studying.lesson;
    if (!lesson)
        problem_raise(problem_hint(problem_new(PROBLEM_USAGE, NOWHERE, "no lesson is open"),
                                   "open it first, with :lesson N or :lesson FILE"));
    LatexStyle *latex = &export->style.latex;
    if (export->steps.source)
        fail(PROBLEM_USAGE, export->steps,
             "a range of steps is for a run or a reduction, not for a lesson");
    for (StyleWord word = 0; word < WORD_LESSON && !latex->is_slides; word++)
        if (places[word].source && word != WORD_TITLE)
            fail(PROBLEM_USAGE, places[word], "a handout has no style `%s`", STYLE_WORDS[word]);
    if (export->format != FORMAT_LATEX && export->format != FORMAT_HTML)
        fail(PROBLEM_USAGE, file, "a handout is a .tex or an .html file");
    latex->is_handout = !latex->is_slides;
    Sheet sheet = sheet_of_lesson(export, lesson, places[WORD_SOLUTIONS].source);
    return (Exported){latex->is_slides ? "lesson's slides" : "handout",
                      export->format == FORMAT_LATEX ? latex_body(&sheet, *latex)
                                                     : handout_html(&sheet)};
}

// Slides are of the whole lesson if nothing has been shown since one of its screens.
static Exported export_chosen(Export *export, const Span places[WORD_COUNT], Span file) {
    const State *state = &export->session->state;
    bool is_lecture = export->style.latex.is_slides && state->studying.lesson &&
                      state->report.is_of_lesson && !export->steps.source;
    return is_lecture || names_lesson(places) ? export_lesson(export, places, file)
                                              : export_last_shown(export);
}

// The shape of the deck that frames will be put in is not known, so they are laid out for both.
static const char *whole_latex(Export export, const Span places[WORD_COUNT], Span file,
                               const char *body) {
    LatexStyle style = export.style.latex;
    if (style.is_slides && style.is_fragment && !style.is_narrow) {
        export.style.latex.is_narrow = export.is_repeated = true;
        body = latex_either_shape(body, export_chosen(&export, places, file).content);
    }
    warn_of_missing_characters(export.session, body);
    return latex_file(body, style);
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
    Exported exported = export_chosen(&export, places, argument);
    if (export.format == FORMAT_LATEX)
        exported.content = whole_latex(export, places, argument, exported.content);
    warn_of_unknown_style(session, argument, path);
    if (!names_lesson(places))
        warn_of_later_refusal(session, exported.what);
    output_flush(session); // the file may be where the results go
    file_write(path, exported.content, argument);
    say(session, "wrote the %s to %s", exported.what, path);
}

static const Command ROWS[] = {
    {"export", "expo", command_export, TAKES_FILE, EFFECT_OUTSIDE, "[STYLE] FILE",
     "write what was shown last",
     "That is a tree from its focus up, a run, a reduction, a plot, the bounds, a certificate, the "
     "rules, an open proof, or a refusal that :why has explained. The extension picks the format: "
     ".tex, .html, .svg, .json or .txt. For LaTeX, STYLE is any of slides, overlays, 4:3, "
     "fragment, whole, no-figures, bussproofs and title \"TEXT\". `steps 3..9` takes a part of a "
     "run or a reduction. `lesson` writes the open lesson as a handout, or with `slides` as a "
     "deck, and `solutions` adds those. See stab-exports(7).",
     .keeps_refusal = true, .keeps_move = true,
     .example = ":derive suc\n:export suc.tex\n:export slides overlays talk.tex\n:trace not "
                "0\n:export slides steps 1..3 run.tex"},
};

const CommandGroup EXPORT_COMMANDS = {"explorer", ROWS, LENGTH(ROWS)};
