// Entries that define, and how what they define is shown.
#ifndef STAB_SESSION_DEFINITIONS_H
#define STAB_SESSION_DEFINITIONS_H

#include "session/output.h"

void enter_definition(Session *session, const Entry *entry);
void announce_definition(Session *session, const Change *change);

// `name : type`, `type name = …`, `proved …` or `answer name = …`
const char *change_headline(const View *view, const Change *change);
const char *abbreviation_headline(const View *view, Span source);

Json *change_json(const Change *change);

#endif
