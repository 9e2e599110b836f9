// The webview: its creation, its revival, and what a page needs when it loads again.
import { type Event, Uri, ViewColumn, type WebviewPanel, window } from 'vscode';
import type { ToHost, ToPanel } from '../messages';
import { pageFor } from './page';

export const PANEL_TYPE = 'pointerscope.panel';

/** What a new page is sent, in this order. A stale picture is a good run and its scene, then the trouble. */
const SLOTS = ['program', 'run', 'scene', 'trouble'] as const;

export class Panel {
  readonly onDidDispose: Event<void>;
  private readonly remembered = new Map<(typeof SLOTS)[number], ToPanel>();
  private isListening = false;
  private isDisposed = false;
  /** What was said in passing while no page listened. */
  private unheard: ToPanel[] = [];

  static create(extensionUri: Uri): Panel {
    const where = { viewColumn: ViewColumn.Beside, preserveFocus: true };
    return new Panel(window.createWebviewPanel(PANEL_TYPE, 'Pointerscope', where), extensionUri);
  }

  constructor(
    private readonly view: WebviewPanel,
    extensionUri: Uri,
  ) {
    const bundles = Uri.joinPath(extensionUri, 'dist');
    view.iconPath = Uri.joinPath(extensionUri, 'media', 'icon.png');
    view.webview.options = { enableScripts: true, localResourceRoots: [bundles] };
    view.webview.html = pageFor(view.webview, bundles);
    view.webview.onDidReceiveMessage((message: ToHost) => message.type === 'ready' && this.catchUp());
    // A hidden page is thrown away.
    view.onDidChangeViewState(() => (this.isListening &&= view.visible));
    view.onDidDispose(() => (this.isDisposed = true));
    this.onDidDispose = view.onDidDispose;
  }

  get onDidReceive(): Event<ToHost> {
    return this.view.webview.onDidReceiveMessage;
  }

  get column(): ViewColumn | undefined {
    return this.view.viewColumn;
  }

  /** Brings the panel into sight, but never over the code that it is asked from. */
  reveal(): void {
    if (this.view.visible) return;
    const coversCode = this.view.viewColumn === window.activeTextEditor?.viewColumn;
    this.view.reveal(coversCode ? ViewColumn.Beside : undefined, true);
  }

  post(message: ToPanel): void {
    if (this.isDisposed) return;
    const isRemembered = this.remember(message);
    if (this.isListening) void this.view.webview.postMessage(message);
    else if (!isRemembered) this.unheard = [...this.unheard.filter(({ type }) => type !== message.type), message];
  }

  private remember(message: ToPanel): boolean {
    if (message.type === 'program') {
      const known = this.remembered.get('program');
      if (known?.type === 'program' && known.program.id !== message.program.id) this.remembered.clear();
      this.remembered.set('program', message);
      this.view.title = `Memory: ${message.program.title}`;
    } else if (message.type === 'scene') {
      this.remembered.set('scene', message);
    } else if (message.type === 'failure' || message.type === 'run') {
      const isGood = message.type === 'run' && message.run.status !== 'rejected';
      this.remembered.delete('trouble');
      this.remembered.set(isGood ? 'run' : 'trouble', message);
      this.unheard = [];
    } else return false;
    return true;
  }

  private catchUp(): void {
    this.isListening = true;
    const messages = [...SLOTS.flatMap((slot) => this.remembered.get(slot) ?? []), ...this.unheard.splice(0)];
    for (const message of messages) void this.view.webview.postMessage(message);
  }
}
