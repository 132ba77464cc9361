; Accepts the strings with an even number of 1s. It is deterministic.
; time: n + 1

0   0 * r 0
0   1 * r odd
0   _ * * halt-accept
odd 0 * r odd
odd 1 * r 0
odd _ * * halt-reject
