// Names for the parts of judgements that are too long for a page: M₁ for a term, T₁ for a type
// and Γ₁ for a context. Each is defined by way of earlier ones, so the definitions are short too.
#ifndef STAB_EXPORT_GLOSSARY_H
#define STAB_EXPORT_GLOSSARY_H

#include "print/names.h"

typedef struct Glossary Glossary;

// A type or a context may take `longest` columns, and a term `longest_term`.
Glossary *glossary_new(Names *names, size_t longest, size_t longest_term);

const char *glossary_judgement(Glossary *glossary, const Derivation *derivation, bool shows_forall);

// The same for a judgement that is only text, such as a goal.
const char *glossary_sequent(Glossary *glossary, const char *text);

// Any text, by a name if it is too long.
const char *glossary_text(Glossary *glossary, const char *text);

// Adds `NAME = …` for each name in the text that has not been defined yet, and those it needs.
void glossary_define(Glossary *glossary, const char *text, Lines *definitions);

// Takes in the `NAME = …` of the contexts of a computation, each after those that it extends.
void glossary_learn(Glossary *glossary, Lines definitions);

// The definitions for a text that stands alone, as on a slide. They are complete and few, because
// a part is written out, and if need be cut, rather than defined through a long chain.
Lines glossary_for(Glossary *glossary, const char *text);

#endif
