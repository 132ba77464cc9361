#include "print/reduction.h"

#include "base/limit.h"
#include "print/term.h"

ShownReduct describe_reduct(View view, const Reduct *reduct, const TermPath *redex) {
    const char *rule = !reduct->steps    ? ""
                       : reduct->by_beta ? view_pick(&view, "→β", "beta")
                                         : view_pick(&view, "→δ", "delta");
    return (ShownReduct){
        rule, render_term_at(names_new(view), reduct->term, redex), with_commas(reduct->term->size),
        reduct->derivation
            ? view_natural(&view, derivation_weight(reduct->derivation, reduct->first_rank))
            : NULL};
}

const char *render_reduct(View view, const Reduct *reduct, const TermPath *redex) {
    ShownReduct shown = describe_reduct(view, reduct, redex);
    const char *prefix =
        string_format("%s %s ", style_pad_left(with_commas(reduct->steps), 3),
                      styled(STYLE_RULE, style_pad(shown.rule, view.unicode ? 2 : 5)));
    View inner = view;
    inner.width = MAX(view.width - MIN(view.width, style_width(prefix)), 10);
    Text text = {0};
    view_add_wrapped(
        &text, &view, prefix,
        commented(&inner, shown.term,
                  string_format("size %s%s%s", shown.size, shown.weight ? ", weight " : "",
                                shown.weight ? shown.weight : "")));
    return text_string(&text);
}

const char *reduction_summary(const Reduct *last, bool is_normal, bool is_at_limit) {
    return string_format("%s %s%s; the greatest size was %s",
                         is_normal     ? "a normal form after"
                         : is_at_limit ? "stopped at the limit of"
                                       : "stopped after",
                         counted(last->steps, "step"), is_normal ? "" : ", before a normal form",
                         with_commas(last->greatest_size));
}
