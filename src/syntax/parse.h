// The parsers. Each fails with a syntax problem at the first token that does not fit.
#ifndef STAB_SYNTAX_PARSE_H
#define STAB_SYNTAX_PARSE_H

#include "syntax/tokens.h"

const TypeExpr *parse_type(Tokens *tokens);
const TypeExpr *parse_type_operand(Tokens *tokens); // what may follow @

const Expr *parse_term(Tokens *tokens);
Judgement parse_judgement(Tokens *tokens);

// These two take all of the span.
Judgement parse_whole_judgement(Span span);
Entry parse_entry(Span span);

#endif
