; Accepts the strings in which every 0 has 11 somewhere to its right.
; The machine alternates: for all 0s, there exists a place.
; universal: 0
; time: n + 1

; At a 0, both go on and challenge it. At the end there is no move, which accepts.
0     1 * r 0
0     0 * r 0
0     0 * r seek

; Guess where the 11 is. With no move, an existential state rejects.
seek  0 * r seek
seek  1 * r seek
seek  1 * r check
check 1 * * halt-accept
