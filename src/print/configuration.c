#include "print/configuration.h"

#include "base/limit.h"
#include "machine/readout.h"
#include "print/term.h"

#include <string.h>

typedef struct {
    Readout readout;
    Names *names;
    const View *view;
    const Machine *machine;
} Describer;

const char *part_name(Part part) {
    static const char *const names[] = {"m-stack", "B-context", "m-context", "subject"};
    return names[part];
}

const char *transition_name(const View *view, Transition transition) {
    static const char *const names[][2] = {
        [TRANSITION_NONE] = {"", ""},   [TRANSITION_BETA] = {"β", "beta"},
        [TRANSITION_HEAD] = {"h", "h"}, [TRANSITION_IF] = {"if", "if"},
        [TRANSITION_R0] = {"r₀", "r0"}, [TRANSITION_R1] = {"r₁", "r1"}};
    return names[transition][!view->unicode];
}

const char *hole_symbol(const View *view) {
    return view_pick(view, "◦", "[]");
}

static const char *empty_symbol(const View *view) {
    return view_pick(view, "ε", "empty");
}

static const char *join_backwards(Lines pieces, const char *separator) {
    Text text = {0};
    while (pieces.count--)
        text_format(&text, "%s%s", pieces.items[pieces.count], pieces.count ? separator : "");
    return text_string(&text);
}

static bool is_spent(const Describer *describer, uint64_t length) {
    return describer->view->cut && length >= describer->view->cut;
}

static const char *m_context(Describer *describer, size_t position, size_t *length) {
    const Machine *machine = describer->machine;
    BindingId before;
    BindingId binding = readout_context(machine, position, &before);
    Lines pieces = {0};
    for (; binding > before && !is_spent(describer, *length); binding--) {
        const char *name =
            render_term(describer->names, readout_variable(&describer->readout, binding));
        const char *piece = string_format(
            "%s := %s", name,
            render_term(describer->names, readout_value(&describer->readout, binding)));
        bool is_new = machine->last == TRANSITION_BETA && binding == machine->bindings.count;
        PUSH(pieces, is_new ? styled(STYLE_FOCUS, piece) : piece);
        *length += strlen(piece);
    }
    if (binding > before)
        PUSH(pieces, string_format("%s %s more", view_ellipsis(describer->view),
                                   with_commas(binding - before)));
    *length += 4;
    return pieces.count ? string_format("[%s]", join_backwards(pieces, ", "))
                        : empty_symbol(describer->view);
}

static const char *m_stack(Describer *describer) {
    const Machine *machine = describer->machine;
    Lines pieces = {0};
    size_t length = 0;
    size_t position = machine->frames.count;
    for (; position && !is_spent(describer, length); position--) {
        const char *piece = m_context(describer, position - 1, &length);
        piece = string_equal(piece, empty_symbol(describer->view)) ? "[]" : piece;
        PUSH(pieces,
             machine->last == TRANSITION_IF && !pieces.count ? styled(STYLE_FOCUS, piece) : piece);
    }
    if (position)
        PUSH(pieces,
             string_format("%s %s more", view_ellipsis(describer->view), with_commas(position)));
    return pieces.count ? join_backwards(pieces, view_pick(describer->view, " · ", " . "))
                        : empty_symbol(describer->view);
}

// What changed is shown in colour or by a mark on its row, and never by brackets in the term.
static const char *term_with_focus(const Describer *describer, const Term *term,
                                   const TermPath *path) {
    View view = *describer->view;
    view.color = true;
    return render_term_at(names_new(view), term, path);
}

static const char *b_context(Describer *describer) {
    const Machine *machine = describer->machine;
    size_t end = machine->frames.count;
    size_t first = end;
    while (first &&
           !is_spent(describer, 3 * (machine->measures.b_context -
                                     (first < end ? machine->frames.items[first].measures.b_context
                                                  : machine->measures.b_context))))
        first--;
    const Term *term = readout_b_context(&describer->readout, first, end,
                                         readout_placeholder(hole_symbol(describer->view)));
    TermPath path = {0};
    size_t innermost = 0;
    for (const Term *part = term; term_part_count(part); part = term_part(part, 0)) {
        innermost = part->kind == TERM_IF ? path.count : innermost;
        PUSH(path, 0);
    }
    path.count = innermost;
    const char *text =
        term_with_focus(describer, term, machine->last == TRANSITION_IF ? &path : NULL);
    return first ? string_format("%s inside %s: %s", view_ellipsis(describer->view),
                                 counted(first, "more if"), text)
                 : text;
}

// The head of the subject is what a transition replaces.
static const char *subject(Describer *describer) {
    const Machine *machine = describer->machine;
    TermPath path = {0};
    for (size_t i = machine->frames.count ? LAST(machine->frames).arguments : 0;
         i < machine->arguments.count; i++)
        PUSH(path, 0);
    return term_with_focus(describer, readout_subject(&describer->readout),
                           machine->last ? &path : NULL);
}

Configuration describe_configuration(View view, const Machine *machine) {
    Describer describer = {{.machine = machine}, names_new(view), &view, machine};
    Transition rule = machine->last;
    bool moves_frame = rule == TRANSITION_IF || rule == TRANSITION_R0 || rule == TRANSITION_R1;
    return (Configuration){tally_value(machine->step),
                           rule,
                           machine_size(machine),
                           machine_next(machine) == TRANSITION_NONE,
                           {m_stack(&describer), b_context(&describer),
                            m_context(&describer, machine->frames.count, &(size_t){0}),
                            subject(&describer)},
                           {moves_frame, moves_frame, moves_frame || rule == TRANSITION_BETA,
                            rule != TRANSITION_NONE}};
}

const char *configuration_title(const View *view, const Configuration *configuration) {
    const char *step =
        styled(STYLE_STRONG, string_format("step %s", view_natural(view, configuration->step)));
    if (!configuration->rule)
        return step;
    return string_format(
        "%s, by %s", step,
        styled(STYLE_RULE, string_format("(%s)", transition_name(view, configuration->rule))));
}

const char *render_configuration(const View *view, const Configuration *configuration) {
    enum { WIDEST_TITLE = 78, NAME_WIDTH = 11 };
    const char *size = string_format("  size %s", with_commas(configuration->size));
    size_t width = MIN(view->width, WIDEST_TITLE);
    Text text = {0};
    text_format(
        &text, "%s%s\n",
        style_pad(configuration_title(view, configuration), width - MIN(width, strlen(size))),
        size);
    for (Part part = 0; part < PART_COUNT; part++) {
        const char *mark = configuration->changed[part] ? styled(STYLE_GOOD, "*") : " ";
        view_add_wrapped(&text, view,
                         string_format("%s %s", mark,
                                       styled(STYLE_FAINT, style_pad(part_name(part), NAME_WIDTH))),
                         configuration->parts[part]);
    }
    return text_string(&text);
}
