// Whatever is printed as a term or a type reads back as the same.
#include "base/memory.h"
#include "infer/infer.h"
#include "print/term.h"
#include "print/type.h"
#include "support/generate.h"
#include "support/harness.h"
#include "syntax/parse.h"
#include "unit/suites.h"

static const CoreJudgement *read_back_in(const Scope *scope, const char *text) {
    Judgement judgement = parse_whole_judgement(source_whole(source_new(NULL, style_plain(text))));
    return core_expand(scope, &judgement, (Extras){0});
}

static const char *any(Random *random, const char *const choices[], size_t count) {
    return choices[random_below(random, (uint32_t)count)];
}

// Every name is bound outside, and many are bound again inside.
static const char *random_text(Random *random, unsigned depth) {
    static const char *const names[] = {"x", "y", "z", "p", "t", "x1", "x_1", "α", "alpha", "not"};
    static const char *const closed[] = {"0", "#0", "#2", "\"\"", "\"01\"", "id", "old"};
    if (!depth)
        return random_below(random, 3) ? any(random, names, LENGTH(names))
                                       : any(random, closed, LENGTH(closed));
    const char *m = random_text(random, depth - 1);
    const char *n = random_text(random, random_below(random, depth));
    const char *x = any(random, names, LENGTH(names));
    const char *y = any(random, names, LENGTH(names));
    const char *forms[] = {string_format("(%s %s)", m, n),
                           string_format("(%s %s)", n, m),
                           string_format("(\\%s. %s)", x, m),
                           string_format("<%s, %s>", n, m),
                           string_format("(%s o %s)", m, n),
                           string_format("(%s and %s)", m, n),
                           string_format("(if %s then %s else %s)", m, n, x),
                           string_format("(let %s be %s, %s in %s)", m, x, y, n),
                           string_format("(let %s be %s, t, %s in %s)", n, x, y, m),
                           string_format("((\\%s. %s) %s)", x, m, n)};
    return any(random, forms, LENGTH(forms));
}

// Substitution makes terms that capture under their written names, and breaks up sugar.
static const Term *with_redexes_reduced(const Term *term) {
    const Term *parts[3];
    for (unsigned i = 0; i < term_part_count(term); i++)
        parts[i] = with_redexes_reduced(term_part(term, i));
    term = term->kind == TERM_DEFINED ? term : term_with_parts(term, parts);
    return term->kind == TERM_APPLY && term_is_beta_redex(term) && term->size < 60
               ? term_substitute(term_part(parts[0], 0), parts[1])
               : term;
}

START_TEST(terms_read_back) {
    Session *session = test_session();
    text_of(session, "old = \\x. not x");
    Scope before = session->state.environment->scope;
    text_of(session, "old = 0\nx1 = 1");
    const Scope *scope = &session->state.environment->scope;
    const View views[] = {VIEW_BARE, {.scope = scope}, {.unicode = true, .scope = scope}};
    Random random = {4};
    for (int i = 0; i < 3000; i++) {
        const Term *term = core_erase(read_back_in(
            &before, string_format("\\x y z p t x1 x_1 α alpha. %s", random_text(&random, 4))));
        term = i % 2 ? with_redexes_reduced(term) : term;
        for (size_t j = 0; j < LENGTH(views); j++) {
            const char *text = render_term(names_new(views[j]), term);
            REQUIRE(term_equal(term, core_erase(read_back_in(scope, text))), "%s was printed as %s",
                    bare_text(term), style_plain(text));
        }
    }
}
END_TEST

static const char *random_type_text(Random *random, unsigned depth) {
    static const char *const atoms[] = {"B",    "B",    "a",   "b",          "α", "N",
                                        "N[2]", "S[3]", "B^3", "Pair[2, 5]", "c"};
    static const char *const bangs[] = {"", "", "!", "!!", "!^7 "};
    if (!depth)
        return any(random, atoms, LENGTH(atoms));
    const char *left = string_format("%s%s", any(random, bangs, LENGTH(bangs)),
                                     random_type_text(random, random_below(random, depth)));
    const char *right = random_type_text(random, depth - 1);
    const char *forms[] = {
        string_format("(%s -o %s)", left, right),
        string_format("(%s * %s%s)", left, any(random, bangs, LENGTH(bangs)), right),
        string_format("(forall a. %s)", right), string_format("(forall b. %s -o %s)", left, right)};
    return any(random, forms, LENGTH(forms));
}

static Modal type_in_text(const Scope *scope, const char *text) {
    Inference inference = infer_judgement(read_back_in(scope, string_format("x : %s |- 0", text)));
    return context_at(derivation_step(inference.derivation)->context, 0)->type;
}

START_TEST(types_read_back) {
    Session *session = test_session();
    text_of(session, "type Pair[i, j] = N[i] * S[j+1]\ntype c = B -o B");
    const Scope *scope = &session->state.environment->scope;
    const View views[] = {VIEW_BARE, {.scope = scope}, {.unicode = true, .scope = scope}};
    Random random = {5};
    for (int i = 0; i < 1000; i++) {
        const char *written = string_format("!(forall a b α. %s)", random_type_text(&random, 4));
        Modal type = type_in_text(scope, written);
        for (size_t j = 0; j < LENGTH(views); j++) {
            const char *text = render_type(names_new(views[j]), type);
            REQUIRE(modal_equal(type, type_in_text(scope, text)), "%s was printed as %s", written,
                    style_plain(text));
            text = render_written_type(
                &views[j], read_back_in(scope, string_format("0 : %s", written))->root->typed.type);
            REQUIRE(modal_equal(type, type_in_text(scope, text)), "%s was respelt as %s", written,
                    style_plain(text));
        }
    }
}
END_TEST

START_TEST(no_line_is_wider_than_the_view) {
    Session *session = test_session();
    const char *entries = ":derive add #2 (len \"0101\")\n:step #9 (\\x. if x then x else x) "
                          "0\n:next 40\n:help\n:help step\n:list\n:set\n"
                          "mul #3 #3 #2\n\\f a b c d e g h. f a b c d e g h\nf : B -o B * B = "
                          "\\something_long. <something_long, something_long>";
    for (size_t width = 40; width <= 120; width += 20) {
        session->state.options.value[OPTION_WIDTH] = width;
        Span rest = source_whole(source_new(NULL, text_of(session, entries)));
        for (Span line; span_next_line(&rest, &line);)
            REQUIRE(style_width(span_text(line)) <= width, "wider than %zu: %s", width,
                    span_text(line));
    }
}
END_TEST

void add_printing_tests(TCase *tests) {
    tcase_add_test(tests, terms_read_back);
    tcase_add_test(tests, types_read_back);
    tcase_add_test(tests, no_line_is_wider_than_the_view);
}
