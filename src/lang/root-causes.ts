// Some errors are only the first sign that the cause lies elsewhere: C++, pasted line numbers, a faulty macro.
import { tokenize } from './preprocess/lexer';
import type { Token } from './preprocess/token';
import { type Diagnostic, type SourceFile, lineText, placeOf } from './source';

export function withRootCause(diagnostic: Diagnostic): Diagnostic {
  const { file } = diagnostic.span;
  if (diagnostic.kind !== 'error' || file.isLibrary) return diagnostic;
  return pastedLineNumbers(file) ?? cppFeature(diagnostic) ?? faultyMacro(diagnostic) ?? diagnostic;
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

function cppFeature(diagnostic: Diagnostic): Diagnostic | undefined {
  const { span } = diagnostic;
  const { file } = span;
  const text = lineTokens(file, placeOf(span).line)
    .map((token) => (token.kind === 'string' && token.text !== '"C"' ? '""' : token.text))
    .join(' ');
  const sign = CPP_SIGNS.find(([pattern]) => pattern.test(text));
  if (sign && !/\.ptr$/i.test(file.path))
    return {
      kind: 'unsupported',
      message: `Pointerscope cannot handle C++, such as ${sign[1]}`,
      span,
      help: sign[2],
    };
  if (!/\.(cpp|cc|cxx|hpp)$/i.test(file.path)) return undefined;
  const message = 'Pointerscope cannot handle C++, and this file is not also valid C';
  return { kind: 'unsupported', message, span, help: `read as C: ${diagnostic.message}` };
}

/** `#define SIZE 10;` and `#define SIZE = 10` fail only where the macro is used. */
function faultyMacro(diagnostic: Diagnostic): Diagnostic | undefined {
  const { file, start } = diagnostic.span;
  if (!diagnostic.message.startsWith('expected')) return undefined;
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
