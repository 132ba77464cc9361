// Checks claims, which :assert, lessons and grading share.
#ifndef STAB_COURSE_CLAIMS_H
#define STAB_COURSE_CLAIMS_H

#include "course/claim.h"
#include "session/session.h"

#define CLAIM_FAILS "the assertion fails"

// Fails unless the claim holds. The problem's details give the claim, the smallest input at which
// it fails, and what was expected and found.
void claim_check(const Session *session, Span text);

// Fails if the claim could not hold, whatever its undefined names came to mean, or if it passes a
// limit without them. True if it holds as it is.
bool claim_vet(const Session *session, Span text);

#endif
