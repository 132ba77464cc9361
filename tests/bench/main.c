#include "bench/bench.h"

#include "base/limit.h"
#include "base/memory.h"
#include "base/stack.h"
#include "base/text.h"
#include "commands/commands.h"

#include <fcntl.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

static double seconds_of(struct timeval time) {
    return (double)time.tv_sec + (double)time.tv_usec / 1e6;
}

static Timing time_once(const char *const words[]) {
    enum { NOT_STARTED = 127, SECONDS_ALLOWED = 120 };
    fflush(stdout);
    pid_t child = fork();
    if (child == 0) {
        dup2(open("output.txt", O_WRONLY | O_CREAT | O_TRUNC, 0666), STDOUT_FILENO);
        dup2(open("/dev/null", O_RDONLY), STDIN_FILENO);
        alarm(SECONDS_ALLOWED);
        execvp(words[0], (char *const *)words);
        _exit(NOT_STARTED);
    }
    int status = 1;
    struct rusage usage = {0};
    if (child < 0 || wait4(child, &status, 0, &usage) < 0 || status != 0)
        return (Timing){NAN, NAN};
    return (Timing){seconds_of(usage.ru_utime) + seconds_of(usage.ru_stime),
                    (double)usage.ru_maxrss / 1024};
}

Timing time_command(int runs, const char *const words[]) {
    Timing best = time_once(words);
    while (--runs) {
        Timing timing = time_once(words);
        best = timing.seconds < best.seconds ? timing : best;
    }
    return best;
}

bool is_installed(const char *program) {
    for (const char *path = getenv("PATH"); path && *path;) {
        size_t length = strcspn(path, ":");
        if (access(string_format("%.*s/%s", (int)length, path, program), X_OK) == 0)
            return true;
        path += length + (path[length] == ':');
    }
    return false;
}

static void write_errors(void *context, Channel channel, const char *text) {
    (void)context;
    if (channel == CHANNEL_ERRORS)
        fputs(text, stderr);
}

Session *quiet_session(void) {
    static const Host host = {.write = write_errors};
    Session *session = session_new(&host, ALL_COMMANDS);
    session_start(session);
    return session;
}

static void run(void *argument) {
    char *const *words = argument;
    if (string_equal(words[1], "--search")) {
        search_in_vain(words[2]);
        return;
    }
    const char *only = words[2];
    if (!only || string_equal(only, "scaling"))
        bench_scaling((Programs){words[1], words[0]});
    if (!only || string_equal(only, "bounds"))
        bench_sharpness();
    if (!only || string_equal(only, "peers"))
        bench_peers(words[1]);
    if (!only || string_equal(only, "formulas"))
        bench_formulas(words[1]);
}

int main(int count, char **words) {
    if (count != 2 && count != 3) {
        fputs("Usage: benchmark PATH-OF-STAB [scaling|bounds|peers|formulas]\n", stderr);
        return EXIT_FAILURE;
    }
    memory_start();
    stack_run_deep(run, words);
    return EXIT_SUCCESS;
}
