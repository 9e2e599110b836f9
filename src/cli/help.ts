export const HELP = `Pointerscope runs a C program or a .ptr sketch, explains its pointer bugs and draws its memory.

Usage:
  pointerscope check [--json] [--no-fixes] [RUN OPTIONS] FILE... [-- ARG...]
  pointerscope draw [DRAW OPTIONS] [RUN OPTIONS] FILE... [-- ARG...]
  pointerscope try [--json] [--function NAME] [RUN OPTIONS] FILE...
                                                   find a short sequence of calls that breaks a function
  pointerscope dap                                 the debugger, on standard input and output
  pointerscope lesson verify FOLDER                each starter below it fails, each solution passes
  pointerscope lesson check [--json] FOLDER FILE   judge an attempt; FOLDER may name a built-in lesson
  pointerscope --help | --version

Check options:
  --json                 print only a report, with the program's output inside it
  --no-fixes             tell the findings and their trails, and try no fixes

Try options:
  --json                 print only a report
  --function NAME        only the calls that may run this function

Draw options:
  --at STEP              the state just before this step, counted from 1
  --at FROM..TO          each of these steps, as json (one scene a line) or text
  --line [FILE:]LINE     the first time that this line is about to run
                         (with neither: the first finding, else the fullest structure)
  --width PIXELS         lay the picture out for this width, from 100 to 10000 (800)
  --arrows all           draw every pointer as a long arrow, and no tags
  --format FORMAT        svg, dot, text, json, or html for the whole run
                         (by default: from the name after -o, text on a terminal, else svg)
  -o FILE                write to this file

Run options:
  --project DIR          find the rest of FILE's program in DIR, and run it there
  --stdin FILE           the program's standard input
  --call CODE            run this call, or these statements, in place of main
  --max-steps N          stop after N steps (200000000)
  --fail-alloc N|each    the Nth allocation returns NULL; or try each in turn
  -I DIR                 look for headers here too
  -D NAME[=VALUE]        define a macro

Examples:
  pointerscope check main.c list.c -- 10
  pointerscope check --fail-alloc each --stdin input.txt main.c
  pointerscope check --call 'reverse(list(1, 2, 3))' list.c
  pointerscope try queue.c
  pointerscope draw --line 42 -o tree.svg tree.c
  pointerscope draw -o lecture.html rotation.ptr

check exits with 0 for no finding, 1 for findings or a compile error, 2 for a wrong call, and 3 at a limit.
try exits with 0 for no problem, 1 for a problem or a compile error, and 2 for a wrong call.
lesson exits with 0 for a pass, 1 for a fail, and 2 for a wrong call or a malformed lesson.
`;
