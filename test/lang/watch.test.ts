import { expect, test } from 'vitest';
import { compileExpression } from '../../src/lang/top-level/watch';
import { typeName } from '../../src/lang/types';
import { compileSources } from './support';

const program = compileSources({
  'main.c': `#define SIZE 3
    typedef struct node { int value; struct node *next; } Node;
    enum { RED = 4 }; static double scale; long count;
    int main(void) { Node *head = 0; char count = 0; int cells[SIZE]; }`,
  'other.c': 'static char scale; struct hidden { short x; };',
}).program!;
const { variables } = program.entry.definition!.body;

function typeOf(text: string, file?: string): string {
  const result = compileExpression(text, { program, variables, file });
  return 'problem' in result ? result.problem : typeName(result.expression.type);
}

test.each([
  ['head->next', 'struct node *'],
  ['*(Node *)head', 'Node'],
  ['head != NULL', 'int'],
  ['cells', 'int[3]'],
  ['cells[SIZE - 1] * scale + RED', 'double'],
  ['count', 'char'],
  ['((struct hidden *)head)->x', 'short'],
  ['haed', "'haed' is not declared; did you mean 'head'?"],
  ['head head', "expected the end of the expression before 'head'"],
  ['({ 1; })', 'a statement expression can stand only inside a function'],
])('%s', (text, type) => {
  expect(typeOf(text)).toBe(type);
});

test("sees the given file's statics", () => {
  expect(typeOf('scale', 'other.c')).toBe('char');
});

test('leaves the program as it was', () => {
  const statics = program.statics.length;
  expect(typeOf('&count == "text"')).toBe('int');
  expect(variables.find(({ name }) => name === 'count')!.isAddressed).toBe(false);
  expect(program.statics).toHaveLength(statics);
});
