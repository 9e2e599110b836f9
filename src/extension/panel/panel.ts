// The webview: its creation, its revival, and what a page needs when it loads again.
import { type Event, Uri, type ViewColumn, type WebviewPanel, window } from 'vscode';
import { shortened } from '../../text/english';
import type { ToHost, ToPanel } from '../messages';
import { pictureColumn, releaseEmptyGroup } from './columns';
import { pageFor } from './page';

export const PANEL_TYPE = 'pointerscope.panel';
/** A long call would push the other tabs out of sight. */
const LONGEST_TITLE = 24;

/** What a new page is sent, in this order. A stale picture is a good run and its scene, then the problem. */
const SLOTS = ['program', 'debugging', 'run', 'scene', 'problem', 'findings', 'outdated'] as const;
type Slot = (typeof SLOTS)[number];

export class Panel {
  readonly onDidDispose: Event<void>;
  private readonly remembered = new Map<Slot, ToPanel>();
  private isListening = false;
  private isDisposed = false;
  /** What was said in passing while no page listened. */
  private unheard: ToPanel[] = [];

  static create(extensionUri: Uri): Panel {
    const where = { viewColumn: pictureColumn(), preserveFocus: true };
    return new Panel(window.createWebviewPanel(PANEL_TYPE, 'Pointerscope', where), extensionUri);
  }

  constructor(
    private readonly view: WebviewPanel,
    extensionUri: Uri,
  ) {
    const bundles = Uri.joinPath(extensionUri, 'dist');
    view.iconPath = Uri.joinPath(extensionUri, 'media', 'icon.png');
    view.webview.options = { enableScripts: true, localResourceRoots: [bundles] };
    view.webview.html = pageFor(view.webview, bundles, 'webview', 'Pointerscope', 'img-src data:');
    view.webview.onDidReceiveMessage((message: ToHost) => message.type === 'ready' && this.catchUp());
    // A hidden page is thrown away.
    view.onDidChangeViewState(() => (this.isListening &&= view.visible));
    view.onDidDispose(() => {
      this.isDisposed = true;
      releaseEmptyGroup();
    });
    this.onDidDispose = view.onDidDispose;
  }

  get onDidReceive(): Event<ToHost> {
    return this.view.webview.onDidReceiveMessage;
  }

  get column(): ViewColumn | undefined {
    return this.view.viewColumn;
  }

  get hasFocus(): boolean {
    return !this.isDisposed && this.view.active;
  }

  reveal(): void {
    if (!this.view.visible) this.view.reveal(undefined, true);
  }

  /** The next key steps, or is the program's input. */
  focus(): void {
    if (this.isDisposed) return;
    this.view.reveal();
    this.post({ type: 'focus' });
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
      this.view.title = `Memory: ${shortened(message.program.title, LONGEST_TITLE)}`;
    } else if (['scene', 'findings', 'outdated', 'debugging'].includes(message.type)) {
      this.remembered.set(message.type as Slot, message);
    } else if (message.type === 'failure' || message.type === 'run') {
      const isGood = message.type === 'run' && message.run.status !== 'rejected';
      for (const slot of ['problem', 'findings', 'outdated'] as const) this.remembered.delete(slot);
      this.remembered.set(isGood ? 'run' : 'problem', message);
      this.unheard = this.unheard.filter(({ type }) => type === 'focus');
    } else return false;
    return true;
  }

  private catchUp(): void {
    this.isListening = true;
    const messages = [...SLOTS.flatMap((slot) => this.remembered.get(slot) ?? []), ...this.unheard.splice(0)];
    for (const message of messages) void this.view.webview.postMessage(message);
  }
}
