import { expect, test } from 'vitest';
import { accessibilityFaults, colorAt, useBrowser } from './support/browser';
import { ADDER, boxWith, LEAK, lineOf, USE_AFTER_FREE } from './support/programs';

const { show } = useBrowser();

const THEMES = [
  'vscode-dark',
  'vscode-light',
  'vscode-high-contrast',
  'vscode-high-contrast vscode-high-contrast-light',
];

test.each(THEMES)('axe-core finds nothing in %s, at 400 px, in any tab, view or menu', async (classes) => {
  const { page, press, host } = await show(USE_AFTER_FREE, { classes, width: 400, height: 640 });
  const check = async (state: string) => {
    expect(await accessibilityFaults(page), state).toEqual([]);
    const sticksOut = await page.evaluate(() =>
      [...document.querySelectorAll('button, input, select, textarea')]
        .filter((control) => control.getBoundingClientRect().right > innerWidth)
        .map((control) => control.outerHTML),
    );
    expect(sticksOut, state).toEqual([]);
  };
  expect((await page.locator('#picture').boundingBox())!.height).toBeGreaterThan(640 / 2);
  for (const tab of ['findings', 'output', 'input', 'heap']) {
    await page.click(`#tab-${tab}`);
    await check(tab);
  }
  await press('Text');
  await press('View');
  await check('the Text view and a menu');
  await page.keyboard.press('Escape');
  for (const [source, sign] of [
    [LEAK, '.finding.warning'],
    ['int main(void) { return 0 }', '#stale'],
    [ADDER, '#input-line'],
  ]) {
    await page.click('#tab-findings');
    await host.edit('main.c', source);
    await page.waitForSelector(sign);
    await check(sign);
  }
});

test('the picture is painted again when the theme changes', async () => {
  const { page } = await show(USE_AFTER_FREE);
  const backgrounds = [0x1f, 0xff, 0x00, 0xff];
  const arrowColors = new Set();
  for (const [index, classes] of THEMES.entries()) {
    await page.evaluate((names) => (document.body.className = names), classes);
    await expect.poll(() => colorAt(page, [990, 400])).toEqual(Array(3).fill(backgrounds[index]));
    arrowColors.add(await page.evaluate(`pointerscope.picture.stage.cy.$('edge').style('line-color')`));
  }
  expect(arrowColors.size).toBe(2);
  await page.evaluate(() => document.documentElement.style.setProperty('--vscode-editor-background', '#fdf6e3'));
  await expect.poll(() => colorAt(page, [990, 400])).toEqual([0xfd, 0xf6, 0xe3]);
});

test('with a screen reader the Text view comes first, and the keyboard walks it and follows pointers', async () => {
  const { page, painted, step, scene } = await show(USE_AFTER_FREE, {
    classes: 'vscode-dark vscode-using-screen-reader',
  });
  const focused = () => page.evaluate(() => document.activeElement!.textContent);
  const keys = async (...names: string[]) => {
    for (const name of names) await page.keyboard.press(name);
    return focused();
  };
  await page.locator('[role=treeitem][tabindex="0"]').focus();
  expect(await focused()).toBe('Stack');
  expect(await keys('ArrowRight', 'ArrowRight')).toMatch(/^head points to Node/);
  expect(await keys('ArrowDown')).toMatch(/^second dangles/);

  const earlier = (await step()) - 1;
  await keys(',');
  await painted(earlier);
  expect(await focused()).toMatch(/^second dangles/);
  expect(await page.locator('#caption[aria-live=polite]').textContent()).toContain((await scene()).caption.text);

  expect(await keys('Enter')).toContain('freed');
  expect(await keys('ArrowDown')).toBe('value = 2');
  expect(await keys('ArrowLeft', 'ArrowLeft', 'ArrowDown')).not.toBe('value = 2');
  expect(await keys('Home', 'ArrowDown', 'ArrowDown', 'ArrowDown', 'Shift+F10')).toBe('When was it last valid?');
  await keys('Enter');
  await expect.poll(async () => (await scene()).at.line).toBe(lineOf(USE_AFTER_FREE, 'free(second)'));
  expect(await focused()).toMatch(/^second points/);
});

test('in the picture the keyboard chooses a cell, says what it is, moves its box and opens its menu', async () => {
  const { page, scene } = await show(USE_AFTER_FREE);
  const frame = boxWith(await scene(), 'second');
  await page.focus('#picture');
  for (let press = 0; press < 3; press++) await page.keyboard.press('ArrowDown');
  expect(await page.textContent('#announcer')).toMatch(/^second dangles/);
  await page.keyboard.press('Shift+ArrowDown');
  await expect.poll(async () => boxWith(await scene(), 'second').y).toBe(frame.y + 16);

  await page.keyboard.press('Enter');
  await page.keyboard.press('Escape');
  expect(await page.evaluate('document.activeElement.id')).toBe('picture');
  await page.keyboard.press('Shift+F10');
  await page.keyboard.press('Enter');
  await expect.poll(async () => (await scene()).at.line).toBe(lineOf(USE_AFTER_FREE, 'free(second)'));
});

test('the details can be resized and shut from the keyboard', async () => {
  const { page, press } = await show(USE_AFTER_FREE);
  const height = async () => (await page.locator('#picture').boundingBox())!.height;
  const before = await height();
  await page.locator('#sash').press('ArrowUp');
  expect(await height()).toBeLessThan(before - 20);
  await page.locator('#tab-findings').press('ArrowRight');
  expect(await page.isVisible('#output')).toBe(true);
  await press('Details');
  expect(await height()).toBeGreaterThan(before + 80);
});
