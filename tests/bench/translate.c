#include "bench/bench.h"

#include "base/text.h"

typedef struct {
    const char *booleans[2];
    const char *variable; // these formats take a level
    const char *lambda;
    const char *apply[3]; // before, between and after
    const char *delay[2]; // around an argument that is no variable
    const char *conditional[4];
} Language;

static void write_term(Text *text, const Language *language, const Term *term, uint32_t depth) {
    term = term_unfold(term);
    if (term->kind == TERM_BOOLEAN) {
        text_add(text, language->booleans[term->boolean]);
    } else if (term->kind == TERM_BOUND) {
        text_format(text, language->variable, depth - 1 - term->index);
    } else if (term->kind == TERM_LAMBDA) {
        text_format(text, language->lambda, depth);
        write_term(text, language, term->lambda.body, depth + 1);
        text_add(text, "))");
    } else if (term->kind == TERM_APPLY) {
        const Term *argument = term->apply.argument;
        text_add(text, language->apply[0]);
        write_term(text, language, term->apply.function, depth);
        text_add(text, language->apply[1]);
        if (argument->kind == TERM_BOUND) {
            text_format(text, "v%u", depth - 1 - argument->index);
        } else {
            text_add(text, language->delay[0]);
            write_term(text, language, argument, depth);
            text_add(text, language->delay[1]);
        }
        text_add(text, language->apply[2]);
    } else {
        for (unsigned i = 0; i < 3; i++) {
            text_add(text, language->conditional[i]);
            write_term(text, language, term_part(term, i), depth);
        }
        text_add(text, language->conditional[3]);
    }
}

static const char *written(const Language *language, const Term *program) {
    Text text = {0};
    write_term(&text, language, program, 0);
    return text_string(&text);
}

const char *as_scheme(const Term *program) {
    static const Language scheme = {{"#t", "#f"},
                                    "(v%u)",
                                    "(lambda (v%u) (begin ",
                                    {"(", " ", ")"},
                                    {"(lambda () ", ")"},
                                    {"(if ", " ", " ", ")"}};
    return string_format("(display (if %s 0 1))\n", written(&scheme, program));
}

// Haskell cannot infer higher-rank types, so a term that needs them is coerced, at no cost in the
// run.
const char *as_haskell(const Term *program, bool is_simply_typed) {
    static const Language typed = {{"True", "False"}, "v%u",    "(\\v%u -> (",
                                   {"(", " ", ")"},   {"", ""}, {"(if ", " then ", " else ", ")"}};
    static const Language coerced = {
        {"(any' True)", "(any' False)"}, "v%u",    "(function (\\v%u -> ",
        {"(apply ", " ", ")"},           {"", ""}, {"(if unsafeCoerce ", " then ", " else ", ")"}};
    if (is_simply_typed)
        return string_format("main :: IO ()\nmain = putStr (if %s then \"0\" else \"1\")\n",
                             written(&typed, program));
    return string_format(
        "import GHC.Exts (Any)\nimport Unsafe.Coerce\n"
        "any' :: Bool -> Any\nany' = unsafeCoerce\n"
        "function :: (Any -> Any) -> Any\nfunction = unsafeCoerce\n"
        "apply :: Any -> Any -> Any\napply = unsafeCoerce\n"
        "main :: IO ()\nmain = putStr (if unsafeCoerce %s then \"0\" else \"1\")\n",
        written(&coerced, program));
}
