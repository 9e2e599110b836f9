// The editor runs the engine in a worker of Node's or of a browser's, whose stacks are smaller and whose rules differ.
import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import * as esbuild from 'esbuild';
import { expect, test } from 'vitest';
import { launchChromium } from '../../scripts/chromium.mjs';
import { projectPath } from '../../scripts/project.mjs';

const SOURCE = `#include <stdio.h>
  int depth(int n) { return n ? 1 + depth(n - 1) : 0; }
  void down(void) { down(); }
  int main(void) { printf("%d", depth(200000)); down(); }`;

/** Runs the program, and hands `send` what came of it. */
async function script(send: string) {
  const contents = `import { startRun } from './src/trace/start';
    const run = startRun({ paths: ['main.c'], maxSteps: 1e7 }, { read: () => new TextEncoder().encode(${JSON.stringify(SOURCE)}) });
    run.advance();
    const { stdout, findings } = run.report();
    ${send}({ stdout, kinds: findings.map(({ kind }) => kind), isTranslated: !!run.frontier.history.machine.tiers.translated });`;
  const { outputFiles } = await esbuild.build({
    stdin: { contents, resolveDir: projectPath('.') },
    bundle: true,
    write: false,
    external: ['node:*'],
  });
  return outputFiles[0].text;
}

const RESULT = { stdout: '200000', kinds: ['stack-overflow'] };

test("in a worker of Node's", async () => {
  const worker = new Worker(await script("require('node:worker_threads').parentPort.postMessage"), { eval: true });
  expect(await once(worker, 'message')).toEqual([{ ...RESULT, isTranslated: true }]);
});

test("in a browser's worker, also where the page forbids WebAssembly", async () => {
  const [browser, code] = await Promise.all([launchChromium(), script('postMessage')]);
  try {
    for (const [policy, isTranslated] of [
      ["blob: 'wasm-unsafe-eval'", true],
      ['blob:', false],
    ]) {
      const page = await browser.newPage();
      await page.setContent(`<meta http-equiv="Content-Security-Policy" content="script-src ${policy}">`);
      const result = await page.evaluate(
        (text) =>
          new Promise((resolve) => {
            const worker = new window.Worker(URL.createObjectURL(new Blob([text])));
            worker.onmessage = ({ data }) => resolve(data);
            worker.onerror = ({ message }) => resolve(message);
          }),
        code,
      );
      expect(result).toEqual({ ...RESULT, isTranslated });
    }
  } finally {
    await browser.close();
  }
});
