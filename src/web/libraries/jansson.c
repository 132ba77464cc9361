#include "web/libraries/jansson.h"

#include "base/memory.h"
#include "base/text.h"
#include "base/unicode.h"
#include "base/vector.h"

typedef struct {
    const char *key; // NULL in a list
    const json_t *value;
} Member;

// What is written before the members, and after them.
struct json_t {
    const char *opening;
    const char *closing;
    VECTOR(Member) members;
};

static json_t *atom(const char *text) {
    return MAKE(json_t, .opening = text, .closing = "");
}

static const char *quoted(const char *string) {
    enum { PLANE = 0x10000, HIGH_SURROGATE = 0xD800, LOW_SURROGATE = 0xDC00 };
    Text text = {0};
    text_add(&text, "\"");
    while (*string) {
        uint32_t c = unicode_next(&string);
        if (c == '"' || c == '\\' || c == '\n' || c == '\t')
            text_format(&text, "\\%c", c == '\n' ? 'n' : c == '\t' ? 't' : (char)c);
        else if (c >= ' ' && c < 0x80)
            text_add_byte(&text, (char)c);
        else if (c < PLANE)
            text_format(&text, "\\u%04X", c);
        else
            text_format(&text, "\\u%04X\\u%04X", HIGH_SURROGATE + ((c - PLANE) >> 10 & 0x3FF),
                        LOW_SURROGATE + (c & 0x3FF));
    }
    text_add(&text, "\"");
    return text_string(&text);
}

json_t *json_object(void) {
    return MAKE(json_t, .opening = "{", .closing = "}");
}

json_t *json_array(void) {
    return MAKE(json_t, .opening = "[", .closing = "]");
}

json_t *json_string(const char *text) {
    return atom(quoted(text));
}

json_t *json_integer(json_int_t number) {
    return atom(string_format("%lld", number));
}

json_t *json_real(double number) {
    return atom(string_format("%.15g", number));
}

json_t *json_boolean(bool flag) {
    return atom(flag ? "true" : "false");
}

json_t *json_null(void) {
    return atom("null");
}

void json_array_append_new(json_t *list, json_t *item) {
    PUSH(list->members, ((Member){NULL, item}));
}

size_t json_array_size(const json_t *list) {
    return list->members.count;
}

void json_object_set_new(json_t *object, const char *key, json_t *value) {
    Member member = {quoted(key), value};
    for (size_t i = 0; i < object->members.count; i++) {
        if (string_equal(object->members.items[i].key, member.key)) {
            object->members.items[i] = member;
            return;
        }
    }
    PUSH(object->members, member);
}

static void add_value(Text *text, const json_t *value) {
    text_add(text, value->opening);
    FOR_EACH (Member, member, value->members.items, value->members.count) {
        text_add(text, member == value->members.items ? "" : ", ");
        text_add(text, member->key ? member->key : "");
        text_add(text, member->key ? ": " : "");
        add_value(text, member->value);
    }
    text_add(text, value->closing);
}

void json_dump_callback(const json_t *value, int (*write)(const char *, size_t, void *),
                        void *argument, size_t flags) {
    (void)flags;
    Text text = {0};
    add_value(&text, value);
    write(text_string(&text), text.length, argument);
}
