// Keeps the one panel and the program in it, and does what the panel asks.
import { commands, type Disposable, EventEmitter, type Uri, type WebviewPanel, window, workspace } from 'vscode';
import type { ViewOptions } from '../../picture/scene';
import type { SavedPanel, ToHost, ToPanel } from '../messages';
import { isSameUri } from '../program/folder';
import { RUN_SCHEME } from '../program/places';
import type { Arrival, Program, ShowOptions, Target } from '../program/program';
import { idOf, programOf } from '../program/program-id';
import { codeColumn } from './columns';
import { Exporter } from './exporter';
import { onDidMoveFile } from './moved-files';
import { Panel, PANEL_TYPE } from './panel';
import { RunDocuments, writtenFileUri } from './run-documents';
import { Viewing, type ViewingContext } from './viewing';

export class Visualizer implements Disposable {
  private readonly updates = new EventEmitter<ToPanel>();
  readonly onDidUpdate = this.updates.event;
  readonly exporter: Exporter;
  private readonly documents = new RunDocuments(() => this.current);
  private readonly registrations: Disposable[];
  private panel?: Panel;
  /** The panel's, once it has told it, so that the next program is laid out right the first time. */
  private width?: number;
  private current?: Viewing;

  constructor(
    private readonly extensionUri: Uri,
    private readonly context: ViewingContext,
  ) {
    this.exporter = new Exporter(extensionUri, () => {
      this.panel?.reveal();
      this.post({ type: 'requestPng' });
    });
    this.registrations = [
      this.updates,
      onDidMoveFile(
        () => this.current?.program.file,
        (file) => this.followTo(file),
      ),
      workspace.registerTextDocumentContentProvider(RUN_SCHEME, this.documents),
      window.registerWebviewPanelSerializer(PANEL_TYPE, {
        deserializeWebviewPanel: (view, saved) => this.revive(view, saved as Partial<SavedPanel> | undefined),
      }),
    ];
  }

  /** The program on show. */
  get viewing(): Viewing | undefined {
    return this.current;
  }

  async show(given: Program, target: Target = { kind: 'highlight' }, options: ShowOptions = {}): Promise<Arrival> {
    const program = this.context.lessons.restrain(given);
    const editor = window.activeTextEditor;
    const panel = this.panel ?? this.adopt(Panel.create(this.extensionUri));
    const viewing = this.current?.id === idOf(program) ? this.current : this.view(program);
    // Code that has been opened over the picture goes back to its own side.
    if (editor && editor.viewColumn === panel.column && editor.viewColumn !== codeColumn())
      void window.showTextDocument(editor.document, { viewColumn: codeColumn(), selection: editor.selection });
    if (options.focus === 'panel') panel.focus();
    else panel.reveal();

    const version = editor?.document.version;
    const arrival = await viewing.show(target, options.leavesCodeInPlace);
    if (viewing !== this.current || options.focus === 'stays') return arrival;
    if (arrival === 'rejected' && options.focus === 'panel' && panel.hasFocus) {
      const code = window.visibleTextEditors.find(({ document }) =>
        isSameUri(document.uri, editor?.document.uri ?? program.file),
      );
      if (code) await window.showTextDocument(code.document, code.viewColumn);
    } else if (!options.focus && viewing.isWaiting && editor?.document.version === version) panel.focus();
    return arrival;
  }

  focus(): void {
    this.panel?.focus();
  }

  dispose(): void {
    for (const disposable of [this.current, ...this.registrations]) disposable?.dispose();
  }

  private async revive(view: WebviewPanel, saved?: Partial<SavedPanel>): Promise<void> {
    const program = saved?.version === 1 && saved.programId ? programOf(saved.programId) : undefined;
    // Unsaved text comes back only once its document is opened. If the file has gone, the run says so.
    if (program) await workspace.openTextDocument(program.file).then(undefined, () => undefined);
    // A hidden panel is revived only when it is looked at, and by then there may be a newer one.
    if (!program || this.panel) return void view.dispose();
    this.adopt(new Panel(view, this.extensionUri));
    const viewing = this.view(program, saved?.options);
    void viewing.show(saved?.step ? { kind: 'step', step: saved.step } : { kind: 'highlight' });
  }

  private followTo(file: Uri): void {
    const old = this.current;
    if (!old) return;
    const { program, step } = old;
    const moved = this.view({ ...program, file });
    moved.inheritSettings(old);
    void moved.show(step ? { kind: 'step', step } : { kind: 'highlight' });
  }

  private adopt(panel: Panel): Panel {
    this.panel = panel;
    panel.onDidReceive((message) => this.current && void this.obey(message, this.current));
    panel.onDidDispose(() => {
      this.current?.dispose();
      this.panel = this.current = undefined;
      void commands.executeCommand('setContext', 'pointerscope.isPanelOpen', false);
    });
    void commands.executeCommand('setContext', 'pointerscope.isPanelOpen', true);
    return panel;
  }

  private view(program: Program, options?: ViewOptions): Viewing {
    this.current?.dispose();
    const post = (message: ToPanel): void => this.post(message);
    return (this.current = new Viewing(program, post, this.context, { ...options, width: this.width }));
  }

  private post(message: ToPanel): void {
    this.panel?.post(message);
    if (message.type === 'run') this.documents.refresh();
    this.updates.fire(message);
  }

  private obey(message: ToHost, viewing: Viewing): unknown {
    switch (message.type) {
      case 'goTo':
        return viewing.request((worker) => worker.call('goTo', message.step));
      case 'move':
        return viewing.request((worker) => worker.call('move', message.move, message.direction));
      case 'ask':
        return viewing.request((worker) => worker.call('ask', message.question));
      case 'stop':
        return viewing.request((worker) => worker.call('stop'));
      case 'goOn':
        return viewing.request((worker) => worker.call('goOn'));
      case 'rerun':
        return viewing.rerun();
      case 'view':
        this.width = message.options.width;
        return viewing.setView(message.options);
      case 'reveal':
        return viewing.reveal(message.place);
      case 'input':
        return viewing.giveInput(message.text);
      case 'endInput':
        return viewing.endInput();
      case 'settings':
        return viewing.changeSettings(message.settings);
      case 'openWrittenFile':
        return window.showTextDocument(writtenFileUri(message.path), { viewColumn: codeColumn(), preview: false });
      case 'openLesson':
        return commands.executeCommand('pointerscope.openLesson', message.id);
      case 'applyFix':
        return viewing.applyFix(message.fix);
      case 'export':
        return this.exporter.export(viewing, message.format);
      case 'png':
        return this.exporter.savePng(viewing, message.base64);
      case 'ready':
      case 'painted':
        return undefined;
    }
  }
}
