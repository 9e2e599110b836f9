// One browser for a file of tests. Any error or warning that a page logs fails the test that opened it.
import axe from 'axe-core';
import type { Browser, Page } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { build } from '../../../scripts/bundles.mjs';
import { launchChromium } from '../../../scripts/chromium.mjs';
import { projectPath } from '../../../scripts/project.mjs';
import type { ProgramOptions } from './host';
import type { PageOptions } from './page';
import { openPanel } from './panel';

export function useBrowser() {
  let browser: Browser;
  beforeAll(async () => {
    await build('webview', 'dist/worker.js');
    browser = await launchChromium();
  });
  afterAll(() => browser?.close());

  const open = async (source: string, options: Partial<ProgramOptions> & PageOptions = {}) => {
    const panel = await openPanel(browser, projectPath('dist'), { files: { 'main.c': source }, ...options });
    onTestFinished(async () => {
      await panel.page.close();
      expect(panel.complaints).toEqual([]);
    });
    return panel;
  };
  return {
    open,
    /** Opens a program, and waits for its first picture. */
    show: async (...args: Parameters<typeof open>) => {
      const panel = await open(...args);
      await panel.painted();
      return panel;
    },
    newPage: () => browser.newPage({ reducedMotion: 'reduce', offline: true }),
  };
}

export async function accessibilityFaults(page: Page): Promise<string[]> {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate<axe.AxeResults>('axe.run()');
  return violations.flatMap(({ id, nodes }) => nodes.map((node) => `${id} at ${node.target}: ${node.failureSummary}`));
}

/** The colour of the picture at a point of the window, as red, green and blue. */
export function colorAt(page: Page, point: [number, number]): Promise<number[]> {
  return page.evaluate(([x, y]) => {
    const canvas = document.querySelector<HTMLCanvasElement>('#picture > canvas')!;
    const { left, top } = canvas.getBoundingClientRect();
    const copy = new OffscreenCanvas(1, 1).getContext('2d')!;
    copy.drawImage(canvas, Math.round(left - x), Math.round(top - y));
    return [...copy.getImageData(0, 0, 1, 1).data.slice(0, 3)];
  }, point);
}
