#include "explain/schemas.h"

#include "base/limit.h"
#include "base/memory.h"
#include "print/computation_tree.h"
#include "print/configuration.h"
#include "print/judgement.h"
#include "print/stack.h"

const Schema *typing_schema(Rule rule) {
    static const Schema schemas[] = {
        [RULE_AXIOM] = {{NULL},
                        "x : A ⊢ x : A",
                        "uses a variable",
                        "A is linear, and x is all of the context"},
        [RULE_B0_INTRO] = {{NULL}, "⊢ 0 : B", "types the boolean true", "the context is empty"},
        [RULE_B1_INTRO] = {{NULL}, "⊢ 1 : B", "types the boolean false", "the context is empty"},
        [RULE_WEAKEN] = {{"Γ ⊢ M : σ"},
                         "Γ, x : A ⊢ M : σ",
                         "adds an assumption that is not used",
                         "A is linear, and x is not in Γ"},
        [RULE_ARROW_INTRO] = {{"Γ, x : σ ⊢ M : A"},
                              "Γ ⊢ λx. M : σ ⊸ A",
                              "makes a function",
                              "A is linear"},
        [RULE_ARROW_ELIM] = {{"Γ ⊢ M : σ ⊸ A", "Δ ⊢ N : σ"},
                             "Γ, Δ ⊢ M N : A",
                             "applies a function",
                             "Γ and Δ have no variable in common"},
        [RULE_MULTIPLEXOR] = {{"Γ, x₁ : σ, ⋯, xₙ : σ ⊢ M : τ"},
                              "Γ, x : !σ ⊢ M[x/x₁, ⋯, x/xₙ] : τ",
                              "merges copies into one variable, whose type gets a !",
                              "the copies all have one type, and x is not in Γ"},
        [RULE_PROMOTE] = {{"Γ ⊢ M : σ"},
                          "!Γ ⊢ M : !σ",
                          "puts a term in a box, so that it may be copied",
                          "every assumption gains a ! too"},
        [RULE_FORALL_ELIM] = {{"Γ ⊢ M : ∀α. A"},
                              "Γ ⊢ M : A[A'/α]",
                              "takes an instance of a polymorphic type",
                              "A' is linear"},
        [RULE_FORALL_INTRO] = {{"Γ ⊢ M : A"},
                               "Γ ⊢ M : ∀α. A",
                               "generalises a type",
                               "A is linear, and α is not free in Γ"},
        [RULE_B_ELIM] = {{"Γ ⊢ M : B", "Γ ⊢ N₀ : A", "Γ ⊢ N₁ : A"},
                         "Γ ⊢ if M then N₀ else N₁ : A",
                         "types a conditional additively",
                         "all three premises have the same context, and A is linear"},
    };
    return &schemas[rule];
}

const Schema *big_step_schema(BigRule rule) {
    static const char if_subject[] = "C, A ⊨ (if M then N₀ else N₁) V ⇓ b";
    static const char if_frame[] = "C' is C[(if ◦ then N₀ else N₁) V]";
    static const Schema schemas[] = {
        [BIG_AXIOM] = {{NULL}, "C, A ⊨ b ⇓ b", "says that a boolean is its own value", NULL},
        [BIG_BETA] = {{"C, A@[x' := N] ⊨ M[x'/x] V ⇓ b"},
                      "C, A ⊨ (λx. M) N V ⇓ b",
                      "stores the argument, and substitutes nothing yet",
                      "x' is fresh"},
        [BIG_HEAD] = {{"C, A ⊨ N V ⇓ b"},
                      "C, A ⊨ x V ⇓ b",
                      "replaces the head variable, and no other occurrence",
                      "x := N is in A"},
        [BIG_IF_0] = {{"C', A ⊨ M ⇓ 0", "C, A ⊨ N₀ V ⇓ b"},
                      if_subject,
                      "runs the test, and then the first branch in the same space",
                      if_frame},
        [BIG_IF_1] = {{"C', A ⊨ M ⇓ 1", "C, A ⊨ N₁ V ⇓ b"},
                      if_subject,
                      "runs the test, and then the second branch in the same space",
                      if_frame},
    };
    return &schemas[rule];
}

const Schema *transition_schema(Transition transition) {
    static const Schema schemas[] = {
        [TRANSITION_BETA] = {{"⟨S, C, A ≻ (λx. M) N V⟩"},
                             "⟨S, C, A@[x' := N] ≻ M[x'/x] V⟩",
                             "stores the argument, and substitutes nothing yet",
                             "x' is fresh"},
        [TRANSITION_HEAD] = {{"⟨S, C, A ≻ x V⟩"},
                             "⟨S, C, A ≻ N V⟩",
                             "replaces the head variable, and no other occurrence",
                             "x := N is in S or in A"},
        [TRANSITION_IF] = {{"⟨S, C, A ≻ (if M then N₀ else N₁) V⟩"},
                           "⟨S·A, C[(if ◦ then N₀ else N₁) V], ε ≻ M⟩",
                           "sets the branches aside, and starts on the test",
                           NULL},
        [TRANSITION_R0] = {{"⟨S·A, C[(if ◦ then N₀ else N₁) V], A' ≻ 0⟩"},
                           "⟨S, C, A ≻ N₀ V⟩",
                           "takes the first branch, and drops all that the test stored",
                           NULL},
        [TRANSITION_R1] = {{"⟨S·A, C[(if ◦ then N₀ else N₁) V], A' ≻ 1⟩"},
                           "⟨S, C, A ≻ N₁ V⟩",
                           "takes the second branch, and drops all that the test stored",
                           NULL},
    };
    return &schemas[transition];
}

