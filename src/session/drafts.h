// Drafts: definitions that failed, and are kept as they were written. Such a definition may be the
// right answer to an exercise: a term with no type, an open term, or a word such as PSPACE. Claims
// can use a draft and :save writes it, but no other entry sees it.
#ifndef STAB_SESSION_DRAFTS_H
#define STAB_SESSION_DRAFTS_H

#include "session/session.h"

// The command :answer. It defines the name if it can, and otherwise keeps a draft with no error.
void drafts_enter_answer(Session *session, Span definition);

// Keeps the draft of any entry that has failed, if it is a definition. True if the open exercise
// asks for such an answer, so that the failure is no error.
bool drafts_take_failure(Session *session, Span entry, const Problem *problem);

bool drafts_are_asked_for(const Session *session, const Symbol *name);

// Points to :answer where the entry looks like one, and explains a name that is only a draft.
void drafts_hint(const Session *session, Problem *problem, Span entry);

// Goes back to the environment before an entry. The definitions that have failed since are no step
// for :undo, so they are read again there.
void drafts_keep_past_undo(Session *session, const Undo *undo);

bool draft_is_malformed(const Draft *draft); // it is no term, no word and no number
bool entry_has_signature(Span entry);        // of a definition

// The complaint about a definition that goes on with another, as `steps = 18, deg = 0` does; or
// NULL.
const Problem *entry_second_definition(Span entry);

// Whether the text starts with a comment as C, Lisp or TeX would write it.
bool starts_foreign_comment(const char *text);

// What follows the = of a definition, as far as a remark or the end of that line.
const char *answer_text(Span definition);

// The word that such a text gives, as `in P` and `P, because nothing is shared` give P.
const char *answer_word(const char *text);

// The number that such a text is, as in `8`, `1,024.`, `(0)` or `13 steps`; or NULL.
Natural answer_number(const char *text);

#endif
