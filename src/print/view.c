#include "print/view.h"

#include "base/limit.h"
#include "base/memory.h"
#include "base/unicode.h"

#include <inttypes.h>
#include <string.h>

const char *view_symbols(const View *view, const char *text) {
    static const char *const spellings[][2] = {
        {"⊢", "|-"},     {"⊨", "|="},       {"⇓", "=>"},       {"⊸", "-o"},      {"⊗", "*"},
        {"λ", "\\"},     {"∀I", "forallI"}, {"∀E", "forallE"}, {"∀", "forall "}, {"Γ", "G"},
        {"Δ", "D"},      {"Π", "P"},        {"σ", "s"},        {"τ", "t"},       {"α", "a"},
        {"β", "beta"},   {"δ", "weight"},   {"ε", "empty"},    {"◦", "[]"},      {"⟨", "<"},
        {"⟩", ">"},      {"≻", "|>"},       {"↦", "to"},       {"·", "."},       {"⋯", ".."},
        {"∉", "not in"}, {"∈", "in"},       {"≤", "<="},       {"×", "*"},       {"₀", "0"},
        {"₁", "1"},      {"₂", "2"},        {"ₙ", "n"},        {"−", "-"}};
    if (view->unicode)
        return text;
    Text ascii = {0};
    while (*text) {
        size_t i = 0;
        while (i < LENGTH(spellings) && !string_starts(text, spellings[i][0]))
            i++;
        text_add(&ascii, i < LENGTH(spellings) ? spellings[i][1] : string_slice(text, 1));
        text += i < LENGTH(spellings) ? strlen(spellings[i][0]) : 1;
    }
    return text_string(&ascii);
}

void view_add_wrapped(Text *text, const View *view, const char *prefix, const char *body) {
    enum { NARROWEST = 16 };
    size_t indent = style_width(prefix);
    if (indent + MIN(NARROWEST, style_width(body)) > view->width) { // the body goes below instead
        text_format(text, "%s\n", prefix);
        indent = view->width / 4;
        prefix = style_pad("", indent);
    }
    Lines lines = style_wrap(body, view->width - indent);
    for (size_t i = 0; i < lines.count; i++)
        text_format(text, "%s%s\n", i ? style_pad("", indent) : prefix, lines.items[i]);
}

void view_share_room(const View *view, const char *parts[], size_t count, size_t room) {
    size_t share = room / count;
    for (size_t round = 1; round < count; round++) {
        size_t left = room;
        size_t long_parts = 0;
        for (size_t i = 0; i < count; i++) {
            size_t width = style_width(parts[i]);
            long_parts += width > share;
            left -= width > share ? 0 : width;
        }
        share = long_parts ? left / long_parts : share;
    }
    for (size_t i = 0; i < count; i++)
        parts[i] = style_clip(parts[i], MAX(share, 1), view_ellipsis(view));
}

const char *view_natural(const View *view, Natural number) {
    enum { MOST_WITH_COMMAS = 24, LEADING_DIGITS = 20 };
    const char *digits = natural_digits(number);
    size_t length = strlen(digits);
    if (view->cut && length > MAX(view->cut, MOST_WITH_COMMAS))
        return string_format("%.*s%s (%s)", LEADING_DIGITS, digits, view_ellipsis(view),
                             counted(length, "digit"));
    return length > MOST_WITH_COMMAS ? digits : digits_with_commas(digits);
}

const char *view_subscript(const View *view, const char *digits) {
    if (!view->unicode)
        return string_format("_%s", digits);
    Text text = {0};
    for (; *digits; digits++)
        text_add_character(&text, UNICODE_SUBSCRIPT_ZERO + (uint32_t)(*digits - '0'));
    return text_string(&text);
}

const char *view_superscript(const View *view, uint64_t number) {
    const char *digits = string_format("%" PRIu64, number);
    if (!view->unicode)
        return string_format("^%s", digits);
    Text text = {0};
    for (; *digits; digits++)
        text_add_character(&text, unicode_superscript(*digits - '0'));
    return text_string(&text);
}

// The end of a long number would read as a number of its own, so the terminal is left to wrap it.
static Lines with_whole_numbers(Lines lines) {
    Lines joined = {0};
    for (size_t i = 0; i < lines.count; i++) {
        const char *before = i ? lines.items[i - 1] : "";
        if (*before && ascii_is_digit(before[strlen(before) - 1]) &&
            ascii_is_digit(*lines.items[i]))
            LAST(joined) = string_format("%s%s", LAST(joined), lines.items[i]);
        else
            PUSH(joined, lines.items[i]);
    }
    return joined;
}

const char *commented(const View *view, const char *body, const char *comment) {
    enum { GAP = 6, INDENT = 2 };
    if (style_width(body) + GAP + style_width(comment) <= view->width)
        return string_format("%s   %s\n", body,
                             styled(STYLE_FAINT, string_format("-- %s", comment)));
    Text text = {0};
    Lines lines =
        style_wrap(body, style_width(body) <= view->width ? view->width : view->width - INDENT);
    for (size_t i = 0; i < lines.count; i++)
        text_format(&text, "%*s%s\n", i ? INDENT : 0, "", lines.items[i]);
    lines = with_whole_numbers(style_wrap(comment, view->width - INDENT - 3));
    for (size_t i = 0; i < lines.count; i++)
        text_format(&text, "%*s%s\n", INDENT, "",
                    styled(STYLE_FAINT, string_format("-- %s", lines.items[i])));
    return text_string(&text);
}
