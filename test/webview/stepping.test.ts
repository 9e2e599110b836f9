import { expect, test } from 'vitest';
import { useBrowser } from './support/browser';
import { boxWith, LEAK, lineOf, USE_AFTER_FREE } from './support/programs';

const { show } = useBrowser();
const line = (text: string) => lineOf(USE_AFTER_FREE, text);

test('buttons, keys, the slider and the step number all move through the run', async () => {
  const { page, press, painted, step } = await show(USE_AFTER_FREE);
  const last = await step();
  const moves: [() => Promise<unknown>, number][] = [
    [() => press('Back'), last - 1],
    [() => press('First step'), 1],
    [() => press('Next'), 2],
    [() => press('Last step'), last],
    [() => page.keyboard.press('Home'), 1],
    [() => page.keyboard.press('ArrowRight'), 2],
    [() => page.keyboard.press('End'), last],
    [() => page.keyboard.press('ArrowLeft'), last - 1],
    [() => page.locator('#slider').fill('7'), 7],
    [() => page.keyboard.type('g12\n'), 12],
    [() => page.keyboard.type('g99999\n'), last],
  ];
  for (const [move, expected] of moves) {
    await move();
    await painted(expected);
    expect(await page.inputValue('#step-number')).toBe(String(expected));
  }
  await page.keyboard.type('gten\n');
  expect(await page.textContent('#notice')).toBe(`A step is a whole number from 1 to ${last}.`);
});

test('keys pressed faster than the host answers are all counted, in fewer requests', async () => {
  const { page, painted, host } = await show(USE_AFTER_FREE, { target: { kind: 'start' } });
  await page.evaluate(() => {
    for (let press = 0; press < 10; press++)
      document.dispatchEvent(new KeyboardEvent('keydown', { key: 'ArrowRight' }));
  });
  await painted(11);
  expect(host.heard.flatMap((message) => (message.type === 'goTo' ? message.step : []))).toEqual([2, 11]);
});

test('the step after a step is on show before the host answers', async () => {
  const { page, painted, host, post } = await show(USE_AFTER_FREE, { target: { kind: 'start' } });
  await page.keyboard.press('ArrowRight');
  await painted(2);
  await expect.poll(() => host.latest.sceneAhead?.scene.step).toBe(3);
  // Messages reach the page in order, so once this one shows, the scene is there too.
  await post({ type: 'notice', text: 'ready' });
  await page.getByText('ready', { exact: true }).waitFor();
  host.receive = () => undefined;
  await page.keyboard.press('ArrowRight');
  await painted(3);
  expect(host.latest.scene.scene.step).toBe(2);
});

test('play visits every step, and stops at the last', async () => {
  const { page, press, choose, painted, step, host } = await show(USE_AFTER_FREE);
  const last = await step();
  await page.keyboard.type(`g${last - 3}\n`);
  await press('View');
  await choose('fast');
  await press('Play');
  await painted(last - 2);
  await painted(last);
  const visited = host.heard.flatMap((message) => (message.type === 'goTo' ? message.step : []));
  expect(visited).toEqual([last - 3, last - 2, last - 1, last]);
  expect(await page.getByRole('button', { name: 'Play' }).count()).toBe(1);
});

test('over, into and out work in both directions', async () => {
  const { page, press, scene } = await show(USE_AFTER_FREE, { target: { kind: 'start' } });
  const expectLine = (text: string) => expect.poll(async () => (await scene()).at.line).toBe(line(text));
  await press('Step over');
  await expectLine('push(head, 2)');
  await press('Step into');
  await expectLine('malloc');
  await press('Step out');
  await expectLine('push(head, 1)');
  await page.keyboard.press('O');
  await expectLine('push(head, 2)');
  await page.keyboard.press('I');
  await expectLine('return node');
  await page.keyboard.press('U');
  await expectLine('push(NULL, 3)');
});

test('a finding leads to its step, its notes to theirs, and its lesson opens', async () => {
  const { page, scene, post, host } = await show(USE_AFTER_FREE, { target: { kind: 'start' } });
  await page.click('.finding-jump');
  await expect.poll(() => page.textContent('#next-line')).toContain(`fails at line ${line('second->value')}`);
  await page.locator('.trail button', { hasText: 'freed' }).click();
  await expect.poll(async () => (await scene()).at.line).toBe(line('free(second)'));

  const findings = [{ ...host.latest.run.run.findings[0], lesson: { id: 'ghosts', title: 'Ghosts' } }];
  await post({ type: 'findings', findings, hints: [] });
  await page.getByText('Lesson: Ghosts').click();
  await expect.poll(() => host.heard).toContainEqual({ type: 'openLesson', id: 'ghosts' });
});

test('a leak leads to the step at which its blocks have turned amber', async () => {
  const { page, scene } = await show(LEAK, { target: { kind: 'start' } });
  await page.click('.finding-jump');
  await expect.poll(async () => (await scene()).boxes.filter(({ state }) => state === 'leaked').length).toBe(2);
  expect(await page.textContent('#caption')).toContain('head = NULL');
});

test('output shows what was printed so far, and leads to the step that printed it', async () => {
  const { page, scene } = await show(USE_AFTER_FREE);
  await page.click('#tab-output');
  expect(await page.textContent('#output')).toBe('built\nfreed\n');
  await page.locator('#output span', { hasText: 'freed' }).click({ position: { x: 5, y: 5 } });
  await expect.poll(async () => (await scene()).at.line).toBe(line('"freed'));
  expect(await page.textContent('#output')).toBe('built\n');

  await page.focus('#output');
  await page.keyboard.press('ArrowUp');
  await page.keyboard.press('Enter');
  await expect.poll(async () => (await scene()).at.line).toBe(line('"built'));
});

test('the timeline marks allocations, frees and findings, and the chart leads to the peak', async () => {
  const { page, painted, host } = await show(USE_AFTER_FREE);
  const marks = async (kind: string) => (await page.getAttribute(`#marks .${kind}`, 'd'))!.split('M').length - 1;
  expect([await marks('allocation'), await marks('free'), await marks('error')]).toEqual([3, 1, 1]);
  await page.click('#tab-heap');
  await page.getByText('Peak: 48 bytes').click();
  await painted(host.latest.run.run.timeline.peak.step);
});

test.each([
  ['When was it last written?', 'second', 'Node *second'],
  ['When was it last valid?', 'second', 'free(second)'],
  ['When was the block allocated?', 'value', 'malloc'],
  ['When was the block freed?', 'value', 'free(second)'],
])('the picture answers "%s"', async (question, cell, statement) => {
  const { scene, openMenuOn, choose } = await show(USE_AFTER_FREE);
  await openMenuOn(boxWith(await scene(), cell, cell === 'value' ? '2' : undefined).id, cell);
  await choose(question);
  await expect.poll(async () => (await scene()).at.line).toBe(line(statement));
});

test('a question with no answer says so, and the step stays', async () => {
  const { page, scene, openMenuOn, choose, step } = await show(USE_AFTER_FREE);
  const before = await step();
  await openMenuOn(boxWith(await scene(), 'head').id, 'head');
  await choose('When is it next written?');
  await expect.poll(() => page.textContent('#notice')).not.toBe('');
  expect(await step()).toBe(before);
});
