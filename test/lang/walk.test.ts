import { expect, test } from 'vitest';
import { nodesIn } from '../../src/lang/walk';
import { compileSources } from './support';

test('a walk meets statements and expressions, and no types', () => {
  const { program } = compileSources('int main(void) { int n = sizeof(long); n += 2; return (char)n; }');
  const nodes = [...nodesIn(program!.entry.definition!.body)];
  expect(nodes.length).toBeGreaterThan(5);
  expect(nodes.filter(({ span }) => !span)).toEqual([]);
});
