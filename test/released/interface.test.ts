// What was written against a release keeps working.
import { readdirSync } from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { contributes } from '../../package.json';
import { build } from '../../scripts/bundles.mjs';
import { builtIns } from '../../src/structures/catalogue';
import { pointerscope } from '../cli/support';
import { BUILT_IN_FOLDER } from '../lessons/support';
import { RELEASE, fieldsOf, jsonIn } from './support';

const released = jsonIn(RELEASE, 'interface.json');
const missing = (old: string[], now: string[]) => old.filter((name) => !now.includes(name));

beforeAll(() => build('cli', 'webview'));

test('its commands, views, settings and launch fields are all there', () => {
  const views = Object.values(contributes.views).flat();
  expect(
    missing(
      released.commands,
      contributes.commands.map(({ command }) => command),
    ),
  ).toEqual([]);
  expect(
    missing(
      released.views,
      views.map(({ id }) => id),
    ),
  ).toEqual([]);
  expect(contributes.configuration.properties).toMatchObject(released.settings);
  expect(contributes.debuggers[0].configurationAttributes.launch.properties).toMatchObject(released.launchFields);
});

test('its lessons and built-ins are all there', () => {
  expect(missing(released.lessons, readdirSync(BUILT_IN_FOLDER))).toEqual([]);
  expect(
    missing(
      released.builtIns,
      [...builtIns.values()].map(({ prototype }) => prototype),
    ),
  ).toEqual([]);
});

test.each(released.calls)('$line', ({ line, status, stdout }) => {
  expect(pointerscope(RELEASE, line.split(' '))).toMatchObject({ status, ...(stdout !== undefined && { stdout }) });
});

// Which arrow has a label, say, may change. So the fields of all of a command's calls are taken together.
test.each(Object.entries<string[]>(released.fields))('the JSON of %s has all its fields', (command, fields) => {
  const calls = released.calls.filter(({ line, isJson }) => isJson && line.startsWith(command));
  const documents = calls.flatMap(({ line }) => {
    const { stdout } = pointerscope(RELEASE, line.split(' '));
    return line.includes('..') ? stdout.trim().split('\n') : [stdout];
  });
  expect(
    missing(
      fields,
      documents.flatMap((json) => fieldsOf(JSON.parse(json))),
    ),
  ).toEqual([]);
});
