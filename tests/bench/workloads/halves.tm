; Accepts the strings with as many 0s as 1s. It crosses out one of each, and goes back.
; time: n^2 + 3n + 2

0     x * r 0
0     0 x r want1
0     1 x r want0
0     _ * * halt-accept
want1 1 x l back
want1 _ * * halt-reject
want1 * * r want1
want0 0 x l back
want0 _ * * halt-reject
want0 * * r want0
back  _ * r 0
back  * * l back