const char TYPING_LETTERS[] =
    "A is a linear type, σ and τ are any types, and Γ and Δ are contexts.";
const char BIG_STEP_LETTERS[] = "The big-step machine has a B-context C and an m-context A. V "
                                "stands for any number of arguments.";
const char SMALL_STEP_LETTERS[] = "The small-step machine also has an m-stack S.";

const char *schema_caption(const Schema *schema) {
    return schema->conditions ? string_format("%s; %s", schema->purpose, schema->conditions)
                              : schema->purpose;
}

static const char *indented(const View *view, const char *lines) {
    Text text = {0};
    view_add_wrapped(&text, view, "  ", lines);
    return text_string(&text);
}

Stack *inference_stack(Lines premises, const char *conclusion, const char *rule,
                       const Metric *metric) {
    Stack *stack = MAKE(Stack, .conclusion = conclusion, .rule = rule);
    for (size_t i = 0; i < premises.count; i++)
        PUSH(stack->premises, stack_lay_out(MAKE(Stack, .conclusion = premises.items[i], .rule = "",
                                                 .bar = BAR_NONE),
                                            metric));
    return stack_lay_out(stack, metric);
}

const char *render_inference(const View *view, Lines premises, const char *conclusion,
                             const char *rule) {
    enum { INDENT = 2 };
    const Stack *stack = inference_stack(premises, conclusion, rule, &IN_COLUMNS);
    if (stack->width + INDENT <= view->width)
        return indented(view, stack_text(stack, view));
    Text text = {0};
    for (size_t i = 0; i < premises.count; i++)
        view_add_wrapped(&text, view, styled(STYLE_FAINT, i ? "  and  " : "  from "),
                         premises.items[i]);
    view_add_wrapped(&text, view, styled(STYLE_FAINT, premises.count ? "  get  " : "  "),
                     conclusion);
    return text_string(&text);
}

const char *render_schema(const View *view, const Schema *schema, const char *rule) {
    Lines premises = {0};
    for (const char *const *premise = schema->premises; *premise; premise++)
        PUSH(premises, view_symbols(view, *premise));
    return render_inference(view, premises, view_symbols(view, schema->conclusion), rule);
}

const char *render_transition_schema(const View *view, Transition transition) {
    const Schema *schema = transition_schema(transition);
    Text text = {0};
    const char *arrow = view_symbols(view, "  ↦ ");
    view_add_wrapped(&text, view, style_pad("", style_width(arrow)),
                     view_symbols(view, schema->premises[0]));
    view_add_wrapped(&text, view, arrow, view_symbols(view, schema->conclusion));
    return text_string(&text);
}

static void add_entry(Text *text, const View *view, const char *rule, const Schema *schema,
                      const char *picture) {
    view_add_wrapped(text, view, styled(STYLE_RULE, string_format("(%s) ", rule)),
                     view_symbols(view, schema_caption(schema)));
    text_add(text, picture);
}

const char *render_typing_rule(const View *view, Rule rule) {
    Text text = {0};
    add_entry(&text, view, rule_name(view, rule), typing_schema(rule),
              render_schema(view, typing_schema(rule), rule_name(view, rule)));
    return text_string(&text);
}

const char *render_typing_rules(const View *view) {
    static const char *const figures[][2] = {
        {"degree  ", "the deepest nest of (sp)"},
        {"rank    ", "the most copies that one (m) merges and that occur in M; at least 1"},
        {"weight  ", "at r: 1 for a leaf; (⊸I) adds 1; (⊸E) adds its premises and 1; (BE) takes "
                     "the greatest and adds 1; (sp) multiplies by r"},
        {"size    ", "1 for each variable, boolean, λ and if; an application adds nothing"}};
    Text text = {0};
    view_add_wrapped(&text, view, "", view_symbols(view, TYPING_LETTERS));
    for (Rule rule = RULE_AXIOM; rule <= RULE_B_ELIM; rule++)
        text_add(&text, render_typing_rule(view, rule));
    for (size_t i = 0; i < LENGTH(figures); i++)
        view_add_wrapped(&text, view, styled(STYLE_STRONG, figures[i][0]),
                         view_symbols(view, figures[i][1]));
    return text_string(&text);
}

const char *render_machine_rules(const View *view) {
    Text text = {0};
    view_add_wrapped(&text, view, "", BIG_STEP_LETTERS);
    for (BigRule rule = BIG_AXIOM; rule <= BIG_IF_1; rule++)
        add_entry(&text, view, big_rule_name(view, rule), big_step_schema(rule),
                  render_schema(view, big_step_schema(rule), big_rule_name(view, rule)));
    view_add_wrapped(&text, view, "", string_format("\n%s", SMALL_STEP_LETTERS));
    for (Transition rule = TRANSITION_BETA; rule <= TRANSITION_R1; rule++)
        add_entry(&text, view, transition_name(view, rule), transition_schema(rule),
                  render_transition_schema(view, rule));
    view_add_wrapped(&text, view, "",
                     view_symbols(view, "The size of a configuration is |S| + |C| + |A| + |M|, "
                                        "where x := N has size |N| + 1 and ◦ has size 1. "
                                        "The space of a run is its greatest size: at most "
                                        "6|M|^(3d+3) for a program M of degree d."));
    return text_string(&text);
}
