// The command that bounds a function on all its inputs.
#include "base/memory.h"
#include "commands/commands.h"
#include "commands/display.h"
#include "export/measures_json.h"
#include "print/certificate.h"
#include "print/derivation_tree.h"
#include "session/arguments.h"
#include "session/output.h"
#include "syntax/parse.h"

static void command_complexity(Session *session, Span argument) {
    Judgement judgement = parse_whole_judgement(argument);
    const Certificate *certificate = certify_function(session, &judgement, argument);
    make_current(session,
                 derivation_tree(certificate->derivation,
                                 session->state.options.value[OPTION_RUNS] == RUNS_JOINED));
    session->state.report = (Report){REPORT_CERTIFICATE, .certificate = certificate};
    if (session->json)
        emit(session, json_certificate(certificate));
    else
        show_terms(session, render_certificate(session_view(session), certificate));
    if (certificate->is_second_guess)
        advise(session, "that type is a guess, made because N did not fit; to ask about numerals, "
                        "name the inputs, as in m : N, n : N |- M");
}

static const Command ROWS[] = {
    {"complexity", "com", command_complexity, TAKES_TERM, EFFECT_SHOWS, "F",
     "P or PSPACE, and bounds for all inputs",
     "F is a function of booleans, numerals and strings, or a judgement whose context is the "
     "inputs. It is in P if it has a derivation in which no conditional shares a variable between "
     "its test and a branch. PSPACE is an upper bound only. The derivation becomes the current "
     "tree, which :focus shows.",
     .example = ":complexity n : N |- n not 0\n:complexity n : N |- n (\\y. if y then y else y) 0"},
};

const CommandGroup COMPLEXITY_COMMANDS = {"measures", ROWS, LENGTH(ROWS)};
