// The commands that make terms of Turing machines.
#include "base/memory.h"
#include "commands/commands.h"
#include "commands/generating.h"
#include "encode/atm_run.h"
#include "session/arguments.h"
#include "session/files.h"
#include "session/output.h"
#include "session/values.h"

#include <string.h>

// A name without quotes may hold spaces, so it is the longest run of words that names a file.
static Span take_file(Span *argument) {
    const char *text = span_text(*argument);
    const char *closing = *text == '"' || *text == '\'' ? strchr(text + 1, *text) : NULL;
    Span file = *argument;
    file.end =
        file.start + (uint32_t)(closing ? (size_t)(closing - text) + 1 : strcspn(text, " \t"));
    Span rest = argument_words(*argument);
    for (Span word; !closing && span_next_word(&rest, &word);)
        if (file_exists(file_find(file_name_in(span_join(file, word)), file.source, "")))
            file.end = word.end;
    argument->start = file.end;
    *argument = span_trim(*argument);
    return file;
}

static Atm read_machine(Span file) {
    return atm_read(file_read_symbols(file_find(file_name_in(file), file.source, ""), file));
}

static const Polynomial *time_of(const Atm *machine, Span given, Span file) {
    given = argument_words(given);
    if (span_is_empty(given) && !machine->time.source)
        problem_raise(problem_hint(
            problem_new(PROBLEM_USAGE, file, "the machine needs a polynomial that bounds its time"),
            "give one at the end, or in the file as a line such as `; time: n^2 + 2n + 6`"));
    return polynomial_parse(span_is_empty(given) ? machine->time : given);
}

static void give_warnings(Session *session, const Atm *machine) {
    for (size_t i = 0; i < machine->warnings.count; i++)
        warn(session, machine->warnings.items[i]);
}

static void define_machine(Session *session, Span argument, Construction construction,
                           const char *command) {
    Generator generator = generator_for(session, &argument, "a file");
    Span file = take_file(&argument);
    Atm machine = read_machine(file);
    Problem *choice =
        construction == CONSTRUCTION_DETERMINISTIC
            ? atm_first_choice(&machine,
                               "this machine has choices, and :tm takes only a deterministic one")
            : NULL;
    if (choice)
        problem_raise(
            problem_hint(choice, "drop one of the rules, or use :atm, whose term is in PSPACE"));
    const Polynomial *time = time_of(&machine, argument, file);
    give_warnings(session, &machine);
    atm_generate(&generator, &machine, time, construction, NULL);
    define_generated(session, &generator, command, file);
}

static void command_atm(Session *session, Span argument) {
    define_machine(session, argument, CONSTRUCTION_ALTERNATING, ":atm");
}

static void command_tm(Session *session, Span argument) {
    define_machine(session, argument, CONSTRUCTION_DETERMINISTIC, ":tm");
}

// Without its quotes, which it needs if it is empty or has a space.
static Span take_word(Span *argument, Span file) {
    const char *text = span_text(*argument);
    Span word;
    if (*text != '"') {
        if (string_starts(text, "-- ") || !span_next_word(argument, &word))
            problem_raise(problem_hint(
                problem_new(PROBLEM_USAGE, file, "expected a word after the file's name"),
                "the empty word is written \"\""));
        return word;
    }
    if (!strchr(text + 1, '"'))
        fail(PROBLEM_SYNTAX, *argument, "this word lacks its closing quote");
    word = (Span){argument->source, argument->start + 1,
                  argument->start + 1 + (uint32_t)strcspn(text + 1, "\"")};
    argument->start = word.end + 1;
    return word;
}

// With `is_marked`, the head's cell is in brackets. Without, no blank is at either end.
static const char *tape_text(const Atm *machine, const AtmRun *run, bool is_marked) {
    size_t first = 0;
    size_t end = run->tape.count;
    while (!is_marked && first < end && run->tape.items[first] == SYMBOL_BLANK)
        first++;
    while (!is_marked && first < end && run->tape.items[end - 1] == SYMBOL_BLANK)
        end--;
    Text text = {0};
    for (size_t i = first; i < end; i++) {
        const char *cell = machine->symbols.items[run->tape.items[i]]->text;
        text_add(&text, is_marked && i == run->head
                            ? styled(STYLE_FOCUS, string_format("[%s]", cell))
                            : cell);
    }
    return text_string(&text);
}

