#include "repl/commands.h"

#include "base/memory.h"

const Command COMMANDS[] = {
    {"load", "environment", command_load, TAKES_FILE, "FILE", "run the entries of a file",
     "The file is looked for beside the one that asks, then in the data folder; .stab may be left "
     "out. An entry that fails is reported, and the others still run.",
     ":load prelude"},
    {"reload", "environment", command_reload, TAKES_NOTHING, "", "load the same files again",
     "What the files defined is forgotten first, so a definition that was deleted is gone. "
     "Definitions made at the prompt stay, with the meanings they had.",
     ":load prelude\n:reload"},
    {"save", "environment", command_save, TAKES_FILE, "FILE", "write the definitions to a file",
     "Loading the file gives the same environment, with the definitions that were redefined since. "
     "The prelude is left out.",
     "twice = \\f x. f (f x)\n:save mine.stab"},
    {"list", "environment", command_list, TAKES_NOTHING, "", "list what is defined",
     "Each name is shown with its type, oldest first.", ":list"},
    {"info", "environment", command_info, TAKES_NAME, "NAME", "show a definition",
     "Shows the text of a definition or a type abbreviation, where it was made, and its figures.",
     ":info mul"},
    {"undo", "environment", command_undo, TAKES_NOTHING, "", "take back the last change",
     "A definition, a :forget and a whole :load are each one change.", "not = \\x. x\n:undo"},
    {"forget", "environment", command_forget, TAKES_NAME, "[type] NAME", "remove a definition",
     "If the name had an earlier meaning, it has that again. What was defined with it stays as it "
     "is.",
     "yes = 0\n:forget yes"},
    {"set", "environment", command_set, TAKES_OPTION, "[OPTION [VALUE]]",
     "show or change the options", "Alone, it lists the options with their values.",
     ":set timeout 5"},
    {"help", "environment", command_help, TAKES_TOPIC, "[TOPIC]", "explain a command or a topic",
     "Alone, it lists the commands and the topics.", ":help derive"},
    {"quit", "environment", command_quit, TAKES_NOTHING, "", "leave",
     "Ctrl-D on an empty line does the same.", ":quit"},

    {"type", "typing", command_type, TAKES_TERM, "M", "the type of a term, and its figures",
     "M may be a judgement, CONTEXT |- TERM : TYPE, whose types may be left out. The weight is the "
     "space weight at the rank.",
     ":type f, x |- f x x"},
    {"derive", "typing", command_derive, TAKES_TERM, "[M]", "the derivation of a term",
     "M may be a judgement. A tree that is too wide becomes an outline, with the root first. A "
     "definition is a folded leaf, marked def. Without M, it derives the last reduct of :reduce.",
     ":derive \\f x. f (f x)"},

    {"focus", "explorer", command_focus, TAKES_WORDS, "[PATH]",
     "move to a node of the current tree",
     "A path lists the premises taken from the root, counted from 1: 1.2 is the second premise of "
     "the first, and 1^5 is 1 five times. With a dot in front it starts at the focus. `root` is "
     "the root, and @7 is line 7 of the last outline.",
     ":derive suc #2\n:focus 2.1"},
    {"parent", "explorer", command_parent, TAKES_WORDS, "[N]", "move towards the root",
     "N is 1 if it is left out.", ":derive suc #2\n:focus 2.1\n:parent"},
    {"unfold", "explorer", command_unfold, TAKES_NAME, "[NAME|all]", "open folded definitions",
     "Alone, it opens the outermost ones from the focus up. NAME opens only that one, and `all` "
     "also opens those inside.",
     ":derive not 0\n:unfold"},
    {"why", "explorer", command_why, TAKES_WORDS, "[degree|rank|VARIABLE]",
     "explain a node, a figure or a transition",
     "Alone, it explains the rule in focus, or the machine's next transition. With `degree` it "
     "goes to the deepest (sp), with `rank` to the widest (m), and with a variable to the uses "
     "that need its !.",
     ":derive \\f x. f (f x)\n:why rank\n:why f"},
    {"explore", "explorer", command_explore, TAKES_NOTHING, "", "open the tree or run full screen",
     "It needs a terminal. Arrow keys or hjkl move, ? lists the keys, and q leaves.",
     ":derive suc #2\n:explore"},
    {"export", "explorer", command_export, TAKES_FILE, "[STYLE] FILE",
     "write the tree, trace or plot",
     "The extension picks the format: .tex, .html, .svg, .json or .txt. A tree is written from its "
     "focus up. For LaTeX, STYLE may be `fragment`, `bussproofs` or both.",
     ":derive suc\n:export suc.tex\n:export fragment bussproofs slide.tex"},

    {"step", "machine", command_step, TAKES_TERM, "[M]",
     "start the machine on M, or make one transition",
     "M must be a program: closed, and of type B. At the prompt an empty line repeats the last "
     "move. A * marks the parts that changed.",
     ":step not 0\n:step"},
    {"next", "machine", command_next, TAKES_WORDS, "[N]", "go on by N transitions",
     "N is 1 if it is left out.", ":step not 0\n:next 2"},
    {"back", "machine", command_back, TAKES_WORDS, "[N]", "go back by N transitions",
     "N is 1 if it is left out.", ":step not 0\n:next 3\n:back"},
    {"goto", "machine", command_goto, TAKES_WORDS, "N", "go to step N",
     "The first configuration is step 0, and `end` is the last.", ":step not 0\n:goto 3"},
    {"break", "machine", command_break, TAKES_NAME, "[RULE|NAME|off]", "say where :continue stops",
     "It stops after a transition by the rule (beta, h, if, r0 or r1), or when the definition or "
     "variable NAME heads the subject. Alone, it lists the breakpoints; off clears them.",
     ":step #2 not 0\n:break not\n:continue"},
    {"continue", "machine", command_continue, TAKES_NOTHING, "", "run to a breakpoint or the end",
     "Ctrl-C leaves the run where it was.", ":step not 0\n:continue"},
    {"trace", "machine", command_trace, TAKES_TERM, "M", "every configuration of a run",
     "Afterwards the run is at its end, and :back moves in it.", ":trace not 0"},
    {"eval", "machine", command_eval, TAKES_TERM, "M",
     "the value, transitions and space of a program",
     "The figures are exactly those of the small-step machine. A program typed alone does the "
     "same.",
     ":eval #10 (\\x. if x then x else x) 0"},

    {"bigstep", "machine", command_bigstep, TAKES_TERM, "M", "the tree of the big-step machine",
     "Contexts are named and listed once below the tree. Read left and depth first, its nodes are "
     "the configurations of :trace.",
     ":bigstep not 0"},

    {"reduce", "calculus", command_reduce, TAKES_TERM, "[STRATEGY:] M",
     "reduce a term a step at a time",
     "The next redex is marked. STRATEGY is outermost, innermost, beta-first or pick. The term "
     "need not be typable; if it is, its derivation is carried along, and its weight never grows.",
     ":reduce #2 not 0\n:reduce beta-first: #3 (\\x. if x then x else x) 0"},
    {"pick", "calculus", command_pick, TAKES_WORDS, "N", "contract redex N",
     "Redexes are numbered from 1, in the order that they start. :back takes a step back.",
     ":reduce pick: not (not 0)\n:pick 2"},
    {"normalize", "calculus", command_normalize, TAKES_TERM, "M", "the normal form of a term",
     "It is shown as a numeral, a string or a tuple where its type says so. A term that is no "
     "program, typed alone, does the same.",
     ":normalize mul #3 #4"},
    {"systemf", "calculus", command_systemf, TAKES_TERM, "M", "translate into System F",
     "The translation forgets every ! and encodes the booleans. It preserves reduction, so typable "
     "terms are strongly normalising.",
     ":systemf not"},

    {"bounds", "measures", command_bounds, TAKES_TERM, "M",
     "what is measured beside what is proved",
     "It runs the program and shows each inequality of the space theorem, and the sliced "
     "occurrences of the variables.",
     ":bounds #3 not 0"},
    {"space", "measures", command_space, TAKES_TERM, "M", "plot size over time",
     "A column is the largest configuration of its stretch of the run, split into its parts.",
     ":space #4 (\\x. if x then x else x) 0"},
    {"growth", "measures", command_growth, TAKES_TERM, "n = 1..12 : M",
     "time and space as #n grows",
     "In M, #n is the numeral. The range may have a stride, as in n = 0..100 by 10.",
     ":growth n = 1..12 : #n (\\x. if x then x else x) 0"},

    {"poly", "encodings", command_poly, TAKES_WORDS, "NAME POLYNOMIAL",
     "define a polynomial on numerals",
     "For a polynomial of degree d, NAME has type !^d N -o N[2d+1].", ":poly p 3n^2 + n + 4\np #2"},
    {"qbf", "encodings", command_qbf, TAKES_FILE, "NAME FILE",
     "define a quantified boolean formula",
     "FILE is in QDIMACS or DIMACS CNF. NAME is a program of degree 0, which gives 0 if the "
     "formula is true.",
     ":qbf game examples/game.qdimacs\ngame"},
    {"atm", "encodings", command_atm, TAKES_FILE, "NAME FILE [POLYNOMIAL]",
     "define an alternating Turing machine",
     "FILE has a rule `state symbol new-symbol l|r|* new-state` a line, and may have the lines `; "
     "universal: STATES` and `; time: POLYNOMIAL`. NAME \"0110\" gives 0 if the machine accepts.",
     ":atm followed examples/followed.tm\nfollowed \"0011\""},

    {"lesson", "teaching", command_lesson, TAKES_WORDS, "[N|MOVE]", "take a lesson, or list them",
     "A lesson comes a screen at a time, and you can try anything in between. Enter goes on. MOVE "
     "is next, back, again, solution or off.",
     ":lesson\n:lesson 1\n:lesson next"},
    {"check", "teaching", command_check, TAKES_NOTHING, "", "mark your answer to an exercise",
     "It runs the exercise's assertions on your definitions.",
     ":lesson 1\n:lesson next\n:lesson next\n:lesson next\nxor = \\x y. if x then not y else "
     "y\n:check"},
    {"hint", "teaching", command_hint, TAKES_NOTHING, "", "help with a proof or an exercise",
     "In a proof it suggests the next step, or says which goal has become impossible.",
     ":prove |- \\x. x : B -o B\n:hint"},
    {"prove", "teaching", command_prove, TAKES_TERM, "[JUDGEMENT|off]",
     "build a derivation by hand",
     "The derivation grows from the root, one :by at a time, and :undo takes a step back. Alone, "
     "it shows the proof again. A finished proof is checked by the kernel, and :save keeps it.",
     ":prove |- \\x. x : B -o B\n:by -oI\n:by Ax"},
    {"by", "teaching", command_by, TAKES_WORDS, "RULE [DETAIL]", "take a step of a proof",
     "Ax, B0I, B1I, -oI, sp, forallI and BE need nothing more. w takes variables to drop. m takes "
     "a variable, and may take the number of a copy for each of its occurrences. "
     "-oE takes the argument's type and forallE the premise's, unless the context tells. def "
     "closes a goal that is a definition.",
     ":prove f : B -o B -o B, x : !B |- f x x : B\n:by m x\n:by -oE B"},
    {"goal", "teaching", command_goal, TAKES_WORDS, "N", "turn to another open goal",
     "Otherwise the goals are taken from left to right.",
     ":prove |- not 0 : B\n:by -oE B\n:goal 2"},
    {"qed", "teaching", command_qed, TAKES_NOTHING, "", "fail if the proof has an open goal",
     "It is for the end of a proof in a file.", ":prove |- 0 : B\n:by B0I\n:qed"},
    {"assert", "teaching", command_assert, TAKES_TERM, "CLAIM", "fail unless a claim holds",
     "CLAIM is M = N, for the same normal form; M : T; refused M; proved JUDGEMENT; or MEASURE M "
     "<= NUMBER, also with =, where MEASURE is degree, rank, size, weight, space or transitions.",
     ":assert add #1 #2 = #3\n:assert refused \\x. x x\n:assert space not 0 <= 7"},
    {"exercise", "teaching", command_exercise, TAKES_WORDS, "TITLE", "head a group of assertions",
     "stab --grade reports each exercise of a teacher's file; see stab-course(7).",
     ":exercise 1 negation\n:assert not 0 = 1"},
    {"given", "teaching", command_given, TAKES_FILE, "FILE", "load a file for students too",
     "It is :load, and when a teacher's file is graded against, the answers can use FILE as well.",
     ":given paper"},
};

const size_t COMMAND_COUNT = LENGTH(COMMANDS);
