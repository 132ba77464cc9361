// The command line.
#include "base/memory.h"
#include "repl/files.h"
#include "repl/grade.h"
#include "repl/output.h"
#include "repl/prompt.h"
#include "repl/terminal.h"
#include "syntax/decode.h"

#include <errno.h>
#include <getopt.h>
#include <string.h>
#include <unistd.h>

typedef enum {
    STATUS_SUCCESS = 0,
    STATUS_ENTRY_FAILED = 1,
    STATUS_USAGE = 2,
    STATUS_INTERRUPTED = 130
} Status;

static const char USAGE[] =
    "Usage: stab [OPTION]... [FILE]...\n"
    "A REPL and proof explorer for STA_B, the typed lambda calculus of polynomial space.\n"
    "With no FILE and no -e, it reads standard input.\n"
    "\n"
    "  -e ENTRY            run one entry; repeatable, in order with the files\n"
    "  -i                  stay at the prompt afterwards\n"
    "  --grade=TESTS       mark each FILE of answers by the assertions in TESTS\n"
    "  --json              one JSON object a line\n"
    "  --ascii, --unicode  the spelling of results (default: by the locale)\n"
    "  --color=WHEN        auto, always or never\n"
    "  --width=N           the width of a line (default: the terminal's, or 80)\n"
    "  --no-prelude        start with nothing defined\n"
    "  --max-steps=N       fail a run of more than N transitions\n"
    "  --timeout=SECONDS   fail an entry that takes longer\n"
    "  --max-memory=MB     fail an entry that needs more (default: 2048)\n"
    "  --help, --version\n"
    "\n"
    "Exit status: 0; 1 if an entry failed; 2 for bad usage or an unreadable file;\n"
    "130 if interrupted. See stab(1) and stab-language(7), or :help at the prompt.\n";

typedef struct {
    enum { INPUT_ENTRY, INPUT_FILE, INPUT_STANDARD } kind;
    const char *text;
} Input;

typedef struct {
    int count;
    char **words;
    Session *session;
    VECTOR(Input) inputs;
    const char *tests; // of --grade
    bool stay;
    bool no_prelude;
    Status status;
} Invocation;

// Above every character. FLAG_OPTION + an Option sets that option.
typedef enum {
    FLAG_JSON = 256,
    FLAG_GRADE,
    FLAG_ASCII,
    FLAG_UNICODE,
    FLAG_NO_PRELUDE,
    FLAG_HELP,
    FLAG_VERSION,
    FLAG_OPTION
} Flag;

static void take_flag(Invocation *invocation, int flag) {
    enum { OPERAND = 1 };
    Session *session = invocation->session;
    Options *options = &session->state.options;
    const char *word = invocation->words[optind - 1];
    switch (flag) {
    case OPERAND:
        PUSH(invocation->inputs,
             ((Input){string_equal(optarg, "-") ? INPUT_STANDARD : INPUT_FILE, optarg}));
        break;
    case 'e':
        PUSH(invocation->inputs, ((Input){INPUT_ENTRY, optarg}));
        break;
    case 'i':
        invocation->stay = true;
        break;
    case FLAG_JSON:
        session->json = true;
        break;
    case FLAG_GRADE:
        invocation->tests = optarg;
        break;
    case FLAG_ASCII:
    case FLAG_UNICODE:
        options->value[OPTION_UNICODE] = flag == FLAG_UNICODE;
        break;
    case FLAG_NO_PRELUDE:
        invocation->no_prelude = true;
        break;
    case 'h':
    case FLAG_HELP:
    case FLAG_VERSION:
        fputs(flag == FLAG_VERSION ? "stab " PACKAGE_VERSION "\n" : USAGE, stdout);
        session->finished = true;
        break;
    case ':':
        fail(PROBLEM_USAGE, NOWHERE, "%s needs a value", word);
    case '?':
        word = optopt && optopt < FLAG_JSON ? string_format("-%c", optopt) : word;
        problem_raise(
            problem_hint(problem_new(PROBLEM_USAGE, NOWHERE, "there is no option %s", word),
                         "stab --help lists the options"));
    default:
        option_set(options, (Option)(flag - FLAG_OPTION), optarg, NOWHERE);
    }
}

