// The webview that holds a lesson's text. It runs our one script, and no command link.
import { Uri, type WebviewView, type WebviewViewProvider, workspace } from 'vscode';
import type { FromPage, ToPage } from './messages';

export const PAGE_VIEW = 'pointerscope.lesson';

export class PageView implements WebviewViewProvider {
  private view?: WebviewView;

  constructor(
    private readonly extension: Uri,
    private readonly onMessage: (message: FromPage) => void,
  ) {}

  async resolveWebviewView(view: WebviewView): Promise<void> {
    const { webview } = view;
    const nonce = crypto.randomUUID();
    this.view = view;
    view.onDidDispose(() => {
      if (this.view === view) this.view = undefined;
    });
    webview.onDidReceiveMessage(this.onMessage);
    webview.options = { enableScripts: true, enableForms: false, localResourceRoots: [] };
    // Both are small. Inline, they do not wait on the service worker that hands a webview its files.
    const [style, script] = await Promise.all([this.bundle('lesson-page.css'), this.bundle('lesson-page.js')]);
    webview.html = `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'nonce-${nonce}'; style-src 'nonce-${nonce}'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Lesson</title>
<style nonce="${nonce}">${style}</style>
</head>
<body><div id="page"></div><script nonce="${nonce}">${script}</script></body>
</html>`;
  }

  /** A hidden page misses this, and asks with `ready` when it comes back. */
  show(message: ToPage): void {
    void this.view?.webview.postMessage(message);
  }

  private async bundle(name: string): Promise<string> {
    return new TextDecoder().decode(await workspace.fs.readFile(Uri.joinPath(this.extension, 'dist', name)));
  }
}
