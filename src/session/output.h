// Where results and errors go, and in which form.
#ifndef STAB_SESSION_OUTPUT_H
#define STAB_SESSION_OUTPUT_H

#include "export/results.h"
#include "session/session.h"

View session_view(const Session *session);

// The same, with terms cut sooner, for a display that holds many.
View session_view_for_many(const Session *session, size_t how_many);
enum { JUDGEMENTS_TO_A_CUT = 4 };

// Styled lines, each ended by \n. With --json they become one object of kind "message".
void show(Session *session, const char *lines);

// A sentence, wrapped to the width.
void say(Session *session, const char *format, ...) PRINTF_LIKE(2);

// A hint about what to do next, which JSON leaves out.
void advise(Session *session, const char *format, ...) PRINTF_LIKE(2);

// Shows lines in which a term may be cut. At the end of the entry, explain_cuts says how to see the
// rest.
void show_terms(Session *session, const char *lines);
void show_picture(Session *session,
                  const char *lines); // the same, of the current tree, run or plot
void explain_cuts(Session *session);

void emit(Session *session, const Json *object);

// Counts as a failed entry, unless it is an interruption. This never fails itself.
void report(Session *session, const Problem *problem);
void warn(Session *session, const Problem *problem);

// A change has covered this one. The warning says so, and how to uncover it.
void warn_of_covered(Session *session, const Change *covered, const char *by_what, Span place);

// False while an entry is run only for its effect or its text, as a lesson's example may be.
bool session_is_watched(const Session *session);

// Around what the user has typed. If its output is taller than the screen, :explore is offered.
void printout_begin(Session *session);
void printout_end(Session *session);

void output_flush(Session *session);

#endif
