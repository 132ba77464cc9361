// The command line.
#include "base/memory.h"
#include "base/stack.h"
#include "lessons/self_test.h"
#include "marking/mark_class.h"
#include "session/data.h"
#include "session/files.h"
#include "session/loading.h"
#include "session/output.h"
#include "terminal/device.h"
#include "terminal/encoding.h"
#include "terminal/host.h"
#include "terminal/prompt.h"
#include "terminal/signals.h"

#include <getopt.h>
#include <string.h>
#include <unistd.h>

typedef enum { STATUS_SUCCESS = 0, STATUS_ENTRY_FAILED = 1, STATUS_USAGE = 2 } Status;

enum { GRADESCOPE_MEGABYTES = 512 };

static const char USAGE[] =
    "Usage: stab [OPTION]... [FILE]...\n"
    "A REPL and proof explorer for STA_B, the typed lambda calculus of polynomial space.\n"
    "With no FILE and no -e, it reads standard input.\n"
    "\n"
    "  -e ENTRY            run one entry; repeatable, in order with the files\n"
    "  -i                  stay at the prompt afterwards\n"
    "  --grade=TESTS       mark each FILE or folder of answers by the claims in TESTS\n"
    "  --solution=FILE     with --grade: first check that FILE gets full marks\n"
    "  --each=folder       with --grade: each folder is one student, not each file\n"
    "  --marks=FORMAT      with --grade: write the marks as csv, excel or gradescope\n"
    "  --check-lesson      run the examples and answers of each FILE, a lesson\n"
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
    Marking marking; // its tests are NULL without --grade
    bool checks_lessons;
    bool stay;
    bool no_prelude;
    bool has_memory_limit;
    bool has_unicode; // by the locale
    Status status;
} Invocation;

// Above every character. The flags from FLAG_OPTION up each set one Option.
typedef enum {
    FLAG_JSON = 256,
    FLAG_GRADE,
    FLAG_SOLUTION,
    FLAG_MARKS,
    FLAG_EACH,
    FLAG_CHECK_LESSON,
    FLAG_ASCII,
    FLAG_UNICODE,
    FLAG_NO_PRELUDE,
    FLAG_HELP,
    FLAG_VERSION,
    FLAG_OPTION
} Flag;

#define FLAG_OF(option) (FLAG_OPTION + (int)(option))

static MarksFormat marks_format_named(const char *name) {
    static const char *const names[] = {
        [MARKS_CSV] = "csv", [MARKS_EXCEL] = "excel", [MARKS_GRADESCOPE] = "gradescope"};
    for (MarksFormat format = MARKS_CSV; format <= MARKS_GRADESCOPE; format++)
        if (string_equal(name, names[format]))
            return format;
    fail(PROBLEM_USAGE, NOWHERE, "--marks is excel, csv or gradescope, not `%s`", name);
}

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
        PUSH(invocation->inputs, ((Input){INPUT_ENTRY, encoding_from_terminal(optarg)}));
        break;
    case 'i':
        invocation->stay = true;
        break;
    case FLAG_JSON:
        session->json = true;
        break;
    case FLAG_GRADE:
        invocation->marking.tests = optarg;
        break;
    case FLAG_SOLUTION:
        invocation->marking.solution = optarg;
        break;
    case FLAG_CHECK_LESSON:
        invocation->checks_lessons = true;
        break;
    case FLAG_MARKS:
        invocation->marking.format = marks_format_named(optarg);
        break;
    case FLAG_EACH:
        if (!string_equal(optarg, "file") && !string_equal(optarg, "folder"))
            fail(PROBLEM_USAGE, NOWHERE, "--each is file or folder, not `%s`", optarg);
        invocation->marking.grouping = string_equal(optarg, "file") ? EACH_FILE : EACH_FOLDER;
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
        session->host->write(session->host->context, CHANNEL_RESULTS,
                             flag == FLAG_VERSION ? "stab " PACKAGE_VERSION "\n" : USAGE);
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
        invocation->has_memory_limit |= flag == FLAG_OF(OPTION_MAX_MEMORY);
        option_set(options, (Option)(flag - FLAG_OPTION), optarg, NOWHERE);
    }
}

static void read_command_line(Invocation *invocation) {
    static const struct option flags[] = {
        {"json", no_argument, NULL, FLAG_JSON},
        {"grade", required_argument, NULL, FLAG_GRADE},
        {"solution", required_argument, NULL, FLAG_SOLUTION},
        {"marks", required_argument, NULL, FLAG_MARKS},
        {"each", required_argument, NULL, FLAG_EACH},
        {"check-lesson", no_argument, NULL, FLAG_CHECK_LESSON},
        {"c", required_argument, NULL, FLAG_OF(OPTION_COLOR)}, // a prefix that it once had alone
        {"ascii", no_argument, NULL, FLAG_ASCII},
        {"unicode", no_argument, NULL, FLAG_UNICODE},
        {"no-prelude", no_argument, NULL, FLAG_NO_PRELUDE},
        {"help", no_argument, NULL, FLAG_HELP},
        {"version", no_argument, NULL, FLAG_VERSION},
        {"color", required_argument, NULL, FLAG_OF(OPTION_COLOR)},
        {"width", required_argument, NULL, FLAG_OF(OPTION_WIDTH)},
        {"max-steps", required_argument, NULL, FLAG_OF(OPTION_MAX_STEPS)},
        {"timeout", required_argument, NULL, FLAG_OF(OPTION_TIMEOUT)},
        {"max-memory", required_argument, NULL, FLAG_OF(OPTION_MAX_MEMORY)},
        {0}};
    // Known first, so that a fault in another flag is JSON too.
    for (int i = 1; i < invocation->count; i++)
        invocation->session->json |= string_equal(invocation->words[i], "--json");
    for (int flag;
         !invocation->session->finished &&
         (flag = getopt_long(invocation->count, invocation->words, "-:e:ih", flags, NULL)) != -1;)
        take_flag(invocation, flag);
    for (; optind < invocation->count; optind++)
        PUSH(invocation->inputs, ((Input){INPUT_FILE, invocation->words[optind]}));
}

