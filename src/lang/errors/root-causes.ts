// Some errors are only the first sign that the cause lies elsewhere: C++, pasted line numbers, a faulty macro.
import { tokenize } from '../preprocess/lexer';
import type { Token } from '../preprocess/token';
import { type Diagnostic, type SourceFile, type Span, lineText, placeOf } from '../source';

const isCppFile = (path: string): boolean => /\.(cpp|cc|cxx|c\+\+|hpp|hh|hxx)$/i.test(path);

/** `unit` is the file that is being compiled, which may include the one with the error. */
export function withRootCause(diagnostic: Diagnostic, unit = ''): Diagnostic {
  const { file } = diagnostic.span;
  if (diagnostic.kind !== 'error' || file.isLibrary) return diagnostic;
  const isCpp = isCppFile(file.path) || isCppFile(unit);
  return pastedLineNumbers(file) ?? cppFeature(diagnostic, isCpp) ?? faultyMacro(diagnostic) ?? diagnostic;
}

function pastedLineNumbers(file: SourceFile): Diagnostic | undefined {
  const lines = file.text.split('\n', 200).filter((line) => line.trim() !== '');
  const numbers = lines.map((line) => Number(/^\s*(\d+)(?![\d,]|\s*,)/.exec(line)?.[1]));
  const rising = numbers.filter((number, at) => number > numbers[at - 1] && number <= numbers[at - 1] + 3).length;
  const opensWithNumbers = numbers[0] < numbers[1] && numbers[1] < numbers[2];
  if (!opensWithNumbers && (rising === 0 || (rising + 1) * 3 < lines.length * 2)) return undefined;
  const start = file.text.search(/(?<=^[ \t]{0,20})\d/m);
  return {
    kind: 'error',
    message: 'the lines start with line numbers, which are not part of the program',
    span: { file, start: Math.max(start, 0), end: start + 1 },
    help: 'remove them; they usually come from pasting out of a slide, a PDF or a web page',
  };
}

/** Each is tried on the line of the error, written with one space between tokens. */
const CPP_SIGNS: [RegExp, string, string?][] = [
  [/^using namespace /, "'using namespace'"],
  [/^namespace \w+ (\{|$)/, 'namespaces'],
  [/^template </, 'templates'],
  [/^class \w+( [:{;]|$)|^(public|private|protected) :/, 'classes', 'C has structs, with functions beside them'],
  [/\b(cout|cerr) <<|\bcin >>/, "'cin' and 'cout'", 'C has printf and scanf'],
  [/\w : : [\w~]/, "'::'"],
  [/[=(,] new [a-zA-Z_]|return new [a-zA-Z_]/, "'new'", 'C has malloc'],
  [/(^|[;{)] )delete (\[ \] )?[a-zA-Z_]/, "'delete'", 'C has free'],
  [
    /^(?!return |else )\w+( \w+)*( \*)* \w+ \( (.* , )?\w+( \w+)*( \*)* & \w+ [,)]/,
    'reference parameters',
    'C passes a pointer',
  ],
  [/^(int|char|long|float|double|struct \w+)( \*)* & \w+ =/, 'references', 'C has pointers'],
  [/\b(vector|stack|queue|map|set|pair|static_cast) <( [\w*,]+)+ >/, 'templates'],
  [/^extern "C/, 'extern "C"', 'put it inside #ifdef __cplusplus'],
  [/^try \{|^throw \w/, 'exceptions'],
];

/** In a C file these are more likely slips. */
const CPP_FILE_SIGNS: typeof CPP_SIGNS = [
  ...CPP_SIGNS,
  [/\bnullptr\b/, "'nullptr'", 'C has NULL'],
  [/\boperator [^\w\s]/, 'overloaded operators'],
  [/^(struct|class) \w+ : /, 'inheritance'],
  [/^enum class /, "'enum class'"],
  [/^using \w+ =/, "'using'", 'C has typedef'],
  [/^for \( [^;?]* : /, "a 'for' over a range"],
  [/^(const )?string [\w&]/, "the type 'string'", 'a string in C is a char * or an array of char'],
  [/^\w+( \w+)*( \*)* \w+ \( (.* , )?\w+( \*)* \w+ = /, 'default arguments'],
];
const MOST_LINES_SEARCHED = 2000;

/** What stands above the error has compiled as C, so the first construct of C++ is on its line or below. */
function cppFeature(diagnostic: Diagnostic, isCpp: boolean): Diagnostic | undefined {
  const { span, inCpp } = diagnostic;
  const { file } = span;
  if (/\.ptr$/i.test(file.path)) return undefined;
  const refusal = (construct: string, at: Span, help?: string): Diagnostic => ({
    kind: 'unsupported',
    message: `Pointerscope cannot handle C++, such as ${construct}`,
    span: at,
    help,
  });
  const { line } = placeOf(span);
  const sign = signOn(file, line, isCpp ? CPP_FILE_SIGNS : CPP_SIGNS);
  if (sign) return refusal(sign[1], span, sign[2]);
  if (!isCpp) return undefined;
  if (inCpp) return refusal(inCpp, span, diagnostic.help);
  let start = span.start;
  for (let below = line + 1; below < line + MOST_LINES_SEARCHED; below++) {
    if ((start = file.text.indexOf('\n', start) + 1) === 0) break;
    const later = signOn(file, below, CPP_FILE_SIGNS);
    const text = lineText(file, below);
    if (later) return refusal(later[1], { file, start: start + text.search(/\S/), end: start + text.length }, later[2]);
  }
  const message = 'Pointerscope cannot handle C++, and this file is not also valid C';
  return { kind: 'unsupported', message, span, help: `read as C: ${diagnostic.message}` };
}

function signOn(file: SourceFile, line: number, signs: typeof CPP_SIGNS): (typeof CPP_SIGNS)[number] | undefined {
  const text = lineTokens(file, line)
    .map((token) => (token.kind === 'string' && token.text !== '"C"' ? '""' : token.text))
    .join(' ');
  return signs.find(([pattern]) => pattern.test(text));
}

/** `#define SIZE 10;` and `#define SIZE = 10` fail only where the macro is used. */
function faultyMacro(diagnostic: Diagnostic): Diagnostic | undefined {
  const { file, start } = diagnostic.span;
  if (diagnostic.expected === undefined) return undefined;
  const names = new Set(lineTokens(file, placeOf(diagnostic.span).line).map((token) => token.text));
  for (const match of file.text.slice(0, start).matchAll(/^#[ \t]*define[ \t]+(\w+)[ \t]+(?:(=)|[^\s;]+ ?;)/gm)) {
    const [text, name, equals] = match;
    if (!names.has(name)) continue;
    const end = match.index + text.length;
    const note = { message: `'${name}' is defined here`, span: { file, start: end - 1, end } };
    return {
      ...diagnostic,
      notes: [note],
      help: `remove the '${equals ?? ';'}' from the #define: it becomes part of '${name}'`,
    };
  }
  return undefined;
}

function lineTokens(file: SourceFile, line: number): Token[] {
  return tokenize({ ...file, text: lineText(file, line) }, 100);
}
