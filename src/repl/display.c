#include "repl/display.h"

#include "render/configuration.h"
#include "render/tree_text.h"
#include "repl/output.h"

enum {
    // About two screens.
    NODES_AT_A_GLANCE = 48,
    // How many long judgements, or parts of a configuration, share the room of one term.
    JUDGEMENTS_TO_A_CUT = 4,
    PARTS_TO_A_CUT = 2,
};

void display_new_tree(Session *session, Tree *tree) {
    session->state.tree = tree;
    session->state.current = CURRENT_TREE;
    session->state.numbered = (Selection){0};
    if (!session->json)
        display_tree(session);
}

void display_tree(Session *session) {
    const Tree *tree = session->state.tree;
    uint64_t depth = session->state.options.value[OPTION_DEPTH];
    Selection selection = tree_select(tree, tree->focus, depth ? depth : SIZE_MAX,
                                      depth ? SIZE_MAX : NODES_AT_A_GLANCE);
    bool cut_short = false;
    for (size_t i = 0; i < selection.count; i++)
        cut_short |= selection.items[i].hides && !selection.items[i].node->is_definition;

    Names *names = tree->class->names(tree, session_view_for_many(session, JUDGEMENTS_TO_A_CUT));
    const char *picture = session->state.options.value[OPTION_LAYOUT] == LAYOUT_AUTO
                              ? render_stacked(tree, &selection, names)
                              : NULL;
    Text text = {0};
    text_add(&text, picture ? picture : render_outline(tree, &selection, names));
    Lines legend = tree_legend(tree, &selection, names);
    for (size_t i = 0; i < legend.count; i++)
        view_add_wrapped(&text, &names->view, "", legend.items[i]);
    session->state.numbered = selection;
    show_terms(session, text_string(&text));
    if (cut_short)
        advise(session, "%s hides premises; :set depth all shows every node",
               picture ? "a broken bar" : "[+]");
}

void display_configuration(Session *session, const Machine *machine) {
    if (session->json) {
        emit(session, json_configuration(machine));
        return;
    }
    View view = session_view_for_many(session, PARTS_TO_A_CUT);
    Configuration configuration = describe_configuration(view, machine);
    show_terms(session, render_configuration(&view, &configuration));
    if (configuration.is_final) {
        Boolean value = machine_head(machine)->boolean;
        say(session, "the run ends in %s (%s) after %s; space %s",
            styled(STYLE_GOOD, value == BOOLEAN_0 ? "0" : "1"),
            value == BOOLEAN_0 ? "true" : "false", counted(machine->step, "transition"),
            with_commas(machine->space));
    }
}
