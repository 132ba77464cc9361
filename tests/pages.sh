#!/usr/bin/env bash
# The HTML and SVG exports, in a real browser.
# shellcheck source=tests/support/shell.sh
. "$(dirname "$0")/support/shell.sh"
needs chromium 'clicking through the HTML exports'
needs xmllint 'clicking through the HTML exports'

browser_flags=(--headless --disable-gpu --no-first-run --disable-background-networking
    --disable-component-update --disable-sync --disable-quic "--window-size=1800,900")
[ "$(id -u)" -ne 0 ] || browser_flags+=(--no-sandbox) # Chromium refuses its sandbox to root

# clicks_through NAME: runs the scenario of that name, from click.js, in a copy of NAME.html.
clicks_through() {
    { cat "$1.html"; echo '<script>'; cat "$source_folder/tests/support/click.js"; echo "play('$1')</script>"; } >probe.html
    same 'verdict: passed' "$(chromium "${browser_flags[@]}" --user-data-dir="$scratch/profile" \
        --dump-dom "file://$scratch/probe.html" 2>/dev/null | grep -o 'id="verdict">[^<]*' | cut -d '>' -f 2-)"
}

export_all() {
    sed "s/EXT$/$1/" "$source_folder/tests/cases/exports.stab" >exports.stab
    "$STAB" exports.stab >/dev/null
}

cp "$source_folder/tests/cases/turing.stab" .
check 'the pages are written' export_all html
check 'no page refers to another file' lacks 'src=' "$(cat ./*.html)"
check 'or to the network' same '' "$(grep -ohE 'https?://[^"]*' ./*.html | grep -v www.w3.org/2000/svg)"
for page in suc boxes sheet sixty names computation run growth; do
    check "$page.html" clicks_through "$page"
done

check 'the pictures are written' export_all svg
for picture in *.svg; do
    check "$picture is well formed" xmllint --noout "$picture"
done
check 'text stays text in SVG' holds '<0, #5' "$(xmllint --xpath 'string(/*)' space.svg)"
for part in 'λx' logarithmic '10²⁰' '×2.00'; do
    check "a plot has $part" holds "$part" "$(cat growth.svg)"
done

finish pages
