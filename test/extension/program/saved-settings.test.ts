import { expect, test } from 'vitest';
import { NO_SETTINGS, SavedSettings } from '../../../src/extension/program/saved-settings';

function storage() {
  const values = new Map();
  const update = async (key, value) => void (value === undefined ? values.delete(key) : values.set(key, value));
  return { values, saved: new SavedSettings({ get: (key) => values.get(key), update }) };
}

const SETTINGS = { input: '1\n', inputEnded: true, args: ['a b'], failAllocation: 2 };

test('keeps the settings of each file and call apart', async () => {
  const { saved } = storage();
  await saved.save('file:///a.c', undefined, SETTINGS);
  expect(saved.load('file:///a.c')).toEqual(SETTINGS);
  expect(saved.load('file:///a.c', 'f()')).toEqual(NO_SETTINGS);
  expect(saved.load('file:///b.c')).toEqual(NO_SETTINGS);
});

test('stores nothing for settings that were cleared', async () => {
  const { saved, values } = storage();
  await saved.save('file:///a.c', undefined, SETTINGS);
  await saved.save('file:///a.c', undefined, NO_SETTINGS);
  expect(values.size).toBe(0);
});

test('reads version 1', () => {
  const { saved, values } = storage();
  values.set('runSettings ["file:///a.c",""]', { version: 1, input: 'x\n', inputEnded: false, args: ['-v'] });
  expect(saved.load('file:///a.c')).toEqual({ input: 'x\n', inputEnded: false, args: ['-v'] });
});

test.each([{ version: 2, input: 'x' }, { version: 1, input: 5, args: 'no', failAllocation: {} }, null, 'text'])(
  'makes nothing of %j',
  (value) => {
    const { saved, values } = storage();
    values.set('runSettings ["file:///a.c",""]', value);
    expect(saved.load('file:///a.c')).toEqual(NO_SETTINGS);
  },
);
