#include "terminal/encoding.h"

#include "base/memory.h"
#include "base/text.h"
#include "base/unicode.h"
#include "syntax/decode.h"
#include "terminal/device.h"

#include <langinfo.h>
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static char legacy[64]; // the name of the encoding, or empty

static bool locale_is_utf8(void) {
    return string_equal(nl_langinfo(CODESET), "UTF-8");
}

bool encoding_start(void) {
    static const char *const utf8_locales[] = {"C.UTF-8", "en_US.UTF-8"};
    const char *name = setlocale(LC_CTYPE, "");
    if (name && locale_is_utf8())
        return true;
    if (name && !string_equal(name, "C") && !string_equal(name, "POSIX")) {
        snprintf(legacy, sizeof legacy, "%s", nl_langinfo(CODESET));
        return false;
    }
    // Readline looks at the environment again, and would take λ for a meta key.
    for (size_t i = 0; i < LENGTH(utf8_locales) && !locale_is_utf8(); i++) {
        setenv(variable_is_set("LC_ALL") ? "LC_ALL" : "LC_CTYPE", utf8_locales[i], 1);
        setlocale(LC_CTYPE, "");
    }
    return false;
}

bool encoding_is_legacy(void) {
    return *legacy;
}

static bool is_below(const char *text, uint32_t bound) {
    while (*text)
        if (unicode_next(&text) >= bound)
            return false;
    return true;
}

const char *encoding_from_terminal(const char *typed) {
    if (!*legacy || is_below(typed, UNICODE_INVALID))
        return typed;
    const char *converted = decode_convert(legacy, "UTF-8", typed, strlen(typed)).bytes;
    return converted ? converted : typed;
}

const char *encoding_for_terminal(const char *text) {
    if (!*legacy || is_below(text, 0x80))
        return text;
    Text shown = {0};
    while (*text) {
        const char *start = text;
        if (unicode_next(&text) < 0x80) {
            text_add_byte(&shown, *start);
            continue;
        }
        const char *converted =
            decode_convert("UTF-8", legacy, start, (size_t)(text - start)).bytes;
        text_add(&shown, converted ? converted : "?");
    }
    return text_string(&shown);
}

const char *encoding_for_editing(const char *text) {
    const char *converted =
        *legacy ? decode_convert("UTF-8", legacy, text, strlen(text)).bytes : NULL;
    return converted ? converted : text;
}
