// The names under which variables are shown. Within one display, different variables that can
// meet have different names.
#ifndef STAB_PRINT_NAMES_H
#define STAB_PRINT_NAMES_H

#include "base/table.h"
#include "print/view.h"

// Zeroed apart from the view, it has named nothing yet.
typedef struct {
    View view;
    Table name_of;     // variable or type variable → Symbol
    Table taken;       // the names of term variables
    Table types_taken; // the names of type variables

    Table next_suffix; // by base name
    size_t next_letter;
} Names;

// Names every variable of a derivation, so that each keeps its name from node to node.
Names *names_for_derivation(View view, const Derivation *derivation);
Names *names_new(View view);

const Symbol *names_free(Names *names, const Variable *variable);
const Symbol *names_type_variable(Names *names, const TypeVariable *variable);

// The name that a binder has been given, or else would like.
const Symbol *names_preferred(const Names *names, const Variable *variable);

// With a closing _12 as a subscript, where the view has them.
const char *names_spell(const View *view, const char *name);

// Whether the name of a definition still means it.
bool names_definition_is_visible(const View *view, const Variable *name);

#endif
