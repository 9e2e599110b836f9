// A program on show in the panel, and ways to act on its picture as a user does.
import type { Browser } from 'playwright-core';
import type { Scene } from '../../../src/picture/scene';
import { Host, type ProgramOptions } from './host';
import { openPage, type PageOptions } from './page';

export async function openPanel(browser: Browser, dist: string, options: ProgramOptions & PageOptions) {
  const { page, complaints, post, load } = await openPage(browser, dist, options, (message) => host.receive(message));
  const host = new Host(dist, options, (message) => {
    // The worker may still be talking while the tab reloads or closes.
    post(message).catch(() => undefined);
  });
  page.on('close', () => host.worker.dispose());
  await load();
  return { ...handsOn(page), host, complaints, post };
}

export function handsOn(page: Awaited<ReturnType<typeof openPage>>['page']) {
  const scene = async (): Promise<Scene> => JSON.parse(await page.evaluate('JSON.stringify(pointerscope.scene)'));
  /** In the window's pixels. */
  const pointOf = async (box: string, cell?: string) => {
    const { x, y } = await page.evaluate(([box, cell]) => (window as any).pointerscope.pointOf(box, cell), [box, cell]);
    const corner = (await page.locator('#picture').boundingBox())!;
    return [corner.x + x, corner.y + y] as [number, number];
  };
  return {
    page,
    scene,
    pointOf,
    /** Waits until a step, or this one, is on the screen. */
    painted: (step?: number) => page.waitForSelector(step ? `body[data-step="${step}"]` : 'body[data-step]'),
    step: async () => Number(await page.locator('body').getAttribute('data-step')),
    press: (name: string) => page.getByRole('button', { name, exact: true }).click(),
    choose: (name: string | RegExp) => page.locator('#menu button', { hasText: name }).click(),
    openMenuOn: async (box: string, cell?: string) =>
      page.mouse.click(...(await pointOf(box, cell)), { button: 'right' }),
  };
}
