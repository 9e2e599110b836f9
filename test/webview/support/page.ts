// The built panel in a browser tab, under the same content security policy as in VS Code.
import type { Browser } from 'playwright-core';
import type { ToHost, ToPanel } from '../../../src/extension/messages';

export interface PageOptions {
  width?: number;
  height?: number;
  /** The classes that VS Code gives the body. */
  classes?: string;
  isMoving?: boolean;
  scale?: number;
}

// The tab's requests are answered before they reach the network, so nothing listens here.
const ORIGIN = 'http://127.0.0.1';
const POLICY = `default-src 'none'; script-src 'nonce-test'; style-src ${ORIGIN}; img-src data:`;

const shell = (classes: string) => `<!doctype html><html lang="en"><head><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1"><title>Pointerscope</title>
<link id="__________cytoscape_stylesheet" rel="stylesheet" href="/webview.css"></head>
<body class="${classes}"><script nonce="test" src="/webview.js"></script></body></html>`;

const VSCODE_API = `window.acquireVsCodeApi = () => ({
  postMessage: (message) => void toHost(JSON.stringify(message)),
  getState: () => JSON.parse(sessionStorage.state ?? 'null') ?? undefined,
  setState: (state) => void (sessionStorage.state = JSON.stringify(state)),
});`;

export async function openPage(
  browser: Browser,
  dist: string,
  options: PageOptions,
  receive: (message: ToHost) => void,
) {
  const { width = 1000, height = 720, classes = 'vscode-dark', isMoving = false, scale = 1 } = options;
  const reducedMotion = isMoving ? 'no-preference' : 'reduce';
  const page = await browser.newPage({ viewport: { width, height }, reducedMotion, deviceScaleFactor: scale });
  const complaints: string[] = [];
  page.on('pageerror', (error) => complaints.push(error.stack ?? error.message));
  page.on('console', (entry) => ['error', 'warning'].includes(entry.type()) && complaints.push(entry.text()));
  await page.route('**/*', (route) => {
    const { pathname } = new URL(route.request().url());
    return route.fulfill(
      pathname === '/' ? { contentType: 'text/html', body: shell(classes) } : { path: dist + pathname },
    );
  });
  await page.exposeFunction('toHost', (json: string) => receive(JSON.parse(json)));
  await page.addInitScript(VSCODE_API);
  const post = async (message: ToPanel) => {
    await page.evaluate((json) => postMessage(JSON.parse(json)), JSON.stringify(message));
  };
  return { page, complaints, post, load: () => page.goto(ORIGIN) };
}
