// The webview that shows a search. It keeps nothing itself: a page that loads is sent the whole state.
import { type Event, Uri, type WebviewPanel, window } from 'vscode';
import { pictureColumn, releaseEmptyGroup } from '../panel/columns';
import { pageFor } from '../panel/page';
import type { FromView, ViewState } from './messages';

const VIEW_TYPE = 'pointerscope.edgeCases';

export class View {
  readonly onDidDispose: Event<void>;
  readonly onDidReceive: Event<FromView>;
  readonly onDidChangeViewState: Event<unknown>;
  private readonly panel: WebviewPanel;
  private state?: ViewState;

  constructor(extensionUri: Uri) {
    const bundles = Uri.joinPath(extensionUri, 'dist');
    const where = { viewColumn: pictureColumn(), preserveFocus: true };
    const panel = window.createWebviewPanel(VIEW_TYPE, 'Edge cases', where, {
      enableScripts: true,
      localResourceRoots: [bundles],
    });
    const { webview } = panel;
    panel.iconPath = Uri.joinPath(extensionUri, 'media', 'icon.png');
    webview.html = pageFor(webview, bundles, 'edge-cases', 'Edge cases');
    this.panel = panel;
    this.onDidDispose = panel.onDidDispose;
    this.onDidReceive = webview.onDidReceiveMessage;
    this.onDidChangeViewState = panel.onDidChangeViewState;
    this.onDidReceive(({ type }) => type === 'ready' && this.state && this.show(this.state));
    this.onDidDispose(releaseEmptyGroup);
  }

  get isVisible(): boolean {
    return this.panel.visible;
  }

  reveal(): void {
    this.panel.reveal(undefined, true);
  }

  show(state: ViewState): void {
    this.state = state;
    this.panel.title = `Edge cases: ${state.title}`;
    void this.panel.webview.postMessage(state);
  }

  dispose(): void {
    this.panel.dispose();
  }
}
