import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { toText } from '../../src/picture/formats/text';
import { Illustrator } from '../../src/picture/illustrator';
import type { ViewOptions } from '../../src/picture/scene';
import { runProgram } from '../support/run';
import { blemishesOf, cellsOf, edgesOf, heapBoxes, holding, kindsOf, markersOf, titled } from './support';

const FOLDER = new URL('cases/', import.meta.url);
const NAMES = readdirSync(FOLDER).filter((name) => name !== 'README.md');
const read = (name: string, file: string) => readFileSync(new URL(`${name}/${file}`, FOLDER), 'utf8');

function look(name: string, options: ViewOptions = {}) {
  const source = read(name, 'main.c');
  const line = source.split('\n').findIndex((text) => text.endsWith('//~ look')) + 1;
  const run = runProgram(source);
  const step = run.findStep(0, 'forward', ({ at }) => at.line === line)!;
  return new Illustrator(run).sceneAt(step, { width: 500, ...options });
}

describe.each(NAMES)('%s', (name) => {
  test('has its form and its markers, within 500 px', () => {
    const { shape, not = [], markers = [], notMarkers = [], texts = [] } = JSON.parse(read(name, 'expected.json'));
    const scene = look(name);
    const [kinds, marked] = [kindsOf(scene), Object.keys(markersOf(scene))];
    expect(kinds).toEqual(expect.arrayContaining(shape ? [shape] : []));
    expect(marked).toEqual(expect.arrayContaining(markers));
    expect(cellsOf(scene).map(({ text }) => text)).toEqual(expect.arrayContaining(texts));
    expect([...kinds, ...marked].filter((one) => [...not, ...notMarkers].includes(one))).toEqual([]);
    expect([scene.hints, blemishesOf(scene)]).toEqual([[], []]);
    expect(scene.bounds.width).toBeLessThanOrEqual(500);
  });

  test('has the same pointers and the same bytes in every view', () => {
    const views = [{}, { showAllArrows: true }, { showFullBoxes: true }, { width: 100 }, { width: 10_000 }];
    const [usual, ...others] = views.map((options) => {
      const scene = look(name, options);
      const places = cellsOf(scene).flatMap(({ memory, kind }) =>
        memory && kind !== 'note' ? `${memory.at.block}:${memory.at.address}` : [],
      );
      return [scene.arrows.map(({ to }) => to).sort(), [...new Set(places)].sort()];
    });
    for (const other of others) expect(other).toEqual(usual);
  });
});

test('a heap has its live elements once more as a tree, and the array that fed it has none', () => {
  const { insets } = look('heap-sift-up');
  expect(insets.map(({ vertices }) => vertices.map(({ name }) => name).join(' '))).toEqual([
    '95 70 86 41 63 14 52 27 80',
  ]);
  expect(insets[0].marks.map(({ text }) => text)).toEqual(['parent', 'child']);
});

test('a forest has an arrow from each element to its parent', () => {
  expect(edgesOf(look('union-find'))).toEqual(['1>0 2>0 3>2 5>4 6>4 7>4']);
});

test('a symmetric matrix is lines without heads, and the one at its markers stands out', () => {
  const scene = look('matrix-breadth-first');
  expect(edgesOf(scene)).toEqual(['0-1 0-2 1-3 2-3 2-4 3-5 4-5']);
  expect(scene.insets[0].edges.filter(({ isCurrent }) => isCurrent)).toMatchObject([{ from: 2, to: 3 }]);
});

test('a trie has letters on its edges and a mark where a word ends, and its empty links are only in the text', () => {
  const scene = look('trie-words');
  expect(
    scene.arrows
      .flatMap(({ label }) => label?.text ?? [])
      .sort()
      .join(''),
  ).toBe('aeiknnot');
  const shown = heapBoxes(scene).flatMap(({ cells }) => cells.filter(({ isTucked }) => !isTucked));
  expect(shown.map(({ text }) => text).join('')).toBe('●●●●●');
  expect(toText(scene)).toContain('child[0–7] = NULL');
});

