import { beforeAll, expect, test } from 'vitest';
import { build } from '../../scripts/bundles.mjs';
import { programText, spoiled } from '../edge-cases/support';
import { onSource } from './support';

beforeAll(() => build('dist/cli.js', 'dist/commands/try.js'));

const APPEND = spoiled('two-way-list', 'if (end == NULL)', 'if (0)');

test('a problem is its calls, with the structure after each, and then its finding', () => {
  const { status, stdout } = onSource(spoiled('ticket-queue', 'if (q->front == NULL) q->rear = NULL;', ''), 'try');
  expect(stdout).toMatch(/A problem in dequeue\(\):\n/);
  expect(stdout).toMatch(
    /dequeue\(&line\); +\/\/ rear: freed 1, front is NULL\n +enqueue\(&line, 2\); +\/\/ fails here\n/,
  );
  expect(stdout).toMatch(/^main\.c:32:9: error: use after free/m);
  expect(stdout).toMatch(/One problem\. Tried [\d,]+ sequences/);
  expect(status).toBe(1);
});

test('with no problem it says how far it looked, and main does not run', () => {
  const { status, stdout } = onSource(programText('hand-linked'), 'try');
  expect(stdout).toMatch(/Tried \d+ sequences of up to \d calls\. None showed .* wrong results are not judged\.\n$/);
  expect(stdout).not.toContain('linking');
  expect(status).toBe(0);
});

test('--json prints the report alone', () => {
  const { status, stdout, stderr } = onSource(APPEND, 'try', '--json', '--function', 'append');
  expect(JSON.parse(stdout)).toMatchObject({
    version: 1,
    findings: [],
    problems: [{ function: 'append', calls: ['Node *head = NULL;', 'append(&head, 1);', 'free_list(&head);'] }],
    skipped: [],
  });
  expect([status, stderr]).toEqual([1, '']);
});

test('a compile error is 1, and an unknown function a wrong call', () => {
  expect(onSource('int f(void) { return ; + }', 'try')).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('does not compile'),
  });
  expect(onSource(APPEND, 'try', '--function', 'apend')).toMatchObject({
    status: 2,
    stderr: "pointerscope: there is no function named 'apend'\n",
  });
});
