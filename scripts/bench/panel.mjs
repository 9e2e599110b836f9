// The panel in a real browser, over the real worker. Each time ends when the browser has painted the new picture.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import * as esbuild from 'esbuild';
import { build } from '../bundles.mjs';
import { launchChromium } from '../chromium.mjs';
import { projectPath } from '../project.mjs';
import { median, percentile, report } from './figures.mjs';

const BOXES = 200;
const STEPS = 120;
const NODES = 1_000_000;
/** Long enough for each step to glide, which costs more than a jump. */
const PAUSE_MILLISECONDS = 320;

/** Ten lists of twenty nodes, in which one value changes and two nodes change places, again and again. */
const CROWD = `#include <stdlib.h>
typedef struct Node { int value; struct Node *next; } Node;
Node *rows[10];
int main(void) {
    for (int i = 0; i < ${BOXES}; i++) {
        Node *node = malloc(sizeof *node);
        *node = (Node){i, rows[i % 10]};
        rows[i % 10] = node;
    }
    for (int turn = 0; turn < 100; turn++) {
        Node *first = rows[turn % 10];
        Node *second = first->next;
        second->value++;
        first->next = second->next;
        second->next = first;
        rows[turn % 10] = second;
    }
    return 0;
}`;
const CROWD_LINE = 11;

const LARGE = {
  list: `#include <stdlib.h>
typedef struct Node { int value; struct Node *next; } Node;
Node *head;
int main(void) {
    for (int i = 0; i < ${NODES}; i++) {
        Node *node = malloc(sizeof *node);
        *node = (Node){i, head};
        head = node;
    }
    return 0;
}`,
  tree: `#include <stdlib.h>
typedef struct Tree { int value; struct Tree *left, *right; } Tree;
Tree *root;
Tree *grow(int low, int high) {
    if (low == high) return NULL;
    Tree *tree = malloc(sizeof *tree);
    int middle = (low + high) / 2;
    *tree = (Tree){middle, grow(low, middle), grow(middle + 1, high)};
    return tree;
}
int main(void) {
    root = grow(0, ${NODES});
    return 0;
}`,
};

/** The tests' own way to open the panel, which is TypeScript. */
async function loadOpenPanel() {
  const folder = mkdtempSync(join(tmpdir(), 'pointerscope-panel-'));
  const outfile = join(folder, 'panel.mjs');
  const entryPoints = [projectPath('test/webview/support/panel.ts')];
  await esbuild.build({ entryPoints, outfile, bundle: true, platform: 'node', format: 'esm' });
  const { openPanel } = await import(pathToFileURL(outfile));
  rmSync(folder, { recursive: true });
  return openPanel;
}

/** In the page: notes when each key went down, and when the frame that shows a new step was finished. */
function watchPaints() {
  const now = () => performance.timeOrigin + performance.now();
  addEventListener('keydown', (event) => (window.pressedAt = performance.timeOrigin + event.timeStamp), true);

  window.nextPaint = () =>
    new Promise((resolve) => {
      const observer = new MutationObserver(() => {
        observer.disconnect();
        // The step is marked while its frame is drawn, so the next task comes after that frame's paint.
        const { port1, port2 } = new MessageChannel();
        port1.onmessage = () => resolve({ pressed: window.pressedAt, painted: now() });
        port2.postMessage(undefined);
      });
      observer.observe(document.body, { attributeFilter: ['data-step'] });
    });
}

async function unfoldAll({ page, scene }) {
  for (;;) {
    const { boxes } = await scene();
    const keys = boxes.flatMap((box) => [box, ...box.cells]).flatMap(({ fold }) => (fold?.isFolded ? fold.key : []));
    if (keys.length === 0) return;
    await page.evaluate((more) => {
      window.paint = window.nextPaint();
      const { choices } = window.pointerscope;
      choices.change({ unfolded: [...(choices.options.unfolded ?? []), ...more] });
      return window.paint;
    }, keys);
  }
}

async function stepping(open) {
  const target = { kind: 'line', line: CROWD_LINE };
  const panel = await open({ files: { 'main.c': CROWD }, target, width: 1600, height: 1000, isMoving: true });
  const { page } = panel;
  await panel.painted();
  await page.evaluate(watchPaints);
  await unfoldAll(panel);
  await panel.press('Fit');
  const times = [];
  for (let step = 0; step < STEPS; step++) {
    await page.waitForTimeout(PAUSE_MILLISECONDS);
    await page.evaluate(() => void (window.paint = window.nextPaint()));
    await page.keyboard.press('ArrowRight');
    times.push(await page.evaluate(() => window.paint));
    const shown = await page.evaluate(() => window.pointerscope.scene.boxes.length);
    if (shown < BOXES) throw new Error(`Only ${shown} boxes were on screen.`);
  }
  await page.close();
  const fromKey = times.map(({ pressed, painted }) => painted - pressed);

  report(`key to paint with ${BOXES} boxes, median`, median(fromKey), 'ms');
  report(`key to paint with ${BOXES} boxes, 95th percentile`, percentile(fromKey, 0.95), 'ms', 50);
}

async function opening(open, shape) {
  const openedAt = Date.now();
  const { page, host, scene } = await open({ files: { 'main.c': LARGE[shape] } });
  await page.evaluate(watchPaints);
  const { painted } = await page.evaluate(() => window.nextPaint());
  const { boxes, labels } = await scene();
  if (host.latest.run.run.allocationRequests !== NODES || !boxes.some(({ fold }) => fold?.isFolded)) {
    throw new Error(`The ${shape} did not open folded: ${labels.map(({ text }) => text).join(', ')}`);
  }
  await page.close();
  // The last word of progress comes before the run ends, so this also counts the search for leaks.
  const endedAt = host.heardAt.progress ?? openedAt;
  report(`a ${shape} of a million nodes, from its run's end to paint`, painted - endedAt, 'ms', 1000);
}

await build('webview', 'dist/worker.js');
const openPanel = await loadOpenPanel();
const browser = await launchChromium();
try {
  const open = (options) => openPanel(browser, projectPath('dist'), options);
  await stepping(open);
  for (const shape of Object.keys(LARGE)) await opening(open, shape);
} finally {
  await browser.close();
}