test('red and black nodes have their letter too', () => {
  const scene = look('red-black-recolour');
  const nodes = [25, 35, 42].map((key) => holding(scene, key));
  expect(nodes.map(({ look, cells }) => `${look} ${cells.find(({ name }) => name === 'colour')!.text}`)).toEqual([
    'black B',
    'red R',
    'red R',
  ]);
});

test("a skip list's towers stand on one line in the order of their keys, and its lanes are level", () => {
  const scene = look('skip-list');
  const towers = [12, 19, 25, 31, 42, 56, 67].map((key) => holding(scene, key));
  expect(towers).toEqual(towers.toSorted((a, b) => a.x - b.x));
  expect(new Set(towers.map(({ y, height }) => y + height)).size).toBe(1);
  expect(towers.map(({ cells }) => cells.filter(({ isTucked }) => !isTucked).length - 1)).toEqual([
    1, 2, 1, 3, 1, 2, 1,
  ]);
  expect(scene.arrows.filter(({ tag, points }) => !tag && points[0][1] !== points.at(-1)![1])).toEqual([]);
});

test("a B-tree's node shows the keys in use, with a child in each gap", () => {
  const rowOf = (key: number) =>
    holding(look('b-tree-search'), key).cells.flatMap(({ name, isTucked }) => (isTucked ? [] : name));
  expect(rowOf(30)).toEqual(['children[0]', 'keys[0]', 'children[1]', 'keys[1]', 'children[2]']);
  expect(rowOf(11)).toEqual(['keys[0]', 'keys[1]']);
});

test.each([
  ['stack-top', ['stack[6]', 'stack[7]']],
  ['ring-buffer', ['line.slot[2]', 'line.slot[3]']],
  ['partition-indexes', []],
])('the dimmed slots of %s', (name, slots) => {
  expect(cellsOf(look(name)).flatMap((cell) => (cell.isDimmed ? cell.name : []))).toEqual(slots);
});

test("an allocator's payload is no link, and a union's other member has no arrow", () => {
  for (const name of ['allocator-payload', 'union-inactive-pointer'])
    expect(cellsOf(look(name)).filter(({ kind }) => kind === 'wild' || kind === 'dangling')).toEqual([]);
  expect(holding(look('union-inactive-pointer'), 42).cells.map(({ name }) => name)).toEqual(['kind', 'as.number']);
});

test('a node that is reached through its base is drawn as what it is', () => {
  expect(
    heapBoxes(look('base-struct-figures'))
      .map(({ title }) => title)
      .join(' '),
  ).toBe('box square box square box square');
});

test('a string in its own node has no arrow, and one with room to grow has a box', () => {
  expect(look('inline-tail-words').arrows.filter(({ from, to }) => from === to)).toEqual([]);
  expect(heapBoxes(look('string-builder-room'))[0].cells.map(({ text }) => text)).toEqual([
    '"tea and"',
    '\\0, 8 bytes unused',
  ]);
});

test('globals that the code at work never names are one cell, until they are opened', () => {
  const shown = (options?: ViewOptions) =>
    titled(look('runner-globals', options), 'globals').cells.filter(({ isTucked }) => !isTucked);
  expect(shown().map(({ text }) => text)).toEqual(['globals', '21 more']);
  expect(shown({ opened: ['globals'] }).map(({ name }) => name)).toContain('tests_run');
});

test.each([
  ['heap-sift-up', 'heap'],
  ['trie-words', 'trie'],
  ['b-tree-search', 'btree'],
  ['skip-list', 'skiplist'],
])('the form of %s can be refused', (name, kind) => {
  const { key } = look(name).boxes.find(({ forms }) => forms?.current === kind)!.forms!;
  const scene = look(name, { forms: { [key]: 'plain' } });
  expect(kindsOf(scene)).not.toContain(kind);
  expect(blemishesOf(scene)).toEqual([]);
});
