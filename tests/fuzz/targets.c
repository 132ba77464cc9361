// The libFuzzer targets. STAB_FUZZ_TARGET picks one; tests/fuzz/run.sh builds and runs them.
#include "base/memory.h"
#include "base/stack.h"
#include "commands/commands.h"
#include "syntax/decode.h"
#include "syntax/entries.h"
#include "syntax/parse.h"

#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// libFuzzer has no header for C.
int LLVMFuzzerRunDriver(int *count, char ***words,
                        int (*target)(const uint8_t *,
                                      size_t)); // NOLINT(readability-identifier-naming)

typedef struct {
    const char *bytes;
    size_t size;
} Input;

static const Session *fresh;

static unsigned class_bit(ProblemClass class) {
    return 1U << class;
}

static void run_entry(Session *session, Span entry, unsigned forbidden_classes) {
    Problems problems = {0};
    session->collected = &problems;
    session_run_entry(session, entry);
    session->collected = NULL;
    for (size_t i = 0; i < problems.count; i++) {
        if (class_bit(problems.items[i]->class) & forbidden_classes) {
            fprintf(stderr, "a fault of stab: %s\n", problems.items[i]->message);
            abort();
        }
    }
}

static Entries entries_in(const Input *input) {
    return session_entries(fresh,
                           decode_source("input", input->bytes, input->size, FOLD_TYPOGRAPHY));
}

static void parse_one(void *entry) {
    parse_entry(*(const Span *)entry);
}

static void fuzz_syntax(void *input) {
    Entries entries = entries_in(input);
    for (Span entry; entries_next(&entries, &entry);)
        protect(parse_one, &entry);
}

static bool stays_inside(Span entry) {
    if (tokens_of(entry).next.kind != TOKEN_COLON)
        return true;
    const Command *command = command_of(ALL_COMMANDS, entry);
    return command && command->effect != EFFECT_OUTSIDE;
}

// An elaboration that the kernel rejects is an internal error.
static void fuzz_inference(void *input) {
    Session session = *fresh;
    Entries entries = entries_in(input);
    for (Span entry; entries_next(&entries, &entry);)
        if (stays_inside(entry))
            run_entry(&session, entry, class_bit(PROBLEM_INTERNAL));
}

// Whatever the reader accepts must become terms that have types.
static void run_encoding(const char *command, const Input *input) {
    FILE *file = fopen("input", "wb");
    if (!file || fwrite(input->bytes, 1, input->size, file) != input->size || fclose(file) != 0)
        abort();
    Session session = *fresh;
    run_entry(&session, source_whole(source_new(NULL, command)),
              class_bit(PROBLEM_INTERNAL) | class_bit(PROBLEM_TYPE) | class_bit(PROBLEM_MODAL));
}

static void fuzz_formula(void *input) {
    run_encoding(":qbf f input", input);
}

static void fuzz_machine(void *input) {
    run_encoding(":atm m input", input);
    run_encoding(":run input 01", input);
}

static void (*target)(void *);

static int run_target(const uint8_t *bytes, size_t size) {
    protect(target, &(Input){(const char *)bytes, size});
    return 0;
}

typedef struct {
    int count;
    char **words;
    int status;
} Invocation;

static void discard(void *context, Channel channel, const char *text) {
    (void)context;
    (void)channel;
    (void)text;
}

static void drive(void *argument) {
    enum { MILLISECONDS = 300, MEGABYTES = 64 };
    static const Host host = {.write = discard};
    Session *session = session_new(&host, ALL_COMMANDS);
    if (!session_start(session))
        abort();
    session->state.options.value[OPTION_TIMEOUT] = MILLISECONDS;
    session->state.options.value[OPTION_MAX_MEMORY] = MEGABYTES;
    fresh = session;
    Invocation *invocation = argument;
    invocation->status = LLVMFuzzerRunDriver(&invocation->count, &invocation->words, run_target);
}

int main(int count, char **words) {
    static const struct {
        const char *name;
        void (*run)(void *);
    } targets[] = {{"syntax", fuzz_syntax},
                   {"inference", fuzz_inference},
                   {"formula", fuzz_formula},
                   {"machine", fuzz_machine}};
    const char *name = getenv("STAB_FUZZ_TARGET");
    for (size_t i = 0; name && i < LENGTH(targets); i++)
        target = string_equal(name, targets[i].name) ? targets[i].run : target;
    if (!target) {
        fputs("STAB_FUZZ_TARGET must be syntax, inference, formula or machine\n", stderr);
        return EXIT_FAILURE;
    }
    memory_start();
    setlocale(LC_CTYPE, "C.UTF-8");
    Invocation invocation = {count, words, 0};
    stack_run_deep(drive, &invocation);
    return invocation.status;
}
