import type { Page } from 'playwright-core';
import { expect, test } from 'vitest';
import { isLongArrow } from '../../src/picture/paint/scene';
import type { Scene } from '../../src/picture/scene';
import { colorAt, useBrowser } from './support/browser';
import { boxWith, LEAK, lineOf, listOf, USE_AFTER_FREE } from './support/programs';

const { show } = useBrowser();

/** What Cytoscape really draws. */
function drawn(page: Page) {
  return page.evaluate(() => {
    const { cy } = (window as any).pointerscope.picture.stage;
    const routeOf = (edge: any) => [edge.sourceEndpoint(), ...(edge.segmentPoints() ?? []), edge.targetEndpoint()];
    return {
      routes: cy.edges().map((edge: any) => routeOf(edge).map(({ x, y }) => [x, y])) as number[][][],
      boxes: cy.nodes('.box').map((node: any) => {
        const [{ x, y }, width, height] = [node.position(), node.width(), node.height()];
        return [[x - width / 2, y - height / 2, width, height]];
      }) as number[][][],
      dashedArrows: cy.edges().filter((edge: any) => edge.style('line-style') === 'dashed').length,
      zoom: cy.zoom(),
      pan: cy.pan(),
    };
  });
}

function isSameGeometry(a: number[][], b: number[][]) {
  const [left, right] = [a.flat(), b.flat()];
  return left.length === right.length && left.every((value, index) => Math.abs(value - right[index]) < 0.01);
}

async function expectDrawnAs(page: Page, scene: Scene) {
  const { routes, boxes, dashedArrows } = await drawn(page);
  const wantedBoxes = scene.boxes.map(({ x, y, width, height }) => [[x, y, width, height]]);
  const arrows = scene.arrows.filter(isLongArrow);
  const wantedRoutes = arrows.map(({ points }) => points.filter((at, index) => `${at}` !== `${points[index + 1]}`));
  expect([routes.length, boxes.length]).toEqual([wantedRoutes.length, wantedBoxes.length]);
  expect(wantedRoutes.filter((route) => !routes.some((each) => isSameGeometry(each, route)))).toEqual([]);
  expect(wantedBoxes.filter((box) => !boxes.some((each) => isSameGeometry(each, box)))).toEqual([]);
  expect(dashedArrows).toBe(arrows.filter(({ state }) => state === 'dangling').length);
}

test("at every step, back and forth, boxes and arrows are drawn exactly at the scene's points", async () => {
  const { page, scene, step, painted, press, choose } = await show(USE_AFTER_FREE);
  const last = await step();
  await press('View');
  await choose('All arrows');
  await expect.poll(async () => (await drawn(page)).dashedArrows).toBe(1);
  const backwards = Array.from({ length: last - 1 }, (_, index) => last - 1 - index);
  for (const next of [...backwards, last]) {
    await page.keyboard.press(next === last ? 'End' : 'ArrowLeft');
    await painted(next);
    await expectDrawnAs(page, await scene());
  }
});

test('repainting only what a step changed leaves the same pixels as painting it all', async () => {
  const { page, step, painted, press } = await show(LEAK.replace('puts("lost")', 'free(head = push(NULL, 7))'));
  await press('Last step');
  await expect.poll(() => page.textContent('#next-line')).toContain('ended');
  for (let next = (await step()) - 1; next > 0; next--) {
    await page.keyboard.press('ArrowLeft');
    await painted(next);
    const differences = await page.evaluate(() => {
      const { stage } = (window as any).pointerscope.picture;
      const { canvas, context } = stage.surface;
      const pixels = () => {
        const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext('2d')!;
        copy.drawImage(context.canvas, 0, 0);
        return copy.getImageData(0, 0, canvas.width, canvas.height).data;
      };
      const patched = pixels();
      canvas.dispatchEvent(new Event('contextrestored'));
      stage.paint();
      return pixels().filter((value, index) => Math.abs(value - patched[index]) > 48).length;
    });
    expect(differences, `step ${next}`).toBe(0);
  }
});

