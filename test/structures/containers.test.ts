import fc from 'fast-check';
import { expect, test } from 'vitest';
import { holdsAgainstModel, movesOf, printed } from './support';

const matrixText = (rows) => `[${rows.map((row) => `[${row.join(', ')}]`).join(', ')}]`;

test('a graph behaves as a map of maps does', () => {
  const moves = movesOf(['link', 'link', 'link', 'unlink', 'remove', 'search', 'matrix'], 6);
  holdsAgainstModel(moves, (script, moves) => {
    const model = new Map<string, Map<string, number>>();
    script.say('Graph *g = graph(); Matrix *m;');
    for (const [move, a, b, weight] of moves) {
      const [from, to] = [`v${a}`, `v${b}`];
      if (move === 'link') {
        for (const name of [from, to]) if (!model.has(name)) model.set(name, new Map());
        model.get(from)!.set(to, weight);
        script.say(`graph_link(g, "${from}", "${to}", ${weight});`);
      } else if (move === 'unlink') {
        script.say(`print(graph_unlink(g, "${from}", "${to}"));`, Number(model.get(from)?.delete(to) ?? false));
      } else if (move === 'remove') {
        script.say(`print(graph_remove(g, "${from}"));`, Number(model.delete(from)));
        for (const edges of model.values()) edges.delete(from);
      } else if (move === 'matrix') {
        const rows = [...model.values()].map((edges) => [...model.keys()].map((name) => edges.get(name) ?? 0));
        script.say('m = graph_matrix(g); print(m); matrix_free(&m);', matrixText(rows));
      } else if (model.has(from)) {
        const [wide, deep] = [new Set([from]), new Set<string>()];
        for (const name of wide) for (const next of model.get(name)!.keys()) wide.add(next);
        const dive = (name) => deep.has(name) || [...(deep.add(name) && model.get(name)!).keys()].forEach(dive);
        dive(from);
        script.say(
          `graph_bfs(g, "${from}"); print(graph_dfs(g, "${from}"));`,
          [...wide].join(' '),
          [...deep].join(' '),
          deep.size,
        );
      }
      const vertices = [...model].map(([name, edges]) =>
        [name, [...edges].map(([next, weight]) => `${next} (${weight})`).join(', ')].filter(Boolean).join(' -> '),
      );
      script.say(`print(g, graph_find(g, "${to}") != NULL);`, `{${vertices.join('; ')}} ${Number(model.has(to))}`);
    }
    script.say('graph_free(&g); print(g);', 'NULL');
  });
});

test('a graph of 20,000 vertices in a row is searched, and finds names after a removal', () => {
  const source = `Graph *g = graph(); char a[9], b[9];
    for (int i = 1; i < 20000; i++) { sprintf(a, "%d", i - 1); sprintf(b, "%d", i); graph_link(g, a, b); }
    print(graph_dfs(g, "0")); graph_remove(g, "7");
    print(graph_find(g, "7"), graph_find(g, "19999")->name, graph_bfs(g, "0")); graph_free(&g);`;
  expect(printed(source).slice(1)).toEqual(['20000', '0 1 2 3 4 5 6', 'NULL 19999 7']);
});

test('a table behaves as a map does', () => {
  holdsAgainstModel(movesOf(['put', 'put', 'put', 'remove', 'rehash'], 20), (script, moves) => {
    const model = new Map<number, number>();
    script.say(`Table *t = table(1); char key[8];
      void show(void) {
        int entries = 0;
        for (int i = 0; i < t->bucket_count; i++) entries += list_length(t->buckets[i]);
        assert(entries == t->size);
        for (int i = 0; i <= 20; i++) {
          sprintf(key, "k%d", i); Entry *e = table_get(t, key); if (e) printf("%s=%d ", e->key, e->value);
        }
        print(t->size);
      }`);
    for (const [move, key, value] of moves) {
      if (move === 'rehash') script.say(`table_rehash(t, ${value + 1});`);
      else if (move === 'remove') script.say(`print(table_remove(t, "k${key}"));`, Number(model.delete(key)));
      else {
        script.say(`strcpy(key, "k${key}"); table_put(t, key, ${value});`);
        model.set(key, value);
      }
      const entries = [...model].sort(([a], [b]) => a - b).map(([key, value]) => `k${key}=${value}`);
      script.say('show();', [...entries, model.size].join(' '));
    }
    script.say('table_free(&t); print(t);', 'NULL');
  });
});

test('a table grows, and its entries stay where they are', () => {
  const source = `Table *t = table(1); table_put(t, "first", 1); Entry *first = table_get(t, "first"); char key[8];
    for (int i = 0; i < 99; i++) { sprintf(key, "%d", i); table_put(t, key, i); }
    print(t->bucket_count, first == table_get(t, "first"));`;
  expect(printed(source)).toEqual(['64 1']);
});