static void read_command_line(void *argument) {
    static const struct option flags[] = {
        {"json", no_argument, NULL, FLAG_JSON},
        {"grade", required_argument, NULL, FLAG_GRADE},
        {"ascii", no_argument, NULL, FLAG_ASCII},
        {"unicode", no_argument, NULL, FLAG_UNICODE},
        {"no-prelude", no_argument, NULL, FLAG_NO_PRELUDE},
        {"help", no_argument, NULL, FLAG_HELP},
        {"version", no_argument, NULL, FLAG_VERSION},
        {"color", required_argument, NULL, FLAG_OPTION + OPTION_COLOR},
        {"width", required_argument, NULL, FLAG_OPTION + OPTION_WIDTH},
        {"max-steps", required_argument, NULL, FLAG_OPTION + OPTION_MAX_STEPS},
        {"timeout", required_argument, NULL, FLAG_OPTION + OPTION_TIMEOUT},
        {"max-memory", required_argument, NULL, FLAG_OPTION + OPTION_MAX_MEMORY},
        {0}};
    Invocation *invocation = argument;
    for (int i = 1; i < invocation->count;
         i++) // known first, so that a fault in another flag is JSON too
        invocation->session->json |= string_equal(invocation->words[i], "--json");
    for (int flag;
         !invocation->session->finished &&
         (flag = getopt_long(invocation->count, invocation->words, "-:e:ih", flags, NULL)) != -1;)
        take_flag(invocation, flag);
    for (; optind < invocation->count; optind++)
        PUSH(invocation->inputs, ((Input){INPUT_FILE, invocation->words[optind]}));
}

static void load_prelude(void *session) {
    session_load_prelude(session);
}

static void run_input(Session *session, const void *argument) {
    const Input *input = argument;
    limit_lift(); // the limits are on entries, not on waiting for them
    switch (input->kind) {
    case INPUT_ENTRY:
        session_run(session, source_whole(decode_source("-e", input->text, strlen(input->text))));
        break;
    case INPUT_FILE:
        session_load(session, input->text, NOWHERE);
        break;
    case INPUT_STANDARD:
        session_run(session, source_whole(file_read_descriptor(STDIN_FILENO, "<stdin>", NOWHERE)));
        break;
    }
}

static void grade_all(void *argument) {
    static const Status statuses[] = {[GRADE_PASSED] = STATUS_SUCCESS,
                                      [GRADE_FAILED] = STATUS_ENTRY_FAILED,
                                      [GRADE_NO_ANSWERS] = STATUS_USAGE};
    Invocation *invocation = argument;
    bool only_files = invocation->inputs.count && !invocation->stay;
    for (size_t i = 0; i < invocation->inputs.count; i++)
        only_files = only_files && invocation->inputs.items[i].kind == INPUT_FILE;
    if (!only_files)
        fail(PROBLEM_USAGE, NOWHERE,
             "--grade takes files of answers, as in stab --grade=tests.stab answers.stab");
    const Source *tests = file_read(invocation->tests, NOWHERE);
    for (size_t i = 0; i < invocation->inputs.count; i++) {
        Status status =
            statuses[grade(invocation->session, tests, invocation->inputs.items[i].text)];
        invocation->status = MAX(invocation->status, status);
        output_flush(invocation->session);
    }
}

static Status run(Invocation *invocation) {
    Session *session = invocation->session;
    const Problem *problem = protect(read_command_line, invocation);
    if (!problem && !invocation->no_prelude && !session->finished &&
        (problem = protect(load_prelude, session)))
        problem =
            problem_hint(memory_copy(problem, sizeof *problem),
                         "STAB_DATADIR names the data folder, and --no-prelude starts without it");
    if (!problem && invocation->tests && !session->finished &&
        !(problem = protect(grade_all, invocation)))
        return invocation->status;
    if (problem) {
        report(session, problem);
        return problem->class == PROBLEM_INTERRUPT ? STATUS_INTERRUPTED : STATUS_USAGE;
    }
    bool reads_standard_input = invocation->stay || !invocation->inputs.count;
    bool at_terminal = terminal_is(stdin);
    if (reads_standard_input && !at_terminal)
        PUSH(invocation->inputs, ((Input){.kind = INPUT_STANDARD}));
    bool unreadable = false;
    for (size_t i = 0; i < invocation->inputs.count && !session->finished && !session->interrupted;
         i++) {
        problem = session_attempt(session, run_input, &invocation->inputs.items[i]);
        if (problem)
            report(session, problem);
        unreadable |= problem != NULL;
    }
    if (session->interrupted)
        return STATUS_INTERRUPTED;
    if (reads_standard_input && at_terminal && !session->finished)
        prompt_run(session);
    return unreadable ? STATUS_USAGE : session->failures ? STATUS_ENTRY_FAILED : STATUS_SUCCESS;
}

static void start(void *argument) {
    Invocation *invocation = argument;
    invocation->session = session_new(stdout, stderr);
    invocation->session->state.options.value[OPTION_UNICODE] = terminal_start_locale();
    terminal_start_signals();
    terminal_start_progress();
    invocation->status = run(invocation);
    if ((fflush(stdout) != 0 || ferror(stdout)) && invocation->status != STATUS_INTERRUPTED) {
        fprintf(stderr, "error: cannot write the results: %s\n", strerror(errno));
        invocation->status = STATUS_USAGE;
    }
}

int main(int count, char **words) {
    memory_start();
    Invocation invocation = {.count = count, .words = words};
    limit_run_on_deep_stack(start, &invocation);
    return (int)invocation.status;
}
