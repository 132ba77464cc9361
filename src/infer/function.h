// Types a term as a function of data: one derivation that serves for every input.
#ifndef STAB_INFER_FUNCTION_H
#define STAB_INFER_FUNCTION_H

#include "infer/infer.h"

enum { FUNCTION_SAMPLES = 3 };

typedef struct {
    enum {
        FUNCTION_OF_DATA,
        FUNCTION_OF_OTHERS,   // it has a type, but no such type
        FUNCTION_NOT_UNIFORM, // each sample of input gives it a type of its own
        FUNCTION_REFUSED,
    } verdict;
    union {
        struct {
            const CoreJudgement *judgement; // closed, and annotated with its type
            const Derivation *derivation;
            bool is_second_guess; // an input without a type did not fit N, and has another
        };
        struct {
            DataKind kind;                      // of the first input that is no boolean
            uint32_t degrees[FUNCTION_SAMPLES]; // on inputs of length 1, 2, …
        } samples;
        const Refusal *refusal;
    };
} FunctionTyping;

// The context, if there is one, holds the first inputs. The ! in front of an input is inferred, and
// so is the index of a bare N or S.
FunctionTyping infer_function(const Scope *scope, const Judgement *judgement);

#endif
