#!/bin/sh
# pack.sh CORE.js CORE.wasm: writes the page, with everything that it needs inside it.
set -eu

web=$(dirname "$0")
views=$web/../export
editor=/usr/share/javascript/codemirror/lib
fonts=/usr/share/fonts/truetype/dejavu

# script ATTRIBUTES FILE...
script() {
    echo "<script$1>"
    shift
    if grep -iE '</script|<!--' "$@" >&2; then
        echo 'pack.sh: that would end its script element' >&2
        exit 1
    fi
    cat "$@"
    echo '</script>'
}

# compressed ID FILE
compressed() {
    [ -r "$2" ] || { echo "pack.sh: cannot read $2" >&2; exit 1; }
    echo "<script id=\"$1\" type=\"application/gzip\">$(gzip -9n <"$2" | base64 -w 0)</script>"
}

licences() {
    cat /usr/share/doc/libjs-codemirror/copyright /usr/share/doc/fonts-dejavu-core/copyright \
        "$(em-config EMSCRIPTEN_ROOT)"/system/lib/libc/musl/COPYRIGHT
    echo 'Emscripten: Copyright the Emscripten authors, under the MIT (Expat) licence above.'
}

while IFS= read -r line; do
    case $line in
    @STYLE@) cat "$editor/codemirror.css" "$views/views.css" "$web/page.css" ;;
    @LICENCES@) licences | sed 's/&/\&amp;/g; s/</\&lt;/g' ;;
    @PARTS@)
        script ' id="worker" type="text/plain"' "$1" "$web/worker.js"
        script '' "$views/elements.js" "$web/bridge.js"
        compressed wasm "$2"
        compressed regular "$fonts/DejaVuSansMono.ttf"
        compressed bold "$fonts/DejaVuSansMono-Bold.ttf"
        script '' "$editor/codemirror.js"
        script '' "$views/tree.js" "$views/run.js" "$web/store.js" "$web/dialogs.js" "$web/links.js" "$web/times.js" \
            "$web/output.js" "$web/log.js" "$web/prompt.js" "$web/machine.js" "$web/figure.js" \
            "$web/viewer.js" "$web/editor.js" "$web/typeset.js" "$web/result.js" "$web/exercise.js" \
            "$web/lesson.js" "$web/course.js" "$web/work.js" "$web/carry.js" "$web/panels.js" \
            "$web/main.js"
        ;;
    *) printf '%s\n' "$line" ;;
    esac
done <"$web/page.html"
