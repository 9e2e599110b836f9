import { expect, test } from 'vitest';
import { HeaderTrimmer } from '../../src/lang/preprocess/header-trimmer';
import { library } from '../../src/library/description';
import { headerNames } from '../../src/library/headers';
import { runProgram } from '../support/run';

const ALL = headerNames.map((name) => `#include <${name}>\n`).join('');

test('only the prototypes that a program does not name are left out', () => {
  const trimmer = new HeaderTrimmer();
  trimmer.noteNamesIn({ path: 'main.c', text: 'puts(word);', isLibrary: false });
  const tokens = trimmer.read({ path: '<stdio.h>', text: library.header('stdio.h'), isLibrary: true });
  const kept = ['puts', 'FILE', 'EOF', 'fopen'].filter((name) => tokens.some(({ text }) => text === name));
  expect(kept).toEqual(['puts', 'FILE', 'EOF']);
});

test.each([
  ['every header', { 'main.c': `${ALL}int main(void) { return isnan(1.0) + puts("a"); }` }],
  ['a pasted name', { 'main.c': '#include <stdio.h>\n#define SAY pu##ts\nint main(void) { SAY("a"); }' }],
  [
    'a name in a later header',
    {
      'main.c': '#include <stdlib.h>\n#include "a.h"\nint main(void) { return half(); }',
      'a.h': 'int half(void) { return atof("4.5") * 2; }',
    },
  ],
  ['a misspelt name', { 'main.c': '#include <stdio.h>\nint main(void) { prnitf("a"); }' }],
  ['a name that the library has too', { 'main.c': '#include <stdio.h>\nvoid getline(int n) {}\nint main(void) {}' }],
  ['a function that is C', { 'main.c': '#include <stdlib.h>\nint main(void) { qsort(0, 0, 1, 0); }' }],
])('trimmed headers change nothing: %s', (_, files) => {
  expect(runProgram(files, { trimsHeaders: true }).report()).toEqual(runProgram(files).report());
});
