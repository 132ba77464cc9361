// Generated text uses a few names of the prelude. Where one is missing or has been redefined, the
// text defines a copy of its own, so that it means the same in any environment.
#ifndef STAB_ENCODE_VOCABULARY_H
#define STAB_ENCODE_VOCABULARY_H

#include "base/symbol.h"
#include "base/table.h"
#include "base/text.h"

typedef enum { WORD_N, WORD_S, WORD_FST, WORD_SND, WORD_ADD, WORD_MUL, WORD_LEN, WORD_COUNT } Word;

typedef struct {
    const char *name; // being defined; its parts are called NAME_part
    bool is_standard[WORD_COUNT];
    bool is_copied[WORD_COUNT];
    Text text; // the entries so far
} Generator;

const char *word_spelling(Word word);

static inline bool word_is_type(Word word) {
    return word == WORD_N || word == WORD_S;
}

// Adds entries. In them $ stands for NAME_, and {add} for the word add.
void generate(Generator *generator, const char *format, ...) PRINTF_LIKE(2);

#endif
