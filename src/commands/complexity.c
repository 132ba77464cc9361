// The command that bounds a function on all its inputs.
#include "base/memory.h"
#include "commands/commands.h"
#include "commands/display.h"
#include "explain/test_first.h"
#include "export/measures_json.h"
#include "print/certificate.h"
#include "print/derivation_tree.h"
#include "session/arguments.h"
#include "session/output.h"
#include "syntax/parse.h"

static void command_complexity(Session *session, Span argument) {
    Judgement judgement = parse_whole_judgement(argument);
    const Certificate *certificate = certify_function(session, &judgement, argument);
    make_current(session, graded_tree(certificate->derivation,
                                      session->state.options.value[OPTION_RUNS] == RUNS_JOINED,
                                      &certificate->sharp));
    session->state.report = (Report){REPORT_CERTIFICATE, .certificate = certificate};
    View view = session_view(session);
    const char *rewritten = certificate->time ? NULL : rewritten_to_test_first(view, certificate);
    if (session->json) {
        Json *object = json_certificate(certificate);
        if (rewritten)
            json_put_text(object, "rewritten", style_plain(rewritten));
        emit(session, object);
        return;
    }
    Text text = {0};
    text_add(&text, render_certificate(view, certificate));
    if (rewritten) {
        view_add_wrapped(&text, &view, "",
                         "Sharing a boolean is harmless: test the boolean "
                         "first, and put 0 and 1 in its place. Written so, the function is in P:");
        view_add_wrapped(&text, &view, "  ", rewritten);
    }
    show_terms(session, text_string(&text));
    if (certificate->typing->consumer)
        advise(session, "%s is not read as an input, since \\p. p M N is the pair <M, N>",
               certificate->typing->consumer);
    if (certificate->typing->is_second_guess)
        advise(session, "that type is a guess, made because N did not fit; to ask about numerals, "
                        "name the inputs, as in m : N, n : N |- M");
    advise(session, "these bounds are stab's own, not the paper's; :why shows their source");
}

static const Command ROWS[] = {
    {"complexity", "com", command_complexity, TAKES_TERM, EFFECT_SHOWS, "F",
     "P or PSPACE, and bounds for all inputs",
     "F is a function of booleans, numerals, strings and tuples of those, or a judgement whose "
     "context is the "
     "inputs. It is in P if it has a derivation in which no conditional shares a variable between "
     "its test and a branch. PSPACE is an upper bound only. Afterwards :why shows where the bounds "
     "come "
     "from, and :focus shows the derivation with the grade of each box.",
     .example = ":complexity n : N |- n not 0\n:complexity n : N |- n (\\y. if y then y else y) 0"},
};

const CommandGroup COMPLEXITY_COMMANDS = {"measures", ROWS, LENGTH(ROWS)};
