// Words why a term is no function of data.
#ifndef STAB_EXPLAIN_NO_FUNCTION_H
#define STAB_EXPLAIN_NO_FUNCTION_H

#include "base/problem.h"
#include "infer/function.h"
#include "print/view.h"

const Problem *word_no_function(View view, const FunctionTyping *typing, Span place);

#endif
