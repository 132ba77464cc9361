// Reading the arguments of commands. Each of these fails with a clear problem on bad input.
#ifndef STAB_SESSION_ARGUMENTS_H
#define STAB_SESSION_ARGUMENTS_H

#include "infer/function.h"
#include "kernel/derived.h"
#include "machine/certificate.h"
#include "session/session.h"
#include "syntax/tokens.h"

// It needs no type, so a command that works on any term starts from this.
const CoreJudgement *expand_judgement(const Session *session, const Judgement *judgement);
const Derivation *derive_core(const Session *session, const CoreJudgement *core);

// A term or a judgement. Fails if it has no type.
const Derivation *argument_derivation(const Session *session, Span argument);

// A judgement, as the one goal of a new proof.
Proof *argument_proof(const Session *session, Span argument);

// A closed term of type B.
const Derivation *argument_program(const Session *session, Span argument);
void require_program(const Session *session, const Derivation *derivation, Span place);

// A function of data, or a judgement whose context is its inputs.
const Certificate *certify_function(const Session *session, const Judgement *function, Span place);
const Certificate *certify_typing(const Session *session, const FunctionTyping *typing, Span place);

// The argument without a closing comment.
Span argument_words(Span argument);

// Digits, which commas or underscores may group.
const char *argument_digits(Span word, const char *what);
uint64_t argument_number(Span word, const char *what); // saturating

Natural argument_steps(Span word, const char *what); // a number, or a power such as 2^99
uint64_t argument_r(Span word);                      // that a weight is taken at

void argument_end(Span rest);

#endif
