// What the exports hold. tests/latex.sh and tests/pages.sh open them with the real tools.
#include "export/latex_parts.h"
#include "export/sheets.h"
#include "session/files.h"
#include "session/output.h"
#include "session/writing.h"
#include "support/checker.h"
#include "unit/suites.h"

#include <string.h>

static json_t *exported_json(Session *session, const char *entries) {
    text_of(session, string_format("%s\n:export out.json", entries));

    return json_loads(file_read("out.json", NOWHERE)->text, 0, NULL);
}

START_TEST(json_files_hold_what_the_commands_give) {
    enter_scratch_folder();
    Session *session = test_session();
    ck_assert_ptr_null(check_derivation(exported_json(session, ":derive mul #2 (suc #1)")));
    json_t *part = exported_json(session, ":focus 1.2.1^3");
    ck_assert_ptr_null(check_derivation(part));
    ck_assert_str_eq(field(part, "term"), "s (s z)");
    ck_assert(json_equal(json_object_get(exported_json(session, ":step not 0"), "configurations"),
                         results_of(session, ":trace not 0")));
    ck_assert(
        json_equal(exported_json(session, ":bigstep not 0"), result_of(session, ":bigstep not 0")));
    ck_assert(
        json_equal(exported_json(session, ":space not 0"), result_of(session, ":space not 0")));
}
END_TEST

START_TEST(what_was_shown_last_is_written) {
    static const char *const cases[][2] = {
        {":reduce not 0", "reduction"},    {":bounds not 0", "bounds"}, {":derive 0", "derivation"},
        {":complexity not", "complexity"}, {":focus", "derivation"},    {":help rules", "message"},
        {":step not 0", "trace"},          {":prove |- 0 : B", "proof"}};
    enter_scratch_folder();
    Session *session = test_session();
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        ck_assert_str_eq(field(exported_json(session, cases[i][0]), "kind"), cases[i][1]);
}
END_TEST

START_TEST(a_reduction_is_written_as_it_was_made) {
    static const char whole[] = ":reduce innermost: not (not (not 0))";
    enter_scratch_folder();
    Session *session = test_session();
    json_t *shown = results_of(session, whole);
    json_array_remove(shown, json_array_size(shown) - 1);
    ck_assert(json_equal(json_object_get(exported_json(session, whole), "reducts"), shown));
    json_t *picked = json_object_get(exported_json(session, ":back 5\n:pick 1"), "reducts");
    ck_assert_uint_eq(json_array_size(picked), 3);
    ck_assert(json_equal(json_array_get(picked, 0), json_array_get(shown, 0)));
    ck_assert_uint_eq(json_array_size(json_object_get(json_array_get(picked, 1), "redex")), 0);
}
END_TEST

START_TEST(a_range_takes_those_steps) {
    enter_scratch_folder();
    Session *session = test_session();
    json_t *all = results_of(session, ":trace #2 not 0");
    text_of(session, ":export steps 3..5 out.json");
    json_t *some = json_object_get(json_loads(file_read("out.json", NOWHERE)->text, 0, NULL),
                                   "configurations");
    ck_assert_uint_eq(json_array_size(some), 3);
    for (size_t i = 0; i < 3; i++)
        ck_assert(json_equal(json_array_get(some, i), json_array_get(all, 3 + i)));
}
END_TEST

START_TEST(text_files_hold_every_node) {
    enter_scratch_folder();
    Session *session = test_session();
    text_of(session, ":set color always\n:derive #100\n:export out.txt");
    size_t axioms = 0;
    const char *text = file_read("out.txt", NOWHERE)->text;
    for (const char *found = text; (found = strstr(found, "Ax ")); found++)
        axioms++;
    ck_assert_uint_eq(axioms, 101);
    ck_assert_ptr_null(strchr(text, '\033'));
}
END_TEST

START_TEST(a_refused_export_keeps_the_old_file) {
    static const char *const too_big[] = {":derive #20000\n:export out.tex",
                                          ":derive #20000\n:export out.html",
                                          ":step #30 (\\x. if x then x else x) 0\n:export out.tex"};
    enter_scratch_folder();
    file_write("out.tex", "old", NOWHERE);
    file_write("out.html", "old", NOWHERE);
    for (size_t i = 0; i < sizeof too_big / sizeof *too_big; i++)
        ck_assert(strstr(text_of(test_session(), too_big[i]), "passes the limit"));
    ck_assert_str_eq(file_read("out.tex", NOWHERE)->text, "old");
    ck_assert_str_eq(file_read("out.html", NOWHERE)->text, "old");
}
END_TEST

static void require_defined(const char *text, const Piece *piece) {
    for (StyleReader reader = {.rest = text}; style_next_run(&reader);) {
        const char *name = string_slice(reader.run, reader.length);
        bool is_defined = !style_is_open(&reader, STYLE_HINT);
        for (size_t i = 0; i < piece->definitions.count; i++)
            is_defined |= string_starts(style_plain(piece->definitions.items[i]),
                                        string_format("%s = ", name));
        REQUIRE(is_defined, "%s is not defined beside %s", name, style_plain(text));
    }
}

// Gives the number of its inferences, apart from those that stand for another piece.
static size_t check_stack(const Stack *stack, const Piece *piece) {
    require_defined(stack->conclusion, piece);
    size_t count = !stack->is_reference;
    for (size_t i = 0; i < stack->premises.count; i++)
        count += check_stack(stack->premises.items[i], piece);
    return count;
}

