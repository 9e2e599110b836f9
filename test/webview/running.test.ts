import { expect, test } from 'vitest';
import { useBrowser } from './support/browser';
import { ADDER, ENDLESS, FULL_OF_MARKUP, lineOf, listOf, MARKUP, USE_AFTER_FREE } from './support/programs';

const { open, show } = useBrowser();

test('a program that reads shows its prompt, and takes lines until the input ends', async () => {
  const { page, press } = await show(ADDER);
  const output = () => page.textContent('#output');
  expect(await output()).toBe('number? ');
  await page.locator('#input-line').pressSequentially('20\n');
  await expect.poll(output).toBe('number? 20\nnumber? ');
  await page.keyboard.type('22\n');
  await expect.poll(output).toContain('22\nnumber? ');
  await press('End input');
  await expect.poll(output).toContain('sum 42');
  expect(await page.isVisible('#input-line')).toBe(false);
  expect(await page.inputValue('#saved-input')).toBe('20\n22\n');
});

test('a notice goes with the run that it was about', async () => {
  const { page } = await show(ADDER, { target: { kind: 'line', line: lineOf(ADDER, 'sum %') } });
  await expect.poll(() => page.textContent('#notice')).toContain('waits for input');
  await page.evaluate(() =>
    new MutationObserver(() => {
      (window as any).noticeAtEnd = document.getElementById('notice')!.textContent;
    }).observe(document.getElementById('prompt')!, { attributeFilter: ['hidden'] }),
  );
  await page.getByRole('button', { name: 'End input' }).click();
  await expect.poll(() => page.evaluate('window.noticeAtEnd')).toBe('');
});

test('saved input and arguments can be edited and cleared, and a rerun keeps unapplied edits', async () => {
  const settings = { input: '1\n', inputEnded: true };
  const { page, press, host, post } = await show(ADDER, { settings, target: { kind: 'end' } });
  const printed = () => host.latest.scene.output.pieces.map(({ text }: any) => text).join('');
  await page.click('#tab-input');
  await page.fill('#saved-input', '5\n6\n');
  await page.fill('#arguments', 'one "two words');
  await post({
    type: 'program',
    program: { id: 'course/week-3/main.c', title: 'main.c', settings: { ...settings, args: [] } },
  });
  await press('Apply and run');
  expect(await page.textContent('#settings-problem')).toBe('The " at column 5 of the arguments is never closed.');

  await page.fill('#arguments', 'one "two words"');
  await press('Apply and run');
  await expect.poll(printed).toContain('[one][two words]');
  await press('Last step');
  await expect.poll(printed).toContain('sum 11');
  await press('Clear input');
  await page.waitForSelector('#input-line');
});

test('an allocation can be made to fail, and a finding from trying each leads to its own run', async () => {
  const { page, press, scene } = await show(listOf(3));
  await page.click('#tab-input');
  await page.selectOption('#failing', 'one');
  await page.fill('#failing-number', '0');
  await press('Apply and run');
  expect(await page.textContent('#settings-problem')).toContain('counted from 1');
  await page.selectOption('#failing', 'each');
  await press('Apply and run');
  await page.click('#tab-findings');
  await page.locator('.finding-jump', { hasText: 'when allocation 1 fails' }).click();
  await expect.poll(() => page.textContent('#next-line')).toContain('fails at');
  expect((await scene()).at.line).toBe(lineOf(listOf(3), 'node->value'));
  expect(await page.inputValue('#failing')).toBe('one');
});

test('text that does not compile leaves the last picture, marked as stale, until it is mended', async () => {
  const { page, host, scene } = await show(USE_AFTER_FREE);
  const before = await scene();
  await page.click('#tab-heap');
  await host.edit('main.c', USE_AFTER_FREE.replace('free(second);', 'free(second;'));
  await page.waitForSelector('#stale');
  expect(await page.textContent('.finding .source')).toContain('free(second;');
  expect(await scene()).toEqual(before);
  await page.click('.finding-jump');
  const place = expect.objectContaining({ line: lineOf(USE_AFTER_FREE, 'free(second)') });
  await expect.poll(() => host.heard).toContainEqual({ type: 'reveal', place });
  await host.edit('main.c', USE_AFTER_FREE);
  await page.waitForSelector('#stale', { state: 'hidden' });
  expect(await page.isVisible('#heap-chart')).toBe(true);
});

