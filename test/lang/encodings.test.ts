import { expect, test } from 'vitest';
import { decodeSource } from '../../src/lang/preprocess/decode';
import { diagnose, outputOf } from './support';

const utf8 = (text: string) => Buffer.from(text);
const utf16 = (text: string) => Buffer.from(text, 'utf16le');
/** Each character is one byte. */
const raw = (text: string) => Buffer.from(text, 'latin1');

const SOURCE =
  '#include <stdio.h>\n#define WORD \\\n\t"é"\n// a comment\nint main(void) {\n\tputs(WORD);\n\treturn;\n}\n';

test.each([
  ['CRLF', utf8(SOURCE.replaceAll('\n', '\r\n'))],
  ['CR', utf8(SOURCE.replaceAll('\n', '\r'))],
  ['a byte-order mark', utf8(`\ufeff${SOURCE}`)],
  ['UTF-16', utf16(`\ufeff${SOURCE.replaceAll('\n', '\r\n')}`)],
  ['UTF-16, big end first', utf16(`\ufeff${SOURCE}`).swap16()],
  ['UTF-16 without a mark', utf16(SOURCE)],
  ['Windows-1252', raw(SOURCE)],
  ['no final newline', utf8(SOURCE.trimEnd())],
  ["DOS's end mark", utf8(`${SOURCE}\x1a`)],
  ['a space after a backslash', utf8(SOURCE.replace('\\\n', '\\ \n'))],
])('%s gives the same run, on the same lines', (_, bytes) => {
  expect(outputOf({ 'é a/main.c': bytes })).toBe('é\n');
  expect(diagnose({ 'main.c': bytes })).toEqual([expect.stringMatching(/^7:2 warning/)]);
});

test.each([
  ['// \xc1\xb4\xb1\xed\n"\xca\xe4\xc8\xeb%d\xb8\xf6"', '// 链表\n"输入%d个"'],
  ['// \xb5\xdai\xb8\xf6\xbd\xe1\xb5\xe3\n', '// 第i个结点\n'],
  ['// \x83\x8a\x83\x58\x83\x67\x82\xf0\x95\x5c\nx', '// リストを表\nx'],
  ['"\x95\x5c\x8e\xa6"', '"表示"'],
  ['// fun\xe7\xe3o, posi\xe7\xf5es', '// função, posições'],
  ['// gr\xf6\xdfer, \xe9l\xe9ment \xe0 ajouter', '// größer, élément à ajouter'],
  ['// \xf1\xef\xe8\xf1\xee\xea \xe8 \xf3\xe7\xe5\xeb', '// список и узел'],
  ['"a de\xf0i\xfekeninin ba\xfe\xfd"', '"a değişkeninin başı"'],
  ['// \xfea\xf0 er t\xf3mt', '// það er tómt'],
  ['"\xc3\xa9t\xc3\xa9" // \xe9', '"été" // \ufffd'],
  ['// don\x92t', '// don’t'],
  ['puts(\x93hi\x94); // 5 \x80', 'puts(“hi”); // 5 €'],
])('the legacy encoding of %j is recognized', (bytes, text) => {
  expect(decodeSource(raw(bytes))).toBe(text);
});

test('a sketch is decoded too', () => {
  expect(outputOf({ 'main.ptr': utf16('\ufeff// é\r\nNode *n = list(1, 2); print(n);') })).toBe('1 -> 2\n');
});

test('a binary file is named as such', () => {
  const bytes = Uint8Array.from({ length: 4096 }, (_, index) => (index * index * 31 + 127) % 251);
  expect(diagnose({ 'main.c': bytes })).toEqual([expect.stringContaining('is a binary file')]);
});
