// Names for the parts of judgements that are too long for a page: M₁ for a term, T₁ for a type
// and Γ₁ for a context. Each is defined by way of earlier ones, so the definitions are short too.
#ifndef STAB_EXPORT_GLOSSARY_H
#define STAB_EXPORT_GLOSSARY_H

#include "print/names.h"

typedef struct Glossary Glossary;

// A part may take `longest` columns.
Glossary *glossary_new(Names *names, size_t longest);

const char *glossary_judgement(Glossary *glossary, const Derivation *derivation, bool shows_forall);

// Any text, by a name if it is too long.
const char *glossary_text(Glossary *glossary, const char *text);

// Adds `NAME = …` for each name in the text that has not been defined yet, and those it needs.
void glossary_define(Glossary *glossary, const char *text, Lines *definitions);

#endif