test('sparse matrices behave as dense ones do', () => {
  const side = fc.integer({ min: 1, max: 5 });
  holdsAgainstModel(fc.tuple(side, side, side, movesOf(['a', 'b'], 4)), (script, [rows, shared, columns, moves]) => {
    const zeros = (rows, columns) => Array.from({ length: rows }, () => new Array(columns).fill(0));
    const model = { a: zeros(rows, shared), b: zeros(shared, columns) };
    script.say(`Matrix *a = matrix(${rows}, ${shared}), *b = matrix(${shared}, ${columns});`);
    for (const [name, r, c, number] of moves) {
      const dense = model[name];
      const [row, column] = [r % dense.length, c % dense[0].length];
      script.say(`print(matrix_get(${name}, ${row}, ${column}));`, dense[row][column]);
      dense[row][column] = number - 2;
      script.say(`matrix_set(${name}, ${row}, ${column}, ${number - 2}); print(${name});`, matrixText(dense));
      script.say(`print(list_length(${name}->cells[${row}]));`, dense[row].filter(Boolean).length);
    }
    const product = model.a.map((row) =>
      model.b[0].map((_, c) => row.reduce((sum, x, k) => sum + x * model.b[k][c], 0)),
    );
    script.say('Matrix *c = matrix_multiply(a, b); print(c);', matrixText(product));
    script.say('print(list_length(c->cells[0]));', product[0].filter(Boolean).length);
    script.say('matrix_free(&a); matrix_free(&b); matrix_free(&c); print(c);', 'NULL');
  });
});

test('a vector and a text behave as an array and a string do', () => {
  holdsAgainstModel(fc.tuple(fc.boolean(), movesOf(['push', 'append', 'letter'])), (script, [startsNull, moves]) => {
    const numbers = startsNull ? [] : [7, 8];
    let text = startsNull ? '' : 'hi';
    script.say(startsNull ? 'int *v = NULL; char *s = NULL;' : 'int *v = vector(7, 8); char *s = text("hi");');
    for (const [move, value] of moves) {
      if (move === 'push') {
        numbers.push(value);
        script.say(
          `vector_push(&v, ${value}); print(v, vector_length(v));`,
          `[${numbers.join(', ')}] ${numbers.length}`,
        );
      } else {
        text += move === 'letter' ? 'z' : 'a'.repeat(value);
        script.say(move === 'letter' ? "vector_push(&s, 'z');" : `text_append(&s, "${'a'.repeat(value)}");`);
        script.say('print(s, vector_length(s));', `${text} ${text.length}`);
      }
    }
    script.say('vector_free(&v); vector_free(&s); print(v, s);', 'NULL NULL');
  });
});

test('a text is appended to itself, and a vector takes its element type from where it goes', () => {
  const source =
    'char *s = text("abcd"); text_append(&s, s); double *v = vector(0.5, 1); vector_push(&v, 2.25); print(s, v);';
  expect(printed(source)).toEqual(['abcdabcd [0.5, 1, 2.25]']);
});

test('a pool behaves as a first-fit row of chunks does, and keeps the bytes of its blocks', () => {
  holdsAgainstModel(movesOf(['alloc', 'alloc', 'release'], 60), (script, moves) => {
    const chunks: { size: number; owner?: number; asked?: number }[] = [{ size: 384 }];
    const release = (chunk) => {
      const { owner, asked } = chunk;
      script.say(`for (int i = 0; i < ${asked}; i++) assert(blocks[${owner}][i] == ${owner});`);
      script.say(`pool_release(p, blocks[${owner}]);`);
      chunk.owner = undefined;
      for (let at = chunks.length - 1; at > 0; at--) {
        if (chunks[at].owner === undefined && chunks[at - 1].owner === undefined)
          chunks[at - 1].size += 16 + chunks.splice(at, 1)[0].size;
      }
    };
    const used = () => chunks.filter(({ owner }) => owner !== undefined);
    script.say('Pool *p = pool(400); char *blocks[50];');
    moves.forEach(([move, number], owner) => {
      if (move === 'release' && used().length > 0) release(used()[number % used().length]);
      else {
        const size = Math.ceil(Math.max(number, 1) / 8) * 8;
        const at = chunks.findIndex((chunk) => chunk.owner === undefined && chunk.size >= size);
        script.say(`blocks[${owner}] = pool_alloc(p, ${number}); print(blocks[${owner}] != NULL);`, Number(at >= 0));
        if (at < 0) return;
        const rest = chunks[at].size - size - 16;
        if (rest >= 8) chunks.splice(at, 1, { size }, { size: rest });
        Object.assign(chunks[at], { owner, asked: number });
        script.say(`memset(blocks[${owner}], ${owner}, ${number});`);
      }
      script.say(
        'print(p);',
        chunks.map(({ size, owner }) => `[${size} ${owner === undefined ? 'free' : 'used'}]`).join(' '),
      );
    });
    used().forEach(release);
    script.say('print(p); pool_free(&p); print(p);', '[384 free]', 'NULL');
  });
});
