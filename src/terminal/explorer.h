// The full-screen explorer. Each leaves the session at the node or the step where the user left.
#ifndef STAB_TERMINAL_EXPLORER_H
#define STAB_TERMINAL_EXPLORER_H

#include "session/session.h"

void explore_tree(Session *session, Tree *tree);
void explore_run(Session *session);
void explore_text(Session *session, const char *text);

#endif
