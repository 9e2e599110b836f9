// Runs every example of the manual and of Open Example. Their comments say what they print and report.
import { readFileSync, readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { builtIns } from '../../src/structures/catalogue';
import { findOperation } from '../../src/structures/operations';
import { runProgram, runSketch } from '../support/run';

const manual = readFileSync('docs/sketches.md', 'utf8');
const examples = readdirSync('media/examples').map((name) => [name, readFileSync(`media/examples/${name}`, 'utf8')]);
const hasMain = (source) => source.includes('int main(');

test.each([
  ...[...manual.matchAll(/```c\n([^]*?)```/g)].map(([, source]) => [`the manual's ${source.split('\n')[0]}`, source]),
  ...examples.filter(([, source]) => !hasMain(source)),
])('%s', (_, source) => {
  const call = /@visualize (.*)/.exec(source)?.[1];
  const { stdout, findings, steps } = (call ? runProgram(source, { call }) : runSketch(source)).report();
  const reports = source.split('\n').flatMap(
    (text, index) =>
      /\/\/ reports (.*)/
        .exec(text)
        ?.slice(1)
        .map((kind) => [kind, index + 1]) ?? [],
  );
  expect(findings.map(({ kind, at }) => [kind, at.line])).toEqual(reports);
  expect(stdout).toBe([...source.matchAll(/\/\/ prints (.*\n)/g)].map(([, line]) => line).join(''));
  expect(steps).toBeGreaterThan(2);
});

test.each(examples.filter(([, source]) => hasMain(source)))('%s has the fault that it is named for', (name, source) => {
  expect(
    runProgram(source)
      .findings()
      .map(({ kind }) => `${kind}.c`),
  ).toEqual([name]);
});

test('every example has a title, and every built-in is implemented and in the manual', () => {
  for (const [, source] of examples) expect(source).toMatch(/^\/\/ [^:\n]+: \S/);
  for (const name of builtIns.keys()) {
    expect(findOperation(name), name).toBeDefined();
    expect(manual).toMatch(new RegExp(`\`${name}[(\`]`));
  }
});

test('every snippet compiles with its defaults', () => {
  const snippets = Object.values<any>(JSON.parse(readFileSync('media/language/snippets.json', 'utf8')));
  const filled = snippets.map(({ body }) => {
    const text = [body].flat().join('\n');
    const first = /\$\{1:(.*?)\}/.exec(text)?.[1] ?? '';
    return text.replaceAll('$1', first).replace(/\$\{\d:(.*?)\}|\$0/g, '$1');
  });
  expect(runSketch(filled.join('\n')).findings()).toEqual([]);
});