static void run_file(Session *session, const void *argument) {
    const Input *input = argument;
    limit_lift(); // the limits are on entries, not on waiting for them
    if (input->kind == INPUT_FILE)
        session_load(session, input->text, NOWHERE);
    else
        session_run(session, file_read_descriptor(STDIN_FILENO, "<stdin>", NOWHERE));
}

// False if it cannot be read.
static bool run_input(Session *session, const Input *input) {
    if (input->kind == INPUT_ENTRY)
        return session_run_text(session, "-e", input->text, strlen(input->text));
    const Problem *problem = session_attempt(session, run_file, input);
    if (problem)
        report(session, problem);
    return !problem;
}

static Status grade_all(Invocation *invocation) {
    static const Status statuses[] = {[MARKED_ALL_PASSED] = STATUS_SUCCESS,
                                      [MARKED_SOME_FAILED] = STATUS_ENTRY_FAILED,
                                      [MARKED_SOME_UNREAD] = STATUS_USAGE};
    Marking *marking = &invocation->marking;
    FOR_EACH (Input, input, invocation->inputs.items, invocation->inputs.count)
        if (input->kind == INPUT_FILE)
            PUSH(marking->answers, input->text);
    bool checks_solution_only = marking->solution && !marking->format;
    if (!marking->tests || invocation->stay || marking->answers.count < invocation->inputs.count ||
        !(marking->answers.count || checks_solution_only))
        fail(PROBLEM_USAGE, NOWHERE, "%s, as in stab --grade=tests.stab answers.stab",
             marking->tests ? "--grade takes files of answers"
                            : "--solution, --each and --marks go with --grade");
    if (marking->format && invocation->session->json)
        fail(PROBLEM_USAGE, NOWHERE, "--marks and --json each choose the format; give one of them");
    // Gradescope ends a container that takes over 768 MB, and then there are no results at all.
    if (marking->format == MARKS_GRADESCOPE && !invocation->has_memory_limit)
        invocation->session->state.options.value[OPTION_MAX_MEMORY] = GRADESCOPE_MEGABYTES;
    return statuses[mark_class(invocation->session, marking)];
}

static void check_lesson(Session *session, const void *path) {
    limit_lift();
    lesson_self_test(session, lesson_read_file(path, NOWHERE));
}

static Status check_lessons(const Invocation *invocation) {
    Session *session = invocation->session;
    bool unreadable = false;
    for (size_t i = 0; !i || (i < invocation->inputs.count && !session->interrupted); i++) {
        if (i == invocation->inputs.count || invocation->inputs.items[i].kind != INPUT_FILE ||
            invocation->stay)
            fail(PROBLEM_USAGE, NOWHERE,
                 "--check-lesson takes files, as in stab --check-lesson 1.lesson");
        const Problem *problem =
            session_attempt(session, check_lesson, invocation->inputs.items[i].text);
        if (problem)
            report(session, problem);
        unreadable |= problem && problem->class == PROBLEM_IO;
    }
    return unreadable ? STATUS_USAGE : session->failures ? STATUS_ENTRY_FAILED : STATUS_SUCCESS;
}

static Status run_inputs(Invocation *invocation) {
    Session *session = invocation->session;
    bool reads_standard_input = invocation->stay || !invocation->inputs.count;
    bool at_terminal = terminal_is(stdin);
    if (reads_standard_input && !at_terminal)
        PUSH(invocation->inputs, ((Input){.kind = INPUT_STANDARD}));
    bool unreadable = false;
    for (size_t i = 0; i < invocation->inputs.count && !session->finished && !signals_interrupted;
         i++)
        unreadable |= !run_input(session, &invocation->inputs.items[i]);
    if (reads_standard_input && at_terminal && !session->finished && !signals_interrupted)
        prompt_run(session);
    return unreadable ? STATUS_USAGE : session->failures ? STATUS_ENTRY_FAILED : STATUS_SUCCESS;
}

static void run(void *argument) {
    Invocation *invocation = argument;
    data_locate(invocation->count ? invocation->words[0] : "");
    read_command_line(invocation);
    const Marking *marking = &invocation->marking;
    bool grades = marking->tests || marking->solution || marking->format || marking->grouping;
    if (invocation->session->finished)
        invocation->status = STATUS_SUCCESS;
    else if (invocation->no_prelude || session_start(invocation->session))
        invocation->status = grades                       ? grade_all(invocation)
                             : invocation->checks_lessons ? check_lessons(invocation)
                                                          : run_inputs(invocation);
}

static void start(void *argument) {
    Invocation *invocation = argument;
    Session *session = invocation->session = terminal_session();
    if (!session) {
        fputs("error: " LIMIT_NO_MEMORY "\n", stderr);
        return;
    }
    session->state.options.value[OPTION_UNICODE] = invocation->has_unicode;
    const Problem *problem = protect(run, invocation);
    if (problem)
        report(session, problem);
}

int main(int count, char **words) {
    // The locale comes first, since it takes address space that the heap must then do without.
    Invocation invocation = {count, words, .has_unicode = encoding_start(), .status = STATUS_USAGE};
    memory_start();
    signals_start();
    stack_run_deep(start, &invocation);
    bool has_written = terminal_finish();
    if (signals_interrupted)
        signals_die_of(SIGINT);
    return (int)(has_written ? invocation.status : STATUS_USAGE);
}
