import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { projectPath } from '../../scripts/project.mjs';
import { accessibilityFaults, useBrowser } from './support/browser';
import { handsOn } from './support/panel';
import { boxWith, ENDLESS, FULL_OF_MARKUP, MARKUP, USE_AFTER_FREE } from './support/programs';

const { show, newPage } = useBrowser();

/** Exports a program, and opens the file with no network. */
async function exported(source: string, title = 'main.c', maxSteps?: number) {
  const live = await show(source, { maxSteps });
  const [script, style] = ['standalone.js', 'webview.css'].map((name) =>
    readFileSync(projectPath(`dist/${name}`), 'utf8'),
  );
  const { findings, hints } = live.host.latest.run.run;
  const html = (await live.host.worker.call('export', {
    format: 'html',
    page: { title, script, style },
    findings,
    hints,
  }))!;
  const folder = mkdtempSync(join(tmpdir(), 'pointerscope-page-'));
  const url = pathToFileURL(join(folder, 'run.html'));
  writeFileSync(url, html);

  const page = await newPage();
  const problems: string[] = [];
  page.on('pageerror', (error) => problems.push(error.message));
  page.on('console', (entry) => problems.push(entry.text()));
  page.on('request', (request) => request.url() !== url.href && problems.push(request.url()));
  onTestFinished(async () => {
    await page.close();
    rmSync(folder, { recursive: true });
    expect(problems).toEqual([]);
  });
  await page.goto(url.href);
  const hands = handsOn(page);
  // It opens where the panel was.
  await hands.painted(await live.step());
  return { ...hands, html, live };
}

test('the page shows every step as the panel does, beside the current line', async () => {
  const { page, scene, painted, live, html } = await exported(USE_AFTER_FREE);
  const last = await live.step();
  await Promise.all([page, live.page].map(({ keyboard }) => keyboard.press('Home')));
  for (let step = 1; step <= last; step++) {
    await Promise.all([painted(step), live.painted(step)]);
    const shown = await scene();
    expect(shown).toEqual(JSON.parse(JSON.stringify(await live.scene()).replaceAll('course/week-3/', '')));
    expect(await page.textContent('#lines [aria-current]')).toBe(USE_AFTER_FREE.split('\n')[shown.at.line - 1]);
    await Promise.all([page, live.page].map(({ keyboard }) => keyboard.press('ArrowRight')));
  }
  expect(await page.textContent('#output')).toBe('built\nfreed\n');
  expect(await page.locator('#abridged').count()).toBe(0);
  expect(html).not.toContain('week-3');
});

test('findings jump, boxes drag, a PNG downloads, and axe-core finds nothing, in light and dark', async () => {
  const { page, scene, pointOf, press, choose, painted, live } = await exported(USE_AFTER_FREE);
  await page.keyboard.press('Home');
  await painted(1);
  await page.click('.finding-jump');
  await painted(await live.step());
  const node = boxWith(await scene(), 'value', '1');
  const [x, y] = (await pointOf(node.id)).map(Math.round);
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x, y + 120, { steps: 4 });
  await page.mouse.up();
  await expect.poll(async () => boxWith(await scene(), 'value', '1').y).toBe(Math.round(node.y + 120));

  await press('Export');
  const [download] = await Promise.all([page.waitForEvent('download'), choose('PNG')]);
  expect(download.suggestedFilename()).toBe(`step-${await live.step()}.png`);
  for (const colorScheme of ['dark', 'light'] as const) {
    await page.emulateMedia({ colorScheme });
    await page.waitForSelector(`body.vscode-${colorScheme}`);
    expect(await accessibilityFaults(page)).toEqual([]);
  }
});

test("markup in a program's text or name stays text", async () => {
  const { page, painted, live } = await exported(FULL_OF_MARKUP, `</title>${MARKUP}`);
  await page.keyboard.press('End');
  await painted(await live.step());
  expect(await page.title()).toBe(`</title>${MARKUP} · Pointerscope`);
  for (const part of ['#lines', '#output']) expect(await page.textContent(part)).toContain(MARKUP);
  expect(await page.locator('img').count()).toBe(0);
});

test('a long run is abridged, says so, and steps over its gaps', async () => {
  const { page, html, painted, step, live } = await exported(ENDLESS, 'main.c', 200_000);
  const last = live.host.latest.run.run.lastStep;
  expect(html.length).toBeLessThan(12e6);
  expect(await page.textContent('#abridged')).toMatch(/holds [\d,]+ of its 200,00\d steps/);
  await page.keyboard.press('Home');
  await painted(1);
  await page.keyboard.type('g150123\n');
  await expect.poll(step).toBeGreaterThan(150_123);
  expect(await page.textContent('#notice')).toContain('leaves out step 150,123');
  await page.keyboard.press('ArrowLeft');
  await expect.poll(step).toBeLessThan(150_123);
  await page.keyboard.press('End');
  await painted(last);
});
