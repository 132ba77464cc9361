#include "export/handout.h"

#include "export/svg.h"

#include <string.h>

static const char *with_code(const char *prose) {
    Text text = {0};
    for (bool is_code = false; *prose; is_code = !is_code) {
        const char *piece = string_slice(prose, strcspn(prose, "`"));
        prose += strlen(piece) + (prose[strlen(piece)] != '\0');
        text_format(&text, is_code ? "<code>%s</code>" : "%s", markup_escaped(piece));
    }
    return text_string(&text);
}

static const char *html_styled(const char *styled_text) {
    Text text = {0};
    for (StyleReader reader = {.rest = styled_text}; style_next_run(&reader);) {
        const char *run = markup_escaped(string_slice(reader.run, reader.length));
        text_add(&text, reader.depth ? string_format("<span class=\"%s\">%s</span>",
                                                     markup_class(&reader), run)
                                     : run);
    }
    return text_string(&text);
}

static void add_block(Text *text, const Block *block, bool starts_list, bool ends_list) {
    if (block->heading)
        text_format(text, *block->heading ? "<h2>%s</h2>\n" : "<hr>%s\n",
                    with_code(block->heading));
    if (block->kind == BLOCK_SCREEN) {
        text_format(text, "<pre>%s\n</pre>\n", html_styled(lines_join(block->lines, "\n")));
    } else if (block->kind == BLOCK_POINT) {
        size_t mark = strcspn(block->text, " ");
        const char *list = mark > 1 ? "ol" : "ul";
        text_format(text, "%s<li>%s</li>%s\n", starts_list ? string_format("<%s>", list) : "",
                    with_code(block->text + mark + 1),
                    ends_list ? string_format("</%s>", list) : "");
    } else {
        text_format(text, "<p>%s</p>\n", with_code(block->text));
    }
}

const char *handout_html(const Sheet *lesson) {
    Text body = {0};
    const Block *blocks = lesson->blocks.items;
    for (size_t i = 0; i < lesson->blocks.count; i++)
        add_block(&body, &blocks[i], !i || blocks[i - 1].kind != BLOCK_POINT || blocks[i].heading,
                  i + 1 == lesson->blocks.count || blocks[i + 1].kind != BLOCK_POINT ||
                      blocks[i + 1].heading);
    const char *title = markup_escaped(lesson->title);
    return string_format(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n<meta name=\"viewport\" "
        "content=\"width=device-width, initial-scale=1\">\n"
        "<link rel=\"icon\" href=\"data:,\">\n<title>%s</title>\n<style>\n"
        "body { max-width: 48rem; margin: 2rem auto; padding: 0 1rem; color: #1a1a1a; background: "
        "#fff; font: 17px/1.5 system-ui, sans-serif }\n"
        "pre, code { font: 14px/1.25 'DejaVu Sans Mono', Menlo, Consolas, monospace }\n"
        "pre { padding: .6rem .8rem; background: #f5f5f5; overflow-x: auto }\n"
        "%s</style>\n<h1>%s</h1>\n%s</html>\n",
        title, markup_style_sheet("color"), title, text_string(&body));
}
