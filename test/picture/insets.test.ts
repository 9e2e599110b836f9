import { expect, test } from 'vitest';
import { toSvg } from '../../src/picture/formats/svg';
import { toText } from '../../src/picture/formats/text';
import { Illustrator } from '../../src/picture/illustrator';
import { runSketch } from '../support/run';
import { blemishesOf, draw, drawAfter, edgesOf, gallerySource } from './support';

function drawSketch(source: string) {
  const run = runSketch(source);
  return new Illustrator(run).sceneAt(run.lastStep);
}

const linked = (...links: string[]) => `Graph *g = graph();${links.map((link) => `graph_link(g, ${link});`).join('')}`;

const adjacency = (fields: string) => `
  typedef struct Arc { int ${fields}; struct Arc *next; } Arc;
  typedef struct { int count; Arc *out[50]; } Network;
  void join(Network *n, int from, Arc arc) { arc.next = n->out[from]; *(n->out[from] = malloc(sizeof arc)) = arc; }`;

test('a graph by edge lists is drawn once more, by the names of its vertices', () => {
  const scene = draw(gallerySource('graph'));
  expect(edgesOf(scene)).toEqual(['Ash>Elm:7 Ash>Oak:12 Elm>Yew:4 Oak>Yew:9 Yew>Ash:20']);
  expect(blemishesOf(scene)).toEqual([]);
  expect(toText(scene)).toContain('Ash to Elm, weight 7');
});

test('arrays of edges make no graphs of their own, and equal edges both ways are one line', () => {
  const scene = drawSketch(linked('"a", "b", 4', '"b", "a", 4', '"a", "c", 1', '"c", "a", 2', '"c", "c", 3'));
  expect(edgesOf(scene)).toEqual(['a<>b:4 a>c:1 c>a:2 c>c:3']);
});

test('vertices in one array are named by a field that tells them apart', () => {
  const scene = drawAfter(
    'typedef struct V { int degree; char tag; struct V *out[2]; } V;',
    "V v[5] = { { 1, 'p', { &v[1] } }, { 2, 'q', { &v[0], &v[2] } }, { 1, 'r', { &v[0] } } }; V *at = &v[2];",
  );
  expect(edgesOf(scene)).toEqual(['p<>q q>r r>p']);
  expect(scene.insets[0].vertices.map(({ isCurrent }) => isCurrent)).toEqual([undefined, undefined, true]);
});

test('an edge that names its origin is no self-loop', () => {
  const scene = drawAfter(
    `typedef struct V { int id; struct E *out; } V; typedef struct E { V *from, *to; int km; struct E *next; } E;
    void join(V *a, V *b, int km) { E *e = malloc(sizeof *e); *e = (E){ a, b, km, a->out }; a->out = e; }`,
    'V *v = calloc(3, sizeof *v); v[1].id = 1; v[2].id = 2; join(v, v + 1, 5); join(v + 1, v + 2, 6);',
  );
  expect(edgesOf(scene)).toEqual(['0>1:5 1>2:6']);
});

test('adjacency lists of indexes are a graph, whichever of their numbers comes first', () => {
  const build =
    'Network n = { 0 }; join(&n, 0, (Arc){ 1, 1 }); join(&n, 0, (Arc){ 9, 2 }); join(&n, 1, (Arc){ 8, 0 });';
  expect(edgesOf(drawAfter(adjacency('cost, to'), build))).toEqual(['0>1:1 0>2:9 1>0:8']);
  expect(edgesOf(drawAfter(adjacency('x, y'), build))).toEqual([]);
});

test.each([
  ['keys by their remainder', 'key % 50'],
  ['small keys by another hash', 'key * 7 % 50'],
])('a hash table of %s is no graph', (_, hash) => {
  const build = `Network n = { 0 }; int keys[] = { 3, 11, 20, 44 };
    for (int i = 0; i < 4; i++) { int key = keys[i]; join(&n, ${hash}, (Arc){ key }); }`;
  expect(drawAfter(adjacency('key'), build).insets).toEqual([]);
});

test('an edge to a freed vertex dangles', () => {
  const [inset] = drawSketch(`${linked('"a", "b", 1', '"a", "c", 2')} free(graph_find(g, "c"));`).insets;
  expect(inset.vertices.map(({ state }) => state)).toEqual(['live', 'live', 'freed']);
  expect(inset.edges.map(({ isDangling }) => isDangling)).toEqual([undefined, true]);
});

test('a graph that is partly folded has none', () => {
  const source = gallerySource('graph');
  const first = draw(source).shapes[0].boxes[0];
  expect(draw(source, { folded: [first] }).insets).toEqual([]);
});

test('names stay text in the SVG', () => {
  const svg = toSvg(drawSketch(linked('"<b>", "&", 1', '"&", "c", 2')));
  expect(svg).toContain('>&lt;b&gt;</text>');
  expect(svg).not.toContain('<b>');
});
