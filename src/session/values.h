// A term typed alone: a program is evaluated, and any other term is normalised.
#ifndef STAB_SESSION_VALUES_H
#define STAB_SESSION_VALUES_H

#include "session/session.h"

void enter_term(Session *session, const Judgement *judgement);

void show_evaluation(Session *session, const Derivation *derivation);
void show_normal_form(Session *session, const Derivation *derivation);

#endif
