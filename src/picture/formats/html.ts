// One page that steps through a whole run, and needs nothing but a browser.
import type { Run } from '../../trace/run';
import type { Scene } from '../scene';
import { type Opening, record } from './recording';

export interface Page extends Opening {
  title: string;
  /** The text of dist/standalone.js. */
  script: string;
  /** The text of dist/webview.css. */
  style: string;
}

/** The page can load nothing and send nothing. */
const POLICY = "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:";

export function toHtml(run: Run, sceneAt: (step: number) => Scene, { title, script, style, ...opening }: Page): string {
  // With no `<` left in it, nothing that the program says can end the element or open a comment.
  const recording = JSON.stringify(record(run, sceneAt, title, undefined, opening)).replaceAll('<', '\\u003c');
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<title>${title.replaceAll('&', '&amp;').replaceAll('<', '&lt;')} · Pointerscope</title>
<style>${style}</style>
</head>
<body>
<noscript>This page needs JavaScript to draw the program's memory.</noscript>
<script id="recording" type="application/json">${recording}</script>
<script>${script.replace(/<(?=\/script|!--)/gi, '\\x3c')}</script>
</body>
</html>
`;
}
