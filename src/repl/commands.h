// The table of commands. It drives dispatch, :help and completion, and the manual is checked
// against it.
#ifndef STAB_REPL_COMMANDS_H
#define STAB_REPL_COMMANDS_H

#include "repl/session.h"
#include "syntax/tree.h"

// What a command takes, which decides how far its entry reaches and what completes it.
typedef enum {
    TAKES_NOTHING,
    TAKES_TERM,
    TAKES_WORDS,
    TAKES_NAME,
    TAKES_FILE,
    TAKES_OPTION,
    TAKES_TOPIC
} Takes;

typedef void CommandFunction(Session *session, Span argument);

typedef struct {
    const char *name;
    const char *group;
    CommandFunction *run;
    Takes takes;
    const char *argument; // in [ ] if it may be left out
    const char *summary;
    const char *details;
    const char *example; // entries that run as they are, one a line
} Command;

extern const Command COMMANDS[];
extern const size_t COMMAND_COUNT;

// By its name, its letter or a unique prefix; else NULL.
const Command *command_find(const char *name);

_Noreturn void command_unknown(Name name);
void command_run(Session *session, const Entry *entry);
bool command_takes_term(Span line);

// What an empty line means in a lesson, when it repeats no other move; NULL for nothing.
const char *lesson_move(const Session *session);

// Entries that are no command.
void enter_term(Session *session, const Judgement *judgement);
void enter_definition(Session *session, const Entry *entry);
void announce_definition(Session *session, const Change *change);

CommandFunction command_load, command_reload, command_save, command_list, command_info,
    command_undo, command_forget;
CommandFunction command_set, command_help, command_quit;
CommandFunction command_type, command_derive;
CommandFunction command_step, command_next, command_back, command_goto, command_break,
    command_continue, command_trace, command_eval;
CommandFunction command_bigstep, command_reduce, command_pick, command_normalize, command_systemf;
CommandFunction command_focus, command_parent, command_unfold, command_why, command_explore,
    command_export;
CommandFunction command_bounds, command_space, command_growth;
CommandFunction command_prove, command_by, command_goal, command_qed, command_assert;
CommandFunction command_lesson, command_check, command_hint, command_exercise, command_given;
CommandFunction command_poly, command_qbf, command_atm;

#endif