test('an arrow glides to its new target, unless motion is reduced', async () => {
  const target = { kind: 'line', line: lineOf(USE_AFTER_FREE, 'head->next = second') } as const;
  for (const classes of ['vscode-dark', 'vscode-dark vscode-reduce-motion']) {
    const { page, scene, step, painted } = await show(USE_AFTER_FREE, { target, isMoving: true, classes });
    const before = await step();
    // Steps in quick succession never glide.
    await page.waitForTimeout(200);
    await page.evaluate(
      `addEventListener('message', () => (window.glided ||= pointerscope.picture.stage.isGliding)), undefined`,
    );
    await page.keyboard.press('ArrowRight');
    await painted(before + 1);
    expect(await page.evaluate('glided')).toBe(classes === 'vscode-dark');
    await expect.poll(() => page.evaluate('pointerscope.picture.stage.isGliding')).toBe(false);
    await expectDrawnAs(page, await scene());
  }
});

test('a changed cell is lit, and a leaked block has an amber title', async () => {
  const { page, scene, pointOf } = await show(LEAK, { target: { kind: 'line', line: lineOf(LEAK, 'puts') } });
  const now = await scene();
  const lit = await colorAt(page, await pointOf(boxWith(now, 'head').id, 'head').then(([x, y]) => [x, y - 7] as const));
  expect(lit[1]).toBeGreaterThan(lit[0] + 15);
  const leaked = boxWith(now, 'value', '1');
  const [x, y] = await pointOf(leaked.id);
  const title = await colorAt(page, [x, y - leaked.height / 2 + 2]);
  expect(title[0]).toBeGreaterThan(title[2] + 15);
});

test('a dragged box stays there through steps and a reload, and can be put back', async () => {
  const { page, scene, pointOf, painted, step, openMenuOn, choose } = await show(USE_AFTER_FREE);
  const { id, x, y } = boxWith(await scene(), 'value', '3');
  const corner = async () => (await scene()).boxes.filter((box) => box.id === id).flatMap((box) => [box.x, box.y]);
  const [fromX, fromY] = (await pointOf(id)).map(Math.round);
  await page.mouse.move(fromX, fromY);
  await page.mouse.down();
  await page.mouse.move(fromX + 40, fromY + 150, { steps: 5 });
  await page.mouse.up();
  const dropped = [Math.round(x + 40), Math.round(y + 150)];
  await expect.poll(corner).toEqual(dropped);

  const earlier = (await step()) - 1;
  await page.keyboard.press('ArrowLeft');
  await painted(earlier);
  await expectDrawnAs(page, await scene());
  await page.reload();
  await painted(earlier);
  expect(await corner()).toEqual(dropped);

  await openMenuOn(id);
  await choose('Put the box back');
  await expect.poll(corner).not.toEqual(dropped);
});

test('the picture is laid out for the width of the panel, and again when that changes', async () => {
  const { page, scene } = await show(listOf(6), { target: { kind: 'end' }, width: 500 });
  const rows = async () => new Set((await scene()).boxes.flatMap(({ region, y }) => (region === 'heap' ? y : []))).size;
  expect([(await scene()).width, await rows()]).toEqual([500, 1]);
  await page.setViewportSize({ width: 300, height: 720 });
  await expect.poll(rows).toBe(2);
  expect((await scene()).bounds.width).toBeLessThanOrEqual(300);
});

