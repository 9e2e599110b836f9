// Translated code must leave a machine, at every step, in the very state that the inner loop does.
import { createHash } from 'node:crypto';
import { readFileSync, readdirSync } from 'node:fs';
import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { Op } from '../../src/machine/bytecode/ops';
import { Machine } from '../../src/machine/machine';
import { Recording } from '../../src/machine/replay/recording';
import { runProgram, startProgram } from '../support/run';
import { body, join, pick, programOf } from './generated-programs';

afterEach(() => vi.unstubAllGlobals());

function stateOf({ processor, memory: { space } }: Machine) {
  const hash = createHash('md5').update(processor.registers).update(space.blocks.entries);
  for (const [from, to] of space.usedExtents()) hash.update(space.granules.words.subarray(from / 2, to / 2));
  const { pc, frame, stack, depth, step, returnedAtStep } = processor;
  return { pc, frame, stack, depth, step, returnedAtStep, blocks: space.blocks.count, hash: hash.digest('hex') };
}

/** Pauses after each of `strides` in turn, for the first 60 pauses. */
function storyOf(program: any, patience: number, strides: number[], isObservable: boolean) {
  const recording = new Recording({ read: () => undefined, now: () => 0 });
  recording.isInputEnded = true;
  const machine = new Machine({ program, argv: ['./main'], recording }, isObservable);
  const { bytecode, memory, processor } = machine;
  // Translating numbers all the types at once.
  bytecode.sites.forEach(({ detail: { type } }, index) => {
    if (type && (bytecode.code[4 * index] & 0xff) === Op.View) memory.heap.types.indexOf(type);
  });
  machine.tiers.patience = patience;
  const story: unknown[] = [];
  const told = (problem: any) => [problem?.type, problem?.kind, problem?.pointer, processor.pc, processor.step];
  machine.onWarning = (problem) => story.push(told(problem));
  machine.run(1, () => {
    story.push(stateOf(machine));
    return story.length < 60 ? processor.step + 1 + strides[story.length % strides.length] : 5_000_000;
  });
  story.push(machine.state, machine.exitCode, told(machine.problem), recording.transcript.bytes.slice(0).join());
  if (machine.state === 'exited') story.push(stateOf(machine));
  expect(machine.tiers.translated !== undefined).toBe(patience === 0);
  machine.dispose();
  return story;
}

function expectSameStory(source: string, strides: number[], isObservable: boolean) {
  const { program } = startProgram(source);
  expect(storyOf(program, 0, strides, isObservable)).toEqual(storyOf(program, Infinity, strides, isObservable));
}

const strides = fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 1, maxLength: 4 });

test('generated arithmetic', () => {
  const programs = fc.array(body, { minLength: 3, maxLength: 3 }).map(programOf);
  fc.assert(fc.property(programs, strides, fc.boolean(), expectSameStory), { seed: 1, numRuns: 10 });
});

const pointer = pick('p', 'q', 'p', 'q', 'p->next', 'row + (n & 1)', '&local', '&global', 'make(n)');
const small = pick('0', '1', '2', '3', 'n & 3', 'n % 5', 'p->value & 1');
const label = pick('a', 'b', 'c', 'd');
const statement = fc.oneof(
  join((a, b) => `${a} = ${b};`, pick('p', 'q', 'p->next', 'q->next'), pointer),
  join((a, b) => `*(${a}) = *(${b});`, pointer, pointer),
  join((a, b) => `n += (${a})->${b};`, pointer, pick('value', 'flag', 'name[n & 3]', 'real * 3')),
  join((a, b, c) => `(${a})->${b} = ${c};`, pointer, pick('value', 'flag', 'name[n % 5]', 'real'), small),
  join((a, b) => `local = twin(*(${a}), ${b});`, pointer, small),
  join((a, b) => `n += calls[${a} & 1](${b});`, small, small),
  join((a, b) => `n += 7 ${a} ((${b}) - 3l);`, pick('/', '%'), small),
  join((a, b) => `*(${a} *)(text + (${b})) = n; n += text[2];`, pick('short', 'int', 'long'), small),
  join(
    (a, b) => `{ Tag t = {"ab"}, *at = (Tag *)(text + (${a})); *at = t; *(Tag *)(text + (${b})) = *at; }`,
    small,
    small,
  ),
  join((a, b) => `q = (Node *)((uintptr_t)(${a}) + ${b});`, pointer, pick('0', '0', 'sizeof(Node)')),
  join(
    (a) => `{ Node inner = {n}; int sized[n % 3 + 4]; sized[1] = n; n += sized[1]; ${a} }`,
    pick('', '', 'q = &inner;'),
  ),
  join((a, b) => `if (turns++ < 12 && (${a})) goto ${b};`, small, label),
  join((a) => `n += setjmp(back) ? 1 : deep(${a});`, pick('2', '3000', '-1')),
  join((a) => `*(Pair *)(text + 8 * (${a})) = *(Pair *)(text + (n & 8)); unfinished(n);`, small),
  pick(
    'free(q); q = make(1);',
    'row = realloc(row, (40 + n % 3) * sizeof *row);',
    'p = malloc(sizeof *p); p->next = q;',
  ),
);

