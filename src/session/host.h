// What a session needs of the program around it: a terminal, a page or a test.
#ifndef STAB_SESSION_HOST_H
#define STAB_SESSION_HOST_H

#include "base/problem.h"
#include "base/watch.h"

#include <stddef.h>

typedef struct Session Session;
struct Tree;

typedef enum { CHANNEL_RESULTS, CHANNEL_ERRORS } Channel;

// A picture is a tree, a configuration or a plot that is drawn with characters.
typedef enum { PASSAGE_PLAIN, PASSAGE_PICTURE, PASSAGE_ADVICE } Passage;

// Each function is given the context. All but `write` may be NULL.
typedef struct {
    void *context;

    // Whole lines of UTF-8, with ANSI sequences if there is colour.
    void (*write)(void *context, Channel channel, const char *text);
    void (*flush)(void *context); // after each entry

    size_t (*width)(void *context); // of the results; 80 by default
    bool (*has_color)(void *context, Channel channel);

    // Asked many times a second, so it must be quick and not allocate. While it is true, entries
    // fail.
    bool (*interrupted)(void *context);
    void (*progress)(void *context, Progress progress);

    // Makes the call, and is false if that overflowed the stack. It is for a host that can catch an
    // overflow; any other runs the session within stack_run_deep.
    bool (*guard)(void *context, void (*body)(void *), void *argument);

    // Lets the user move in the tree, or without one in the session's run. False if it cannot.
    bool (*explore)(void *context, Session *session, struct Tree *tree);

    // The rows of the screen, and a pager for styled text that has more. 0 if there is no pager.
    size_t (*height)(void *context);
    void (*page)(void *context, Session *session, const char *text);

    // A student's progress, from one session to the next: empty at first, and written whole or not
    // at all. These two may fail.
    const char *(*recall)(void *context);
    void (*remember)(void *context, const char *text);
    // Keeps other copies of the program from changing the progress, until it is called with false.
    void (*hold_progress)(void *context, bool is_held);

    bool keeps_brackets; // around what is in focus, which otherwise go where there is colour

    // Is told of each error or warning that is written, for an editor to show in place.
    void (*mark)(void *context, const Problem *problem, const char *severity);

    // These three are for a host that draws and typesets for itself. It is told what the next text
    // written is, and of each entry that has succeeded. It shows the open lesson's screen, and runs
    // the examples there, in the place of the core.
    void (*announce)(void *context, Passage passage);
    void (*entered)(void *context, const Session *session, Span entry);
    void (*show_screen)(void *context);
} Host;

#endif
