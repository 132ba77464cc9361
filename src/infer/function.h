// Types a term as a function of data: one derivation that serves for every input.
#ifndef STAB_INFER_FUNCTION_H
#define STAB_INFER_FUNCTION_H

#include "base/text.h"
#include "infer/infer.h"

enum { FUNCTION_SAMPLES = 3 };

// An input for which each value that was tried gives a type, while no one type serves for all.
typedef struct {
    const Symbol *name; // NULL if the term gives it none
    size_t position;    // from 0
    const char *type;   // as it can be typed
} BlamedInput;

typedef struct {
    VECTOR(BlamedInput) blamed;
    size_t arity;
    const Refusal *refusal;    // of the term with types of data for its inputs; may be NULL
    const Refusal *as_written; // of the user's own judgement; NULL if that has some type
    // With inputs of that length and the next two. It is 0 unless each degree is above the last.
    size_t grows_from;
    uint32_t degrees[FUNCTION_SAMPLES];
} NotUniform;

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
            // The variables at the front of the term, if the last `unread` of them look like inputs
            // but only fit as a part of the result, as n does in \m n. m n.
            Lines variables;
            size_t unread;
            DataKind result;      // in that case
            const char *consumer; // the variable that fits only as the p of λp. p M N, or NULL
            // Of a function of other things: why its result cannot be that `result`. May be NULL.
            const Refusal *as_result;
        };
        NotUniform samples;
        const Refusal *refusal;
    };
} FunctionTyping;

// The context, if there is one, holds the first inputs. The ! in front of an input is inferred, and
// so is the index of a bare N or S.
FunctionTyping infer_function(const Scope *scope, const Judgement *judgement);

// Whether it reads as a function, and yet no one type was found for all its inputs of data.
bool function_lacks_single_type(const FunctionTyping *typing);

// Whether each input that the context or the signature declares as data still is that in the
// derivation. A change that puts a ! inside N is of no use, since no numeral has that type.
bool inputs_stay_data(const CoreJudgement *judgement, const Derivation *derivation);

// Whether the type is B, N[i], S[i] or a tuple of those.
bool type_is_data(const Type *type);

#endif