const withPointers = (statements: string[]) => `#include <setjmp.h>
  #include <stdint.h>
  #include <stdlib.h>
  typedef struct Node { int value; char name[4]; struct Node *next; float real; signed flag : 3; } Node;
  typedef struct { char letters[3]; } Tag;
  typedef struct { long first, second; } Pair;
  Node global = {1, "g", &global}; jmp_buf back;
  Node *make(int v) { Node *made = malloc(sizeof *made); *made = (Node){v, "new", &global}; return made; }
  Node twin(Node node, int by) { node.value += by; return node; }
  int unfinished(int x) { global.value = x; }
  int twice(int x) { return 2 * x; }
  int deep(int x) { if (x < 0) longjmp(back, 1); return x ? 1 + deep(x - 1) : 0; }
  int main(void) {
    Node local = global, *p = make(1), *q = make(2), *row = calloc(40, sizeof *row);
    int (*calls[])(int) = {twice, abs}, turns = 0; unsigned char n = 0; _Alignas(8) char text[39] = "0123456789";
    row[0] = row[1] = global;
    ${statements.map((each, index) => (index % 3 ? each : `${'abcd'[index / 3]}: ${each}`)).join('\n')}
    return n;
  }`;

test('generated work with pointers, right and wrong', () => {
  const programs = fc.array(statement, { minLength: 12, maxLength: 12 }).map(withPointers);
  fc.assert(fc.property(programs, strides, fc.boolean(), expectSameStory), { seed: 2, numRuns: 60 });
});

const folder = new URL('programs/', import.meta.url);

test.each(readdirSync(folder))('%s', (name) => {
  expectSameStory(readFileSync(new URL(name, folder), 'utf8'), [1, 7, 50], false);
});

test.each([
  ['the stack', 'int f(int n) { return f(n + 1) + 1; } int main(void) { return f(0); }'],
  ['its arena', 'int main(void) { for (int i = 0; i < 3; i++) { char *p = calloc(30 << 20, 1); p[i] = p[9]; } }'],
])('a run that outgrows %s', (_, source) => {
  expectSameStory(`#include <stdlib.h>\n${source}`, [1_000_000], false);
});

test('a very long function is left to the inner loop', () => {
  const run: any = startProgram(`int a[2]; int main(void) { for (;;) { ${'a[a[0] & 1]++; '.repeat(600)} } }`, {
    maxSteps: 1000,
  });
  const { tiers } = run.frontier.history.machine;
  tiers.patience = 0;
  run.advance();
  expect(tiers).toMatchObject({ patience: Infinity, translated: undefined });
});

test('a long run ends the same without WebAssembly', () => {
  const source = 'int a[9]; int main(void) { for (int i = 0; ; i++) a[i / 30000] += i; }';
  const report = runProgram(source).report();
  vi.stubGlobal('WebAssembly', undefined);
  expect(report.findings).toMatchObject([{ kind: 'out-of-bounds' }]);
  expect(runProgram(source).report()).toEqual(report);
});
