// Claims about terms, which :assert, lessons and grading share.
#ifndef STAB_COURSE_CLAIMS_H
#define STAB_COURSE_CLAIMS_H

#include "session/session.h"

// Fails unless the claim holds, and then says what was expected and what was found.
void claim_check(Session *session, Span claim);

#endif
