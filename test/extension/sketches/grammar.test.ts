import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { beforeAll, expect, test } from 'vitest';
import oniguruma from 'vscode-oniguruma';
import textmate from 'vscode-textmate';
import { builtIns } from '../../../src/structures/catalogue';
import { coreStructs } from '../../../src/structures/declarations';

let grammar;

beforeAll(async () => {
  await oniguruma.loadWASM(readFileSync(createRequire(import.meta.url).resolve('vscode-oniguruma/release/onig.wasm')));
  const path = 'media/language/sketch.tmLanguage.json';
  const registry = new textmate.Registry({
    onigLib: Promise.resolve(oniguruma),
    loadGrammar: async () => textmate.parseRawGrammar(readFileSync(path, 'utf8'), path),
  });
  grammar = await registry.loadGrammar('source.pointerscope');
});

/** The innermost scope of the last token with this text. */
function scopeOf(source, word) {
  let [state, scope] = [textmate.INITIAL, undefined];
  for (const line of source.split('\n')) {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    const token = tokens.findLast(({ startIndex, endIndex }) => line.slice(startIndex, endIndex).trim() === word);
    scope = token?.scopes.at(-1).replace('.pointerscope', '') ?? scope;
  }
  return scope;
}

test('every built-in and struct of the core is coloured, also behind ps_', () => {
  for (const prefix of ['', 'ps_']) {
    for (const name of builtIns.keys())
      expect(scopeOf(`${prefix}${name}(x);`, prefix + name), name).toBe('support.function');
    for (const { name } of coreStructs)
      expect(scopeOf(`${prefix}${name} *x;`, prefix + name), name).toBe('support.type');
  }
});

test.each([
  ['Node *list = NULL;', 'list', 'variable.other'],
  ['my_list(1);', 'my_list', 'entity.name.function'],
  ['p->table(1);', 'table', 'variable.other.member'],
  ['tree(1, _, 2);', '_', 'constant.language'],
  ['int _x;', '_x', 'variable.other'],
  ['while (x) {}', 'while', 'keyword.control'],
  ['struct item *next;', 'item', 'entity.name.type'],
  ['double d = 1.5e-3f;', '1.5e-3f', 'constant.numeric'],
  ['int x1;', 'x1', 'variable.other'],
  ['#include <stdio.h>', '<stdio.h>', 'string.quoted.other.include'],
  ['#define N 3', '#define', 'keyword.control.directive'],
  ['printf("%5.2f\\n", d);', '%5.2f', 'constant.other.placeholder'],
  ['puts("a\\"b");', '\\"', 'constant.character.escape'],
  ['puts("list(1)");', 'list(1)', 'string.quoted.double'],
  ['// list(1)', 'list(1)', 'comment.line.double-slash'],
  ['/*\nlist(1)\n*/', 'list(1)', 'comment.block'],
  ['// one \\\nlist(1)', 'list(1)', 'comment.line.double-slash'],
  ['// one\nlist(1);', 'list', 'support.function'],
  ['puts("never closed\nlist(1);', 'list', 'support.function'],
  ["char c = '\"'; list(1);", 'list', 'support.function'],
])('in %j, %s is %s', (source, word, scope) => {
  expect(scopeOf(source, word)).toBe(scope);
});
