#include "support/programs.h"

#include "base/limit.h"
#include "base/memory.h"
#include "base/text.h"
#include "support/generate.h"

#include <string.h>

// A sort is a letter: Boolean, Numeral, String, a Function on booleans, the Identity, a Pair N * B,
// a Test of a numeral, and a Map on numerals.
static const char SORTS[] = "BNSFIPTM";

// In a form, %N is a part of sort N. &N binds a variable of that sort for the rest of its
// brackets, and
// $N is a variable in scope. {A|B} is `A and B`, in either order.
static const char *const FORMS[][22] = {
    {"0",
     "1",
     "$B",
     "(%F %B)",
     "(%T %N)",
     "($N %F %B)",
     "($N %I %F %B)",
     "(is_zero $N)",
     "{%B|%B}",
     "{%B|{%B|%B}}",
     "(let %P be &N, &B in %B)",
     "((\\&N. %B) %N)",
     "(%S conj %B)",
     "($I %B)",
     "((\\&I. %B) %I)",
     "((\\&T. %B) %T)",
     "(fst ($N %I <%B, 1>))",
     "(id @B %B)",
     "(is_zero ($I %N))",
     "(fst ($I <%B, 0>))",
     "((\\&I. {($I %B)|(%T ($I %N))}) (\\x. x))",
     "((\\t. t %F (t id id %B)) #2)"},
    {"#0", "#2", "$N", "$N", "(suc %N)", "(%M %N)", "(len %S)", "(fst %P)", "($I %N)",
     "(\\s z. s z)", "(add %N %N)"},
    {"\"01\"", "$S", "(complement %S)", "(\\c z. c 0 z)"},
    {"not", "id", "$F", "(\\&B. %B)", "(%N %F)", "(%F o %F)"},
    {"id", "(\\x. x)", "$I", "(%N id)"},
    {"<#1, 0>", "<%N, %B>", "(pair %N %B)", "$P", "(swap <%B, %N>)"},
    {"is_zero", "even", "$T", "(\\&N. %B)", "(\\n. n not 0)", "(%T o %M)"},
    {"suc", "id", "$M", "(\\&N. %N)", "(\\n s z. s (n s z))", "(\\n s. n s)"},
};

typedef struct Bound {
    char sort;
    unsigned number;
    const struct Bound *outer;
} Bound;

typedef struct {
    Random shape; // the same for every way
    Random whim;
    Way way;
    unsigned names;
    unsigned outermost_used; // the lowest number of a variable in the part so far
    Text definitions;
} Writer;

static bool varies(Writer *writer, Way way) {
    return writer->way == way && random_below(&writer->whim, 2);
}

static bool seldom_varies(Writer *writer, Way way) {
    bool first = varies(writer, way);
    return first && varies(writer, way);
}

static const char *part(Writer *writer, char sort, const Bound *scope, unsigned fuel);

static const char *either_order(Writer *writer, Way way, const char *format, const char *a,
                                const char *b) {
    bool swaps = varies(writer, way);
    return string_format(format, swaps ? b : a, swaps ? a : b);
}

static const Bound *variable_of(Writer *writer, char sort, const Bound *scope) {
    const Bound *found = NULL;
    for (unsigned seen = 0; scope; scope = scope->outer)
        if (scope->sort == sort && !random_below(&writer->shape, ++seen))
            found = scope;
    return found;
}

static const char *fill(Writer *writer, const char **form, const Bound *scope, unsigned fuel) {
    Text text = {0};
    for (char c; (c = **form) && c != '|' && c != '}' && c != ')';) {
        ++*form;
        if (c == '%') {
            text_add(&text, part(writer, *(*form)++, scope, fuel - 1));
        } else if (c == '&') {
            scope = MAKE(Bound, *(*form)++, ++writer->names, scope);
            text_format(&text, "v%u", scope->number);
        } else if (c == '$') {
            const Bound *variable = variable_of(writer, *(*form)++, scope);
            writer->outermost_used = MIN(writer->outermost_used, variable->number);
            text_format(&text, "v%u", variable->number);
        } else if (c == '(') {
            text_format(&text, "(%s)", fill(writer, form, scope, fuel));
            ++*form;
        } else if (c == '{') {
            const char *sides[2];
            for (int i = 0; i < 2; i++, ++*form)
                sides[i] = fill(writer, form, scope, fuel);
            text_add(&text,
                     either_order(writer, WAY_USES_REORDERED, "(%s and %s)", sides[0], sides[1]));
        } else {
            text_add_byte(&text, c);
        }
    }
    return text_string(&text);
}

static const char *pick_form(Writer *writer, char sort, const Bound *scope, unsigned fuel) {
    for (;;) {
        const char *form =
            FORMS[strchr(SORTS, sort) - SORTS][random_below(&writer->shape, LENGTH(FORMS[0]))];
        const char *use = form ? strchr(form, '$') : NULL;
        bool is_constant = form && !use && !strchr(form, '%');
        if (form && (fuel || !strchr(form, '%')) && (!use || variable_of(writer, use[1], scope)) &&
            (!is_constant || !random_below(&writer->shape, 2 + fuel)))
            return form;
    }
}

static const char *rewritten(Writer *writer, char sort, const char *text, bool is_closed) {
    static const char *const helpers[] = {"(id %s)", "(fst (pair %s 0))", "(snd <0, %s>)",
                                          "((\\f x. f x) id %s)"};
    if (is_closed && *text == '(' && varies(writer, WAY_PARTS_NAMED)) {
        size_t number = writer->definitions.length;
        text_format(&writer->definitions, "d%zu = %s\n", number, text);
        return string_format("d%zu", number);
    }
    if (sort != 'B' && seldom_varies(writer, WAY_ETA_EXPANDED))
        return string_format("(\\e. %s e)", text);
    if (seldom_varies(writer, WAY_THROUGH_HELPERS))
        return string_format(helpers[random_below(&writer->whim, LENGTH(helpers))], text);
    return text;
}

static const char *part(Writer *writer, char sort, const Bound *scope, unsigned fuel) {
    unsigned used_before = writer->outermost_used;
    unsigned names_before = writer->names;
    writer->outermost_used = UINT32_MAX;
    const char *text;
    if (fuel && !random_below(&writer->shape, 8)) {
        const char *test = part(writer, 'B', scope, fuel / 2);
        const char *first = part(writer, sort, scope, fuel - 1);
        text = string_format("(if %s %s)", test,
                             either_order(writer, WAY_BRANCHES_SWAPPED, "then %s else %s", first,
                                          part(writer, sort, scope, fuel - 1)));
    } else {
        const char *form = pick_form(writer, sort, scope, fuel);
        text = fill(writer, &form, scope, fuel);
    }
    text = rewritten(writer, sort, text, writer->outermost_used > names_before);
    writer->outermost_used = MIN(writer->outermost_used, used_before);
    return text;
}

Program random_polymorphic_program(uint64_t seed, Way way) {
    static const char *const wholes[] = {
        "\\&N. %B",    "\\&N. {%B|%B}", "\\&N &S. %N", "\\&N &T. %B",
        "\\&P &B. %T", "\\&N &M. %P",   "%B",          "\\&N. %P : !^_ N[_] -o N[_] * B"};
    Writer writer = {{seed}, {~seed}, .way = way};
    const char *form = wholes[random_below(&writer.shape, LENGTH(wholes))];
    const char *judgement = fill(&writer, &form, NULL, 3 + random_below(&writer.shape, 3));
    return (Program){text_string(&writer.definitions), judgement};
}
