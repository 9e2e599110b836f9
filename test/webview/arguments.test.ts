import fc from 'fast-check';
import { expect, test } from 'vitest';
import { joinArguments, splitArguments } from '../../webview/drawer/arguments';

test.each([
  ['', []],
  ['  a   b ', ['a', 'b']],
  [`"two words" 'it"s' ""`, ['two words', 'it"s', '']],
  [String.raw`a\ b --name="x \"y\"" "c:\dir"`, ['a b', '--name=x "y"', String.raw`c:\dir`]],
  [`it's`, { problem: `The ' at column 3 of the arguments is never closed.` }],
  ['end\\', { problem: 'The \\ at column 4 of the arguments has nothing after it.' }],
])('splits %j', (line, expected) => {
  expect(splitArguments(line)).toEqual(expected);
});

test('any arguments survive being shown and read back', () => {
  const words = fc.array(fc.string({ unit: fc.constantFrom(...`ab '"\\$é\t`) }));
  fc.assert(
    fc.property(words, (args) => void expect(splitArguments(joinArguments(args))).toEqual(args)),
    { seed: 4, numRuns: 300 },
  );
});
