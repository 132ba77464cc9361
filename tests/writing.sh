#!/usr/bin/env bash
# Writing a file harms no other, and keeps what the file was apart from its content.
# shellcheck source=tests/support/shell.sh
. "$(dirname "$0")/support/shell.sh"

save() { "$STAB" -e 'a = 0' -e ":save $1"; }
saved() { same 'a = 0' "$(cat "$1")"; }

for name in /dev/stdout /dev/fd/1 log; do
    echo earlier >log
    save $name >>log
    check "$name is added to" same "earlier|a : B   -- degree 0, rank 1|a = 0|saved $name" "$(paste -sd '|' log)"
done
echo earlier >log
save /dev/stderr 2>>log >/dev/null
save /dev/fd/7 7>>log >/dev/null
check 'so are other descriptors' same 'earlier|a = 0|a = 0' "$(paste -sd '|' log)"
check 'a pipe' holds 'a = 0' "$(save /dev/stdout | cat)"
echo input >input
check 'a descriptor for reading is refused' holds 'cannot write' "$(save /dev/stdin <input 2>&1)"
check 'and its file is kept' same input "$(cat input)"
ln -s /dev/stdout tree.txt
echo earlier >log
"$STAB" -e ':derive 0' -e ':export tree.txt' >>log
check ':export through a link to standard output' same earlier "$(head -n 1 log)"

exec 3>/dev/null
mkdir there
ln -s missing there/second
ln -s there/second first
save first >&3
check 'dangling links stay links' test -h first -a -h there/second
check 'and lead to the new file' saved there/missing
ln -s loop loop
check 'a loop of links' gives 1 'cannot write loop' -e ':save loop'
check 'stays a link' test -h loop

for old in '' 'a longer text than the new one'; do
    printf %s "$old" >one
    ln -f one other
    save one >&3
    check 'hard links stay together' saved other
done

echo old >private
chmod 640 private
save private >&3
check 'the mode is kept' same 640 "$(stat -c %a private)"
(umask 027; save fresh >&3)
check 'a new file follows the umask' same 640 "$(stat -c %a fresh)"

long="long = $(printf 'id %.0s' {1..600})0"
for old in old "$(printf 'old %.0s' {1..900})"; do
    echo "$old" >one
    check 'a linked file on a full disk' holds 'cannot write' "$( (ulimit -f 1; "$STAB" -e "$long" -e ':save one') 2>&1 | cat)"
    check 'is as it was' same "$old" "$(cat other)"
done

# Root may write anything, so these run as another user.
as_user=()
if [ "$(id -u)" -eq 0 ]; then
    needs setpriv 'the tests as another user'
    as_user=(setpriv --reuid=65534 --regid=65534 --clear-groups)
    echo old >theirs
    chown 1234:4321 theirs
    save theirs >&3
    check 'the owner is kept' same '1234:4321 a = 0' "$(stat -c %u:%g theirs) $(cat theirs)"
fi
cp "$STAB" stab
mkdir closed open
echo old | tee closed/file open/shared open/locked >&3
chmod 666 closed/file open/shared
chmod 444 open/locked
chmod 555 closed
chmod 777 open
chmod 755 .
save_as_user() { "${as_user[@]}" ./stab --no-prelude -e 'a = 0' -e ":save $1" 2>&1; }
save_as_user closed/file >&3
check 'a writable file in a read-only folder' saved closed/file
save_as_user open/shared >&3
check "another's file stays theirs" same "$(id -u) a = 0" "$(stat -c %u open/shared) $(cat open/shared)"
check 'a read-only file is refused' holds 'Permission denied' "$(save_as_user open/locked)"
check 'a new file in a read-only folder is refused' holds 'Permission denied' "$(save_as_user closed/new)"
chmod 755 closed
check 'nothing is left behind' same '' "$(find . -name '.stab-*')"

check 'a failed write names its own cause' holds 'No space left' \
    "$("$STAB" -e 0 -e ':load missing' 2>&1 >/dev/full | grep results)"
check 'also for --help' holds 'No space left' "$("$STAB" --help 2>&1 >/dev/full)"

finish writing