test('a program that never compiled shows its error, and its controls do nothing', async () => {
  const { page, host } = await open('int main(void) { return 0 }');
  await page.waitForSelector('.finding.error');
  expect(await page.textContent('#banner')).toContain('does not compile');
  expect(await page.isVisible('#stale')).toBe(false);
  await page.keyboard.type(' .ft');
  expect(await page.textContent('#outline')).toBe('Nothing is in memory.');
  expect(host.heard.map(({ type }) => type)).toEqual(['ready']);
});

test('the step limit offers to go on', async () => {
  const { page, press } = await show(ENDLESS, { maxSteps: 1000 });
  const total = async () => Number((await page.textContent('#step-total'))!.replace(/\D/g, ''));
  const atLimit = await total();
  expect(await page.textContent('#banner')).toContain('limit of 1,000 steps');
  await press('Go on');
  await expect.poll(total).toBe(atLimit + 1000);
});

test('a long run shows its progress, and can be stopped', async () => {
  const { page, press, painted } = await open(ENDLESS, { maxSteps: 2e9 });
  await expect.poll(() => page.textContent('#banner')).toMatch(/Running…[\d,]+ steps/);
  await press('Stop');
  await painted();
  expect(await page.textContent('#banner')).toMatch(/Stopped after [\d,]+ steps/);
});

test('a failure of the host is shown, with a way to run again', async () => {
  const { page, press, post, host } = await show(USE_AFTER_FREE);
  await post({ type: 'failure', message: 'The worker ran out of memory.' });
  await press('Run again');
  expect(await page.textContent('#banner')).toContain('ran out of memory');
  await expect.poll(() => host.heard).toContainEqual({ type: 'rerun' });
});

test("markup in a program's text stays text everywhere, and its written file can be opened", async () => {
  const { page, host, scene, pointOf, press } = await show(FULL_OF_MARKUP);
  for (const part of ['#caption', '#next-line', '#output', '.finding']) {
    expect(await page.textContent(part), part).toContain('</script><!--<img');
  }
  expect(await page.textContent('#output')).toContain(MARKUP);
  await page.mouse.move(...(await pointOf((await scene()).boxes.find(({ region }) => region === 'stack')!.id)));
  await page.waitForSelector('#hover');
  await press('Text');
  expect(await page.textContent('#outline')).toContain('<img src=x>');
  await page.click('#tab-files');
  await page.click('#files button');
  await expect
    .poll(() => host.heard)
    .toContainEqual({ type: 'openWrittenFile', path: expect.stringContaining('<img') });
  expect(await page.locator('img').count()).toBe(0);
});

test('a line of input that is half typed outlives its page', async () => {
  const { page } = await show('#include <stdio.h>\nint main(void) { return getchar(); }');
  await page.fill('#input-line', 'half');
  await page.reload();
  await page.waitForSelector('#input-line');
  expect(await page.inputValue('#input-line')).toBe('half');
});

test("a clean run's verdict goes while the next run is under way", async () => {
  const source = 'int main(int argc, char **argv) { for (unsigned long i = 0; i < 1e12 * (argc - 1); i++) {} }';
  const { page, host } = await show(source, { maxSteps: 2e9 });
  expect(await page.textContent('#verdict')).toContain('No memory errors');
  host.receive({ type: 'settings', settings: { input: '', inputEnded: false, args: ['long'] } });
  await expect.poll(() => page.textContent('#banner')).toContain('Running…');
  expect(await page.textContent('#verdict')).toBe('');
});
