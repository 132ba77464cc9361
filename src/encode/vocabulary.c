#include "encode/vocabulary.h"

#include <string.h>

static const struct {
    const char *spelling;
    const char *definition;
} words[WORD_COUNT] = {
    [WORD_N] = {"N", "type $N[i] = forall a. !^i (a -o a) -o a -o a"},
    [WORD_S] = {"S", "type $S[i] = forall a. !^i (B -o a -o a) -o a -o a"},
    [WORD_FST] = {"fst", "$fst : forall a b. a * b -o a = \\p. p (\\x y. x)"},
    [WORD_SND] = {"snd", "$snd : forall a b. a * b -o b = \\p. p (\\x y. y)"},
    [WORD_ADD] = {"add", "$add : {N}[i] -o {N}[j] -o {N}[max(i, j)+1] = \\n m s z. n s (m s z)"},
    [WORD_MUL] = {"mul", "$mul : {N}[i] -o !^i {N}[j] -o {N}[i+j] = \\n m s. n (m s)"},
    [WORD_LEN] = {"len", "$len : {S}[i] -o {N}[i] = \\c s. c (\\x y. s y)"},
};

const char *word_spelling(Word word) {
    return words[word].spelling;
}

static const char *use_word(Generator *generator, const char *spelling) {
    Word word = 0;
    while (!string_equal(words[word].spelling, spelling))
        word++;
    if (generator->is_standard[word])
        return spelling;
    if (!generator->is_copied[word])
        generate(generator, "%s", words[word].definition);
    generator->is_copied[word] = true;
    return string_format("%s_%s", generator->name, spelling);
}

void generate(Generator *generator, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *rest = string_format_list(format, arguments);
    va_end(arguments);
    Text entries = {0};
    while (*rest) {
        size_t plain = strcspn(rest, "${");
        text_add_bytes(&entries, rest, plain);
        rest += plain;
        if (*rest == '$') {
            text_format(&entries, "%s_", generator->name);
            rest++;
        } else if (*rest) {
            size_t length = strcspn(rest, "}");
            text_add(&entries, use_word(generator, string_slice(rest + 1, length - 1)));
            rest += length + 1;
        }
    }
    text_format(&generator->text, "%s\n", text_string(&entries));
}
