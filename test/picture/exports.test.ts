import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { launchChromium } from '../../scripts/chromium.mjs';
import { requirePrograms } from '../../scripts/prerequisites.mjs';
import { toDot } from '../../src/picture/formats/dot';
import { toOutline } from '../../src/picture/formats/outline';
import { toSvg } from '../../src/picture/formats/svg';
import { toText } from '../../src/picture/formats/text';
import type { OutlineItem } from '../../src/picture/scene';
import { draw, drawAfter, gallerySource, LIST } from './support';

const MARKUP = '</text><b>&amp;\\\\N';
const withMarkup = () => drawAfter('', `char *a = "${MARKUP}", *b = "\x1b[2J"; puts("<script>\x01");`);

test('text says what each variable and field holds, and what it points to', () => {
  const text = toText(
    drawAfter(
      LIST,
      'Node *head = count_to(2), *old = head; Node **link = &head->next->next; int n;\nhead = head->next; free(old);',
    ),
  );
  expect(
    text
      .replace(/#\d+/g, '#')
      .replace(/line \d+/g, 'line N')
      .split('\n')
      .slice(1),
  ).toEqual([
    'After line N: the Node holding 1 is freed.',
    '',
    'Stack',
    '  main()',
    '    head points to Node #',
    '    old dangles, to Node #',
    '    link points to next of Node #',
    '    n is unset',
    '',
    'Heap',
    '  Node #',
    '    value = 2',
    '    next = NULL',
    '  Node #, freed, line N',
    '    value = 1',
    '    next = stale',
    '',
    'Shapes',
    '  Linked list of 1 box, from Node #',
    '',
  ]);
});

test.each(['list', 'pool', 'grids', 'graph'])('every pointer in the outline of %s leads to an item of it', (name) => {
  const scene = draw(gallerySource(name));
  const flatten = (item: OutlineItem): OutlineItem[] => [item, ...item.children.flatMap(flatten)];
  const items = toOutline(scene).flatMap(flatten);
  const ids = new Set(items.map(({ id }) => id));
  expect(ids.size).toBe(items.length);
  expect(
    items.filter(({ cell, target }) => cell !== undefined && target !== undefined && ids.has(target)),
  ).toHaveLength(scene.arrows.length);
});

test("a program's text stays text in SVG", async () => {
  const browser = await launchChromium();
  try {
    const page = await browser.newPage();
    const parsed = await page.evaluate((svg) => {
      const image = new DOMParser().parseFromString(svg, 'image/svg+xml');
      return {
        strangers: image.querySelectorAll('parsererror, script, b').length,
        text: image.documentElement.textContent,
      };
    }, toSvg(withMarkup()));
    expect(parsed).toEqual({ strangers: 0, text: expect.stringContaining(MARKUP) });
  } finally {
    await browser.close();
  }
});

test("a program's text stays text in DOT", () => {
  requirePrograms('dot');
  const { status, stdout, stderr } = spawnSync('dot', ['-Tsvg'], { input: toDot(withMarkup()), encoding: 'utf8' });
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  expect(stdout).toContain('&lt;/text&gt;&lt;b&gt;&amp;amp;\\\\N');
});

test('text holds nothing that a terminal would obey', () => {
  expect(toText(withMarkup()).replaceAll('\n', '')).not.toMatch(/\p{Cc}/u);
});
