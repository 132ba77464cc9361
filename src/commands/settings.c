// :set.
#include "base/memory.h"
#include "commands/commands.h"
#include "session/arguments.h"
#include "session/output.h"

static void list_options(Session *session, Option first, Option end) {
    enum { SETTING_WIDTH = 24 };
    View view = session_view(session);
    Text text = {0};
    for (Option option = first; option < end; option++) {
        const char *setting = string_format("%s %s ", styled(STYLE_STRONG, OPTIONS[option].name),
                                            option_text(&session->state.options, option));
        view_add_wrapped(&text, &view, style_pad(setting, SETTING_WIDTH),
                         string_format("%s: %s", OPTIONS[option].summary,
                                       styled(STYLE_FAINT, option_choices(option))));
    }
    show(session, text_string(&text));
}

static void command_set(Session *session, Span argument) {
    Span rest = argument_words(argument);
    Span name;
    Span value;
    if (!span_next_word(&rest, &name)) {
        list_options(session, 0, OPTION_COUNT);
        return;
    }
    Option option = option_named(span_text(name), name);
    if (span_next_word(&rest, &value) && string_equal(span_text(value), "="))
        span_next_word(&rest, &value);
    argument_end(rest);
    if (span_is_empty(value))
        list_options(session, option, option + 1);
    else
        option_set(&session->state.options, option, span_text(value), value);
}

static Lines offer_options(const Session *session, const char *earlier_words) {
    (void)session;
    Lines words = {0};
    FOR_EACH (OptionInfo, option, OPTIONS, OPTION_COUNT) {
        if (!*earlier_words)
            PUSH(words, option->name);
        for (size_t i = 0; option->words[i] && string_starts(earlier_words, option->name); i++)
            PUSH(words, option->words[i]);
    }
    return words;
}

static const Command ROWS[] = {
    {"set", "se", command_set, TAKES_CHOICE, EFFECT_OUTSIDE, "[OPTION [VALUE]]",
     "show or change the options", "Alone, it lists the options with their values.",
     .example = ":set timeout 5", .offer = offer_options},
};

const CommandGroup SETTINGS_COMMANDS = {"environment", ROWS, LENGTH(ROWS)};
