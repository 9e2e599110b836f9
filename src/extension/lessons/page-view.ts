// The webview that holds a lesson's text. It runs our one script, and no command link.
import { Uri, type WebviewView, type WebviewViewProvider } from 'vscode';
import type { FromPage, ToPage } from './page-messages';

export const PAGE_VIEW = 'pointerscope.lesson';

export class PageView implements WebviewViewProvider {
  private view?: WebviewView;

  constructor(
    private readonly extension: Uri,
    private readonly onMessage: (message: FromPage) => void,
  ) {}

  resolveWebviewView(view: WebviewView): void {
    const { webview } = view;
    const dist = Uri.joinPath(this.extension, 'dist');
    const addressOf = (name: string): Uri => webview.asWebviewUri(Uri.joinPath(dist, name));
    const nonce = crypto.randomUUID();
    this.view = view;
    view.onDidDispose(() => {
      if (this.view === view) this.view = undefined;
    });
    webview.onDidReceiveMessage(this.onMessage);
    webview.options = { enableScripts: true, enableForms: false, localResourceRoots: [dist] };
    webview.html = `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'nonce-${nonce}'; style-src ${webview.cspSource}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Lesson</title>
<link rel="stylesheet" href="${addressOf('lesson-page.css')}">
</head>
<body><div id="page"></div><script nonce="${nonce}" src="${addressOf('lesson-page.js')}"></script></body>
</html>`;
  }

  /** A hidden page misses this, and asks with `ready` when it comes back. */
  show(message: ToPage): void {
    void this.view?.webview.postMessage(message);
  }
}
