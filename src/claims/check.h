// Checks claims, which :assert, lessons and grading share.
#ifndef STAB_CLAIMS_CHECK_H
#define STAB_CLAIMS_CHECK_H

#include "claims/claim.h"
#include "session/session.h"

#define ASSERTION_FAILS "the assertion fails"

// Fails unless the claim holds. The problem's message starts with `verdict`, and its details give
// the claim, the smallest input at which it fails, and what was expected and found.
void claim_check(const Session *session, Span text, const char *verdict);

// That failure in words which name the student's answer, and not what it should have been.
Problem *claim_failure_in_secret(const Problem *failure, Span claim, const Table *answers);

// Fails if the claim could not hold, whatever its undefined names came to mean, or if it passes a
// limit without them. True if it holds as it is. A type that it lacks is added to the list.
bool claim_vet(const Session *session, Span text, Problems *missing_types);

#endif
