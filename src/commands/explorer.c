// The commands that move in the current tree.
#include "base/memory.h"
#include "commands/commands.h"
#include "commands/display.h"
#include "print/derivation_tree.h"
#include "session/arguments.h"
#include "session/output.h"
#include "syntax/parse.h"

// step := NUMBER ('^' NUMBER)?
static Node *follow_step(const Tree *tree, Node *node, Tokens *tokens) {
    Token premise = tokens_expect(tokens, TOKEN_NUMBER, "a path, such as 1.2 or root or @7");
    uint64_t times = tokens_accept(tokens, TOKEN_CARET)
                         ? tokens_expect(tokens, TOKEN_NUMBER, "a number of times").number
                         : 1;
    while (times--) {
        size_t count = node_child_count(tree, node);
        if (!premise.number || premise.number > count)
            fail(PROBLEM_USAGE, premise.span, "the node at %s has %s%s", node_path(node),
                 counted(count, "premise"), premise.number ? "" : ", counted from 1");
        node = node->children.items[premise.number - 1];
    }
    return node;
}

// path := 'root' | '@' NUMBER | '.'? step ('.' step)*
static Node *node_at(const Session *session, const Tree *tree, Tokens *tokens) {
    if (tokens->next.kind == TOKEN_NAME && string_equal(tokens->next.name->text, "root")) {
        tokens_take(tokens);
        return tree->root;
    }
    if (tokens_accept(tokens, TOKEN_AT)) {
        Token line = tokens_expect(tokens, TOKEN_NUMBER, "the number of a line of the outline");
        const Selection *numbered = &session->state.exploring.numbered;
        if (!line.number || line.number > numbered->count)
            fail(PROBLEM_USAGE, line.span, "the last display has %s",
                 counted(numbered->count, "node"));
        return numbered->items[line.number - 1].node;
    }
    Node *node = tokens_accept(tokens, TOKEN_DOT) ? tree->focus : tree->root;
    do {
        node = follow_step(tree, node, tokens);
    } while (tokens_accept(tokens, TOKEN_DOT));
    return node;
}

static void command_focus(Session *session, Span argument) {
    Tree *tree = current_tree(session);
    if (!span_is_empty(argument)) {
        Tokens tokens = tokens_of(argument);
        Node *node = node_at(session, tree, &tokens);
        tokens_expect(&tokens, TOKEN_END, "`.` or the end of the path");
        move_focus(tree, node);
    }
    display_tree(session);
}

static void command_parent(Session *session, Span argument) {
    Tree *tree = current_tree(session);
    argument = argument_words(argument);
    uint64_t levels = span_is_empty(argument) ? 1 : argument_number(argument, "a number of levels");
    if (!tree->focus->parent)
        say(session, "the focus is at the root already");
    for (; levels && tree->focus->parent; levels--)
        tree->focus = tree->focus->parent;
    session->state.move = ":parent";
    display_tree(session);
}

static bool is_use_of(const Node *node, const char *name) {
    return node->is_definition &&
           string_equal(
               derivation_step(node_derivation(node))->definition->defined.name->name->text, name);
}

static void command_unfold(Session *session, Span argument) {
    Tree *tree = current_tree(session);
    const char *wanted = span_text(argument_words(argument));
    bool all = string_equal(wanted, "all");
    VECTOR(Node *) found = {0};
    // What :explore has folded in a computation is opened too, but the rest of that may be endless.
    for (Node *node = tree->focus; node;
         node = tree_derivation(tree) ? node_next(tree, node, tree->focus, *wanted != '\0') : NULL)
        if (node->folded && (all || !*wanted || is_use_of(node, wanted)))
            PUSH(found, node);
    if (!found.count && *wanted && !all)
        fail(PROBLEM_USAGE, argument, "no folded definition from the focus up is called %s",
             wanted);
    if (!found.count)
        say(session, "nothing is folded from the focus up");
    Table opened = {0}; // the paths to the root overlap, and each is walked once
    for (size_t i = 0; i < found.count; i++) {
        for (Node *node = found.items[i]; node && !table_get(&opened, node); node = node->parent) {
            table_put(&opened, node, node);
            node->folded = false;
        }
    }
    display_tree(session);
}

static void command_explore(Session *session, Span argument) {
    (void)argument;
    const Host *host = session->host;
    if (!session_is_watched(session) && host->explore)
        return;
    if (session->printout && session->printout->offered && !session->printout->lines) {
        host->page(host->context, session, session->printout->offered);
        return;
    }
    if (!session->state.exploring.tree && !session->state.stepping.run)
        problem_raise(
            problem_hint(problem_new(PROBLEM_USAGE, NOWHERE, "there is nothing to explore yet"),
                         "first use :derive M, :bigstep M or :step M"));
    Tree *tree = is_about_run(session) ? NULL : current_tree(session);
    if (session->json || !host->explore || !host->explore(host->context, session, tree))
        problem_raise(problem_hint(problem_new(PROBLEM_USAGE, NOWHERE, ":explore needs a terminal"),
                                   ":focus, :why and :export work without one"));
}

static const Command ROWS[] = {
    {"focus", "foc", command_focus, TAKES_WORDS, EFFECT_SHOWS, "[PATH]",
     "move to a node of the current tree",
     "A path lists the premises taken from the root, counted from 1: 1.2 is the second premise of "
     "the first, and 1^5 is 1 five times. With a dot in front it starts at the focus. `root` is "
     "the root, and @7 is line 7 of the last outline.",
     .example = ":derive suc #2\n:focus 2.1"},
    {"parent", "pa", command_parent, TAKES_WORDS, EFFECT_SHOWS, "[N]", "move towards the root",
     "N is 1 if it is left out.", .example = ":derive suc #2\n:focus 2.1\n:parent"},
    {"unfold", "unf", command_unfold, TAKES_NAME, EFFECT_SHOWS, "[NAME|all]",
     "open folded definitions",
     "Alone, it opens the outermost ones from the focus up. NAME opens only that one, and `all` "
     "also opens those inside.",
     .example = ":derive not 0\n:unfold"},
    {"explore", "expl", command_explore, TAKES_NOTHING, EFFECT_SHOWS, "",
     "open the tree or run full screen",
     "It needs a terminal. Arrow keys or hjkl move, ? lists the keys, and q leaves. Just after any "
     "other output that was taller than the screen, it pages through that.",
     .example = ":derive suc #2\n:explore"},
};

const CommandGroup EXPLORER_COMMANDS = {"explorer", ROWS, LENGTH(ROWS)};