static void emit_run(Session *session, const Atm *machine, const AtmRun *run, bool has_choices,
                     const Derivation *program) {
    static const char *const outcomes[] = {
        [OUTCOME_ACCEPT] = "accept", [OUTCOME_REJECT] = "reject", [OUTCOME_CLOCK] = "clock"};
    Json *object = json_evaluation(program, evaluate(derivation_subject(program)));
    json_put_text(object, "kind", "machine");
    json_put_number(object, "moves", run->moves);
    json_put_text(object, "outcome", outcomes[run->outcome]);
    json_put(object, "state",
             has_choices ? json_new_null()
                         : json_new_text(machine->states.items[run->state].name->text));
    json_put(object, "tape",
             has_choices ? json_new_null() : json_new_text(tape_text(machine, run, false)));
    emit(session, object);
}

static void show_run(Session *session, const Atm *machine, const AtmRun *run, bool has_choices,
                     uint64_t time) {
    const AtmState *state = &machine->states.items[run->state];
    const char *verdict = run->outcome == OUTCOME_ACCEPT   ? "accepts"
                          : run->outcome == OUTCOME_REJECT ? "rejects"
                          : has_choices ? "rejects, and some branch ran out of time"
                                        : "runs out of time, and so rejects";
    const char *moves =
        string_format("%s of at most %s", counted(run->moves, "move"), with_commas(time));
    if (has_choices) {
        say(session, "the machine %s; the longest branch that was tried makes %s", verdict, moves);
        return;
    }
    bool is_stuck = run->outcome != OUTCOME_CLOCK && state->kind < STATE_ACCEPTING;
    say(session, "the machine %s, after %s, in state %s%s", verdict, moves, state->name->text,
        is_stuck ? ", which has no rule for its symbol" : "");
    View view = session_view(session);
    Text text = {0};
    view_add_wrapped(&text, &view, "its tape is ", tape_text(machine, run, true));
    show(session, text_string(&text));
}

static void command_run_machine(Session *session, Span argument) {
    Span file = take_file(&argument);
    Atm machine = read_machine(file);
    Symbols word = atm_read_word(&machine, take_word(&argument, file));
    const Polynomial *time = time_of(&machine, argument, file);
    give_warnings(session, &machine);
    bool has_choices = atm_first_choice(&machine, "") != NULL;
    uint64_t most_moves = natural_saturated(polynomial_at(time, word.count));
    AtmRun run = atm_run(&machine, &word, most_moves);
    // It comes first, since the term may well pass a limit that the machine does not.
    if (!session->json)
        show_run(session, &machine, &run, has_choices, most_moves);
    Generator generator = generator_named(session, "run");
    atm_generate(&generator, &machine, time,
                 has_choices ? CONSTRUCTION_ALTERNATING : CONSTRUCTION_DETERMINISTIC, &word);
    const Derivation *program = derive_generated(session, &generator, ":run", file);
    if (session->json)
        emit_run(session, &machine, &run, has_choices, program);
    else
        show_evaluation(session, program);
}

static const Command ROWS[] = {
    {"atm", "at", command_atm, TAKES_FILE, EFFECT_OUTSIDE, "NAME FILE [POLYNOMIAL]",
     "define an alternating Turing machine",
     "FILE has a rule `state symbol new-symbol l|r|* new-state` a line, and may have the lines `; "
     "start: STATE`, `; accept: STATES`, `; universal: STATES` and `; time: POLYNOMIAL`. NAME "
     "\"0110\" gives 0 if the machine accepts.",
     .example = ":atm followed examples/followed.tm\nfollowed \"0011\"", .generates = true},
    {"tm", "tm", command_tm, TAKES_FILE, EFFECT_OUTSIDE, "NAME FILE [POLYNOMIAL]",
     "define a deterministic one, in P",
     "It reads what :atm reads, and refuses a machine with choices. No conditional of its term "
     "shares, and it is much faster.",
     .example = ":tm even examples/parity.tm\neven \"0110\"\n:complexity even", .generates = true},
    {"run", "ru", command_run_machine, TAKES_FILE, EFFECT_OUTSIDE, "FILE WORD [POLYNOMIAL]",
     "a machine beside its term, on one word",
     "WORD is in the machine's own alphabet, with _ for a blank; \"\" is the empty word. It shows "
     "what the machine does, and then the value of its term. Nothing is defined.",
     .example = ":run examples/parity.tm 0110"},
};

const CommandGroup TURING_COMMANDS = {"encodings", ROWS, LENGTH(ROWS)};