static const char *const TREES[] = {
    ":derive (\\f z. f (f z)) (\\x. if x then x else x) 0",
    ":derive #60 not 0",
    ":derive mul #2 (suc #1)\n:unfold all",
    ":derive Com\n:unfold all",
    ":bigstep #3 (\\x. if x then x else x) 0",
    ":bigstep #40 not 0",
    ":prove f : B^3 -o B, g : B^3 -o B, t : B^3 |- if f t then g t else 0 : B\n:by BE"};

START_TEST(each_piece_fits_a_slide_and_defines_its_names) {
    Session *session = test_session();
    text_of(session, string_format(":load %s", project_path("tests/cases/turing.stab")));
    text_of(session, TREES[_i / 2]);
    SheetStyle style = {.latex = {.is_slides = true, .is_fragment = true, .is_narrow = _i % 2}};
    const Tree *tree = session->state.exploring.tree;
    Selection selection = tree_select(tree, tree->root, SIZE_MAX, SIZE_MAX);
    View view = session_view(session);
    view.unicode = true;
    Sheet sheet = sheet_of_tree(tree, &selection, view, style);
    double line = latex_line(style.latex);
    size_t inferences = 0;
    FOR_EACH (Block, block, sheet.blocks.items, sheet.blocks.count) {
        if (block->kind != BLOCK_TREE)
            continue;
        ck_assert_double_le(latex_extent(block, line).width, line);
        ck_assert_double_le(latex_height(block, line) - LATEX_BETWEEN_BLOCKS,
                            latex_page_height(style.latex));
        inferences += check_stack(block->piece->stack, block->piece);
        for (size_t i = 0; i < block->piece->definitions.count; i++)
            require_defined(block->piece->definitions.items[i], block->piece);
    }
    ck_assert_uint_eq(inferences, selection.count);
}
END_TEST

START_TEST(a_refusal_is_written_once_it_is_explained) {
    enter_scratch_folder();
    Session *session = test_session();
    ck_assert_str_eq(field(exported_json(session, ":derive 0\n\\(x : B). <x, x>"), "kind"),
                     "derivation");
    const char *explained = text_of(session, "\\(x : B). <x, x>\n:why");
    const char *hint = strstr(explained, "  hint: ");
    text_of(session, ":export out.txt");
    const char *written = file_read_symbols("out.txt", NOWHERE)->text;
    ck_assert(strchr(written, '^') && strstr(written, string_slice(hint, strcspn(hint, "\n"))));
    ck_assert(string_ends(written, strstr(explained, "The types fit if")));
    json_t *refusal = exported_json(session, "0");
    ck_assert_str_eq(field(refusal, "kind"), "refusal");
    ck_assert(strstr(field(refusal, "explanation"), "No derivation"));
    ck_assert_str_eq(field(exported_json(session, ":focus"), "kind"), "derivation");
}
END_TEST

START_TEST(an_export_says_what_it_wrote_and_warns) {
    static const char *const cases[][2] = {
        {":lesson own.lesson\n:export slides out.tex", "wrote the lesson's slides"},
        {":export out.tex", "wrote the derivation"},
        {":bounds 0\n:export slides out.tex", "wrote the bounds"},
        {":export slides lesson out.tex", "the default fonts of pdflatex lack 好 ☃\n"},
        {":export slides lesson steps 1..2 out.tex", "not for a lesson"},
        {":export fragment lesson out.tex", "a handout has no style `fragment`"},
        {":export slides large out.tex", "warning: large is taken as part of the file's name"},
        {":export 5:4 out.svg", "warning: 5:4 is taken"},
        {":export slides title Twice out.tex", "a title goes in quotes"},
        {":export slides title \"Twice out.tex", "error: expected a title in quotes"},
        {":export title \"Twice\" out.svg", "only for a .tex file"}};
    enter_scratch_folder();
    file_write("own.lesson", "title: Own\nSay 好 and ☃ and 好, but ¬ too.\n> :derive 0\n", NOWHERE);
    Session *session = test_session();
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        const char *output = text_of(session, cases[i][0]);
        REQUIRE(strstr(output, cases[i][1]), "%s gives %s", cases[i][0], output);
    }
    ck_assert_str_eq(text_of(session, ":export slides title 'Savitch's bound' \"a b.tex\""),
                     "wrote the bounds to a b.tex\n");
    ck_assert(strstr(file_read("a b.tex", NOWHERE)->text, "{Savitch's bound}"));
}
END_TEST

void add_export_tests(TCase *tests) {
    tcase_add_test(tests, json_files_hold_what_the_commands_give);
    tcase_add_test(tests, what_was_shown_last_is_written);
    tcase_add_test(tests, a_reduction_is_written_as_it_was_made);
    tcase_add_test(tests, a_range_takes_those_steps);
    tcase_add_test(tests, text_files_hold_every_node);
    tcase_add_loop_test(tests, each_piece_fits_a_slide_and_defines_its_names, 0,
                        2 * (int)(sizeof TREES / sizeof *TREES));
    tcase_add_test(tests, a_refusal_is_written_once_it_is_explained);
    tcase_add_test(tests, an_export_says_what_it_wrote_and_warns);
    tcase_add_test(tests, a_refused_export_keeps_the_old_file);
}
