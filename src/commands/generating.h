// What is generated is text, which then takes the path of any other entry: it is inferred, checked
// by the kernel, and saved.
#ifndef STAB_COMMANDS_GENERATING_H
#define STAB_COMMANDS_GENERATING_H

#include "encode/vocabulary.h"
#include "session/session.h"

Generator generator_named(const Session *session, const char *name);

// Takes NAME off the argument, which must then hold `wanted`.
Generator generator_for(const Session *session, Span *argument, const char *wanted);

// All of it is defined, or none.
void define_generated(Session *session, const Generator *generator, const char *command,
                      Span place);

// Of the generator's name. Nothing stays defined.
const Derivation *derive_generated(Session *session, const Generator *generator,
                                   const char *command, Span place);

#endif