test('a short node shows its fields on a hover, opens on a click, and is shortened from its menu', async () => {
  const { page, scene, pointOf, openMenuOn, choose } = await show(listOf(3), { target: { kind: 'end' } });
  const node = async () => boxWith(await scene(), 'value', '1');
  const { id } = await node();
  await page.mouse.move(...(await pointOf(id)));
  expect(await page.innerText('#hover ul')).toMatch(/^value = 1\nnext points to Node #\d+$/);
  await page.mouse.click(...(await pointOf(id)));
  await expect.poll(async () => (await node()).titleHeight).toBeGreaterThan(0);
  await openMenuOn(id);
  await choose('Shorten');
  await expect.poll(async () => (await node()).titleHeight).toBe(0);
});

test('a tag has the menu of its variable', async () => {
  const { page, scene, pointOf } = await show(listOf(3), { target: { kind: 'end' } });
  const { arrows, boxes } = await scene();
  const { tag, to } = arrows.find(({ cell }) => cell === 'head')!;
  const [target, [x, y]] = [boxes.find(({ id }) => id === to)!, await pointOf(to)];
  const [right, down] = [tag!.x + 8 - target.x - target.width / 2, tag!.y + 8 - target.y - target.height / 2];
  await page.mouse.click(x + right, y + down, { button: 'right' });
  expect(await page.innerText('#menu')).toMatch(/head points to Node[^]*When was it last written/);
});

test('Draw as gives an array a form, and takes it away', async () => {
  const source = 'int main(void) {\n  int a[5] = { 9, 7, 8, 1, 2 };\n  return 0;\n}';
  const { scene, openMenuOn, choose } = await show(source);
  const kinds = async () => (await scene()).shapes.map(({ kind }) => kind);
  const { id } = boxWith(await scene(), 'a[0]');
  await openMenuOn(id, 'a[0]');
  await choose('Draw as: Binary heap');
  await expect.poll(kinds).toEqual(['heap']);
  await openMenuOn(id, 'a[0]');
  await choose('Draw as: Plain memory');
  await expect.poll(kinds).toEqual([]);
});

test('the legend opens on its button, and Escape shuts it', async () => {
  const { page, press } = await show(LEAK);
  await press('Legend');
  expect(await page.innerText('#legend')).toContain('An index, at its element.');
  await page.keyboard.press('Escape');
  expect(await page.isVisible('#legend')).toBe(false);
});

test('the details stay shut after a clean run, with its verdict in their bar, and open for a finding', async () => {
  const clean = await show(listOf(2));
  expect([await clean.page.isVisible('#pages'), await clean.page.innerText('#verdict')]).toEqual([
    false,
    '✓ No memory errors, no leaks',
  ]);
  const { page } = await show(LEAK);
  expect([await page.isVisible('#pages'), await page.innerText('#verdict')]).toEqual([true, '']);
});

test('a long list is folded, opens on a click, and folds again from the menu', async () => {
  const { page, scene, pointOf, press, choose } = await show(listOf(500), { target: { kind: 'end' } });
  const count = async () => (await scene()).boxes.length;
  const folded = await count();
  expect(folded).toBeLessThan(250);
  await press('Fit');
  await page.mouse.click(...(await pointOf((await scene()).boxes.find(({ fold }) => fold?.isFolded)!.id)));
  await expect.poll(count).toBeGreaterThan(folded);
  await press('View');
  await choose('Reset the folds');
  await expect.poll(count).toBe(folded);
});

test('a box that can fold offers a button while the pointer is on it', async () => {
  const { page, scene, pointOf } = await show(listOf(5), { target: { kind: 'end' } });
  const { boxes } = await scene();
  await page.mouse.move(...(await pointOf(boxes.find(({ fold, region }) => region === 'heap' && fold)!.id)));
  await page.click('#fold');
  await expect.poll(async () => (await scene()).boxes.some(({ fold }) => fold?.isFolded)).toBe(true);
  expect((await scene()).boxes.length).toBeLessThan(boxes.length);
});

test('a variable can be hidden and shown again, and addresses come on request', async () => {
  const { scene, openMenuOn, choose, press } = await show(USE_AFTER_FREE);
  const has = (text: RegExp) => async () =>
    (await scene()).boxes.some(({ title, cells }) =>
      text.test(title + cells.map((each) => ` ${each.name} ${each.text}`)),
    );
  await openMenuOn(boxWith(await scene(), 'second').id, 'second');
  await choose('Hide this variable');
  await expect.poll(has(/ second /)).toBe(false);
  await press('View');
  await choose('Show 1 hidden variable');
  await expect.poll(has(/ second /)).toBe(true);

  expect(await has(/0x/)()).toBe(false);
  await press('View');
  await choose('Addresses');
  await expect.poll(has(/0x/)).toBe(true);
});

test('a hover tells where a block was allocated and freed, and a click goes to the code', async () => {
  const { page, scene, pointOf, host } = await show(USE_AFTER_FREE);
  const ghost = boxWith(await scene(), 'value', '2');
  await page.mouse.move(...(await pointOf(ghost.id)));
  await page.waitForSelector('#hover');
  const hover = await page.innerText('#hover');
  for (const text of [
    '16 bytes',
    ...['malloc', 'free(second)'].map((each) => `main.c:${lineOf(USE_AFTER_FREE, each)}`),
  ]) {
    expect(hover).toContain(text);
  }
  await page.mouse.click(...(await pointOf(ghost.id)));
  await expect.poll(() => host.heard).toContainEqual({ type: 'reveal', place: ghost.place });
});

test('a pointer under the mouse has its arrow picked out', async () => {
  const { page, scene, pointOf } = await show(listOf(3));
  const { arrows, boxes } = await scene();
  const arrow = arrows.find(({ cell }) => cell === 'next')!;
  const source = boxes.find(({ id }) => id === arrow.from)!;
  const [[left, top], [x, y]] = [await pointOf(source.id), arrow.points[arrow.points.length >> 1]];
  const beside: [number, number] = [left + x - source.x - source.width / 2 + 2, top + y - source.y - source.height / 2];
  const plain = await colorAt(page, beside);
  await page.mouse.move(...(await pointOf(source.id, 'next')));
  await expect.poll(() => colorAt(page, beside)).not.toEqual(plain);
  await page.mouse.move(...(await pointOf(source.id, 'value')));
  await expect.poll(() => colorAt(page, beside)).toEqual(plain);
});

test('in a low panel the view follows the step at full size, and shrinks only for Fit', async () => {
  const { page, scene, pointOf, painted, step, press } = await show(USE_AFTER_FREE, { width: 400, height: 330 });
  const isInView = async (id: string) => pointOf(id).then(([x, y]) => x > 0 && x < 400 && y > 0 && y < 330);
  expect((await scene()).bounds.height).toBeGreaterThan((await page.locator('#picture').boundingBox())!.height);
  for (let next = (await step()) - 1; next > 1; next--) {
    await page.keyboard.press('ArrowLeft');
    await painted(next);
    const [first] = (await scene()).focus;
    if (first) expect(await isInView(first), `step ${next}`).toBe(true);
    expect((await drawn(page)).zoom).toBe(1);
  }
  await page.keyboard.press('End');
  await press('Fit');
  await expect.poll(async () => (await drawn(page)).zoom).toBeLessThan(1);
  for (const { id } of (await scene()).boxes) expect(await isInView(id)).toBe(true);
  await press('Fit');
  expect((await drawn(page)).zoom).toBe(1);
});

test('the wheel scrolls, Ctrl and the wheel zooms, and both come back after a reload', async () => {
  const { page, painted } = await show(USE_AFTER_FREE, { width: 400 });
  const start = await drawn(page);
  await page.mouse.move(200, 300);
  await page.keyboard.down('Control');
  await page.mouse.wheel(0, -400);
  await page.keyboard.up('Control');
  await expect.poll(async () => (await drawn(page)).zoom).toBeCloseTo(2 * start.zoom);
  const zoomed = await drawn(page);
  await page.mouse.wheel(-50, 0);
  await expect.poll(async () => (await drawn(page)).pan.x).toBe(zoomed.pan.x + 50);
  await page.click('#tab-heap');

  const { zoom, pan } = await drawn(page);
  await page.reload();
  await painted();
  expect(await drawn(page)).toMatchObject({ zoom, pan });
  expect(await page.getAttribute('#tab-heap', 'aria-selected')).toBe('true');
});

test('a PNG holds its finding and the whole picture, whatever part is in view; other formats are asked of the host', async () => {
  const { page, scene, press, choose, host } = await show(USE_AFTER_FREE, { width: 400 });
  const written = await page.evaluateHandle(() => {
    const [texts, { fillText }] = [[], CanvasRenderingContext2D.prototype];
    CanvasRenderingContext2D.prototype.fillText = function (text, x, y, ...rest) {
      if (!this.canvas.isConnected && y > 0) texts.push(text);
      fillText.call(this, text, x, y, ...rest);
    };
    return texts;
  });
  await press('Export');
  await choose('PNG');
  await expect.poll(() => host.heard.some(({ type }) => type === 'png')).toBe(true);
  const png = Buffer.from(host.heard.find((message) => message.type === 'png')!.base64, 'base64');
  expect(png.toString('latin1', 1, 4)).toBe('PNG');
  expect(png.readUInt32BE(16)).toBeGreaterThanOrEqual(2 * (await scene()).bounds.width);
  expect((await written.jsonValue()).join(' ')).toContain(host.latest.run.run.findings[0].message);
  await press('Export');
  await choose('HTML');
  await expect.poll(() => host.heard).toContainEqual({ type: 'export', format: 'html' });
});

test('a PNG that is asked for while the first picture is laid out again comes with that picture', async () => {
  const { scene, post, host, page } = await show(USE_AFTER_FREE, { width: 400 });
  const [shown, { run }] = [await scene(), host.latest];
  // From here on the test is the host.
  host.worker.dispose();
  await post({ type: 'program', program: { id: 'another', title: 'another.c', settings: host.settings } });
  await post(run);
  await post({ ...host.latest.scene, scene: { ...shown, width: 800 } });
  await post({ type: 'requestPng' });
  expect(await page.locator('body').getAttribute('data-step')).toBeNull();
  await post({ ...host.latest.scene, scene: shown });
  await expect.poll(() => host.heard.some(({ type }) => type === 'png')).toBe(true);
});
