import { expect, test } from 'vitest';
import { parseProgress } from '../../../src/extension/lessons/progress';

// Learners have this on their disks, so it must load in every release.
const VERSION_1 = `{"version":1,"predictions":[{"question":"Where?","claim":"NULL"}],"hintsShown":2,
  "hasSeenSolution":false,"hasPassed":true,"starter":"int main;"}`;

test('version 1 loads, and keeps fields that a later release added', () => {
  expect(parseProgress(VERSION_1)).toEqual(JSON.parse(VERSION_1));
  expect(parseProgress('{"version":1,"stars":3}')).toMatchObject({ stars: 3, hasPassed: false, predictions: [] });
});

test('a later version is told from a damaged file', () => {
  expect(parseProgress('{"version":2,"predictions":7}')).toBe('newer');
});

test.each(['', '{"version":1', 'null', '[]', '{"version":1,"predictions":[null]}', '{"version":1,"hintsShown":-1}'])(
  '%j is damaged',
  (text) => expect(parseProgress(text)).toBe('damaged'),
);
