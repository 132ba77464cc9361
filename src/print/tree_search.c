#include "print/tree_search.h"

#include "base/memory.h"
#include "print/derivation_tree.h"
#include "print/judgement.h"
#include "syntax/lexer.h"

#include <string.h>

// What was typed in ASCII also finds the symbol on the screen.
static const char *as_shown(const View *view, const char *query) {
    static const char *const spellings[][2] = {
        {"|-", "⊢"}, {"-o", "⊸"}, {"\\", "λ"},   {"forall ", "∀"}, {"forall", "∀"}, {"*", "⊗"},
        {"<", "⟨"},  {">", "⟩"},  {"beta", "β"}, {"B0I", "B₀I"},   {"B1I", "B₁I"}};
    Text text = {0};
    while (view->unicode && *query) {
        size_t digits = *query == '_' ? strspn(query + 1, "0123456789") : 0;
        size_t i = 0;
        while (i < LENGTH(spellings) && !string_starts(query, spellings[i][0]))
            i++;
        text_add(&text, digits ? view_subscript(view, string_slice(query + 1, digits))
                        : i < LENGTH(spellings) ? spellings[i][1]
                                                : string_slice(query, 1));
        query += i < LENGTH(spellings) ? strlen(spellings[i][0]) : digits + 1;
    }
    return view->unicode ? text_string(&text) : query;
}

static bool names_a_rule(const View *view, const char *query) {
    for (Rule rule = RULE_AXIOM; rule <= RULE_B_ELIM; rule++)
        if (string_equal(query, rule_name(view, rule)))
            return true;
    return false;
}

static bool has_word(const char *label, const char *word) {
    const char *found = strstr(label, word);
    return found && (found == label || found[-1] == ' ') && strchr(", ", found[strlen(word)]);
}

static bool is_about(const Node *node, Names *names, const Symbol *name) {
    const Step *step = derivation_step(node_derivation(node));
    if (step->definition && step->definition->defined.name->name == name)
        return true;
    return step->variable &&
           (step->variable->name == name || names_preferred(names, step->variable) == name);
}

// A name finds the rules that bind, copy or use it, which is quicker than reading each judgement.
static const Symbol *name_sought(const char *query, const View *view) {
    Span rest = source_whole(source_new(NULL, query));
    Token token = lexer_next(&rest);
    bool is_name = token.kind == TOKEN_NAME && span_is_empty(rest);
    return is_name && !scope_abbreviation(view->scope, token.name) && token.name != symbol("B")
               ? token.name
               : NULL;
}

Node *tree_search(const Tree *tree, Names *names, const char *query) {
    const View *view = &names->view;
    const char *shown = as_shown(view, query);
    bool is_derivation = tree_derivation(tree) != NULL;
    bool only_rules = is_derivation && names_a_rule(view, shown);
    const Symbol *name = is_derivation && !only_rules ? name_sought(query, view) : NULL;
    Node *node = tree->focus;
    do {
        memory_rest();
        node = node_next(tree, node, tree->root, true);
        node = node ? node : tree->root;
        if (name ? is_about(node, names, name)
                 : has_word(tree->class->rule(node, view), shown) ||
                       (!only_rules &&
                        strstr(style_plain(tree->class->conclusion(tree, node, names, 0)), shown)))
            return node;
    } while (node != tree->focus);
    return NULL;
}
