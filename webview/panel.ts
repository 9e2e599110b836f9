// Puts the parts together, and hands each what the host sends.
import type { OutputSoFar, ProgramState, RunState, ToHost, ToPanel } from '../src/extension/messages';
import { findingsAt } from '../src/picture/paint/finding-events';
import { type Scene, WIDTH } from '../src/picture/scene';
import { Actions } from './actions';
import { Cursor } from './canvas/cursor';
import { areaOf, centerOf } from './canvas/geometry';
import { handleGestures } from './canvas/gestures';
import { PickOut } from './canvas/pick-out';
import { type Framing, Picture, pictureElement } from './canvas/picture';
import { createCommands, handleKeys } from './commands';
import type { Connection } from './connection';
import { Caption } from './controls/caption';
import { Hints } from './controls/hints';
import { Legend } from './controls/legend';
import { Menu, type MenuSection } from './controls/menu';
import { exportMenu, viewMenu } from './controls/menus';
import { Status } from './controls/status';
import { Timeline } from './controls/timeline';
import { Toolbar } from './controls/toolbar';
import { element } from './dom';
import { Drawer } from './drawer/drawer';
import type { TabsState } from './drawer/tabs';
import { Lookahead } from './lookahead';
import { Outline } from './outline';
import { CALL_FILE } from './place-text';
import { type Speed, Stepper } from './stepper';
import { findTarget, type Target } from './targets';
import { ViewChoices } from './view-choices';

interface Layout {
  framing: Framing;
  tabs?: TabsState;
  speed: Speed;
  isText: boolean;
  /** A line of input that is half typed. VS Code throws a hidden page away. */
  draft?: string;
}

/** Dragging a sash changes the width many times a second. */
const RESIZE_MILLISECONDS = 120;

export class Panel {
  scene?: Scene;
  readonly picture: Picture;
  readonly pickOut: PickOut;
  private program?: ProgramState;
  /** The last run that compiled. */
  private run?: RunState;
  /** The same, unless the text has stopped compiling. */
  private newest?: RunState;
  private isOutdated = false;
  private resizeTimer?: ReturnType<typeof setTimeout>;
  /** The width that the host has been asked for, since it last began a run. */
  private askedWidth?: number;
  private isPngOwed = false;
  private readonly lookahead: Lookahead;
  private readonly connection: Connection;
  private readonly heading = element('h1', { class: 'unseen' }, 'Pointerscope');
  private readonly announcer = element('div', { id: 'announcer', class: 'unseen', 'aria-live': 'polite' });
  private readonly choices = new ViewChoices(() => this.sendView());
  private readonly hints = new Hints((box) => this.select({ box }));
  private readonly legend = new Legend(() => this.layoutChanged());
  private readonly stepper: Stepper;
  private readonly status: Status;
  private readonly caption: Caption;
  private readonly timeline: Timeline;
  private readonly toolbar: Toolbar;
  private readonly drawer: Drawer;
  private readonly outline: Outline;
  private readonly cursor: Cursor;

  constructor(root: HTMLElement, host: Connection) {
    this.lookahead = new Lookahead(host.send);
    const connection = (this.connection = { ...host, send: this.lookahead.send });
    const menu = new Menu();
    const stage = element('div', { id: 'stage' }, pictureElement());
    root.append(stage);
    this.picture = new Picture(stage.firstElementChild as HTMLElement, () => this.layoutChanged());
    this.pickOut = new PickOut(this.picture);
    this.stepper = new Stepper(
      (message) => this.requestStep(message),
      () => this.showPosition(),
    );
    this.status = new Status(connection);
    this.caption = new Caption(connection.send);
    this.timeline = new Timeline(this.stepper, (text) => this.status.showNotice(text, 'error'));
    this.drawer = new Drawer(
      connection,
      (step) => this.stepper.goTo(step),
      () => this.layoutChanged(),
    );

    const commands = createCommands({
      connection,
      stepper: this.stepper,
      picture: this.picture,
      toggleText: () => this.toggleText(),
      toggleLegend: () => this.legend.toggle(),
      focusStepNumber: () => this.timeline.focusNumber(),
    });
    const menus = {
      View: (): MenuSection[] => viewMenu(commands, this.choices, this.stepper, connection.isRecording),
      Export: (): MenuSection[] => exportMenu(connection, () => this.exportPng()),
    };
    const actions = new Actions({
      connection,
      menu,
      choices: this.choices,
      scene: () => this.scene,
      viewMenu: menus.View,
      select: (target) => this.select(target),
      announce: (text) => (this.announcer.textContent = text),
    });
    this.toolbar = new Toolbar({ commands, menu, menus, timeline: this.timeline.element });
    this.outline = new Outline(actions);
    this.cursor = new Cursor(this.picture, actions);
    handleGestures(this.picture, actions);
    handleKeys(commands);
    new ResizeObserver(() => {
      clearTimeout(this.resizeTimer);
      this.resizeTimer = setTimeout(() => this.scene && this.askForWidth(this.scene), RESIZE_MILLISECONDS);
    }).observe(stage);

    this.caption.element.append(this.status.stale);
    stage.before(this.heading, this.toolbar.element, this.caption.element);
    stage.append(this.outline.element, this.hints.element, this.legend.element, this.status.notice);
    stage.after(
      this.status.banner,
      this.drawer.files.remark,
      this.drawer.replay,
      this.drawer.tabs.element,
      menu.element,
      this.announcer,
    );
    this.clear();
    this.setText(document.body.classList.contains('vscode-using-screen-reader'));
  }

  receive(message: ToPanel): void {
    switch (message.type) {
      case 'program':
        return this.showProgram(message.program);
      case 'progress':
        if (this.isOutdated) this.markStale('from before your edit');
        // The verdict is that of the last run.
        this.drawer.tabs.setVerdict('');
        return this.status.showProgress(message.steps, message.label);
      case 'run':
        return this.showRun(message.run);
      case 'findings':
        if (this.newest)
          this.drawer.showFindings(Object.assign(this.newest, { findings: message.findings, hints: message.hints }));
        return;
      case 'outdated':
        this.isOutdated = true;
        if (message.willRerun) return this.drawer.withdraw(false);
        this.markStale('from before your edit');
        return this.status.offerRerun();
      case 'focus':
        return this.takeFocus();
      case 'debugging':
        return this.drawer.setDebugging(message.isDebugging);
      case 'pickOut':
        return this.pickOut.show(message);
      case 'scene':
        return this.receiveScene(message.scene, message.output);
      case 'sceneAhead':
        return this.lookahead.keep(message);
      case 'notice':
        this.stepper.giveUp();
        return this.status.showNotice(message.text, message.tone);
      case 'failure':
        this.stepper.giveUp();
        this.markStale('the last picture that could be drawn');
        return this.status.showFailure(message.message);
      case 'requestPng':
        return this.exportPng();
    }
  }

  /** The middle of a box or cell, in pixels within the picture. A canvas has no elements, so tests aim with this. */
  pointOf(box: string, cell?: string): { x: number; y: number } | undefined {
    const target = this.scene && findTarget(this.scene, { box, cell });
    if (!target) return undefined;
    const [x, y] = this.picture.toPixels(centerOf(areaOf(target.box, target.cell)));
    return { x, y };
  }

  private showProgram(program: ProgramState): void {
    const isNew = program.id !== this.program?.id;
    const saved = !this.program && this.connection.saved?.programId === program.id ? this.connection.saved : undefined;
    if (isNew) this.clear();
    this.program = program;
    this.heading.textContent = `Memory of ${program.title}`;
    this.drawer.showSettings(program.settings, isNew);
    if (!saved) return this.layoutChanged();
    this.choices.options = saved.options;
    const layout = saved.layout as Layout | undefined;
    if (!layout) return;
    this.stepper.speed = layout.speed;
    this.picture.restore(layout.framing);
    if (layout.tabs) this.drawer.restore(layout.tabs);
    this.drawer.output.draft = layout.draft ?? '';
    this.setText(layout.isText);
  }

  private clear(): void {
    this.lookahead.forget();
    this.scene = this.run = this.newest = this.askedWidth = undefined;
    this.isPngOwed = false;
    this.choices.options = {};
    delete document.body.dataset.step;
    this.picture.clear();
    this.status.clear();
    this.drawer.clear();
    this.timeline.showRun(undefined);
    this.stepper.setRun(undefined);
    this.caption.show(undefined, undefined, undefined);
    this.outline.show(undefined);
    this.hints.show(undefined);
  }

  private showRun(run: RunState): void {
    this.lookahead.forget();
    this.askedWidth = undefined;
    this.newest = run;
    this.isOutdated = false;
    this.status.showRun(run, this.scene !== undefined);
    this.drawer.showRun(run, this.mainFile([...run.findings, ...run.hints].map(({ at }) => at.file)));
    if (run.status === 'rejected') return this.stepper.giveUp();
    this.run = run;
    this.timeline.showRun(run);
    this.stepper.setRun(run);
  }

  private markStale(what: string): void {
    if (this.scene) this.status.markStale(what);
    this.drawer.withdraw(true);
  }

  private takeFocus(): void {
    if (!this.drawer.output.focusPrompt()) (this.isText && this.scene ? this.outline : this.picture.element).focus();
  }

  private requestStep(message: ToHost): void {
    const ahead = this.lookahead.request(message);
    if (ahead) this.showScene(ahead.scene, ahead.output);
  }

  private receiveScene(scene: Scene, output: OutputSoFar): void {
    const isShown = this.lookahead.isShown(scene.step);
    this.lookahead.forget();
    // A first picture for another width would only flash by.
    if (this.askForWidth(scene) && !this.scene) return;
    if (!isShown) this.showScene(scene, output);
    this.stepper.arrivedAt(scene.step);
    if (this.isPngOwed) this.exportPng();
  }

  /** Returns whether the scene has to be laid out again. A recording has only the width that it was made for. */
  private askForWidth(scene: Scene): boolean {
    const { clientWidth } = this.picture.element;
    const width = Math.min(WIDTH.most, Math.max(WIDTH.least, clientWidth));
    if (this.connection.isRecording || clientWidth === 0) return false;
    if (width === this.askedWidth || (width === scene.width && this.askedWidth === undefined))
      return width !== scene.width;
    this.askedWidth = width;
    this.sendView();
    return true;
  }

  private showScene(scene: Scene, output: OutputSoFar): void {
    this.scene = scene;
    this.pickOut.clear();
    this.picture.show(scene);
    this.picture.stage.cy.one('render', () => {
      if (this.scene !== scene) return;
      document.body.dataset.step = String(scene.step);
      // The frame is not finished yet.
      setTimeout(() => this.connection.send({ type: 'painted', step: scene.step }));
    });
    this.caption.show(scene, this.run, this.mainFile([scene.at.file, scene.caption.at?.file]));
    this.outline.show(scene);
    this.hints.show(scene);
    this.drawer.showStep(scene.step, output, this.run);
    this.layoutChanged();
  }

  /** Of these files, the one that the program is named after; a program named after a call takes the first. */
  private mainFile(files: (string | undefined)[]): string | undefined {
    const title = this.program?.title ?? '';
    return /\.\w+$/.test(title)
      ? files.find((file) => `/${file}`.endsWith(`/${title}`))
      : files.find((file) => file !== CALL_FILE);
  }

  private showPosition(): void {
    this.toolbar.showPosition(this.stepper);
    this.timeline.showPosition();
  }

  private select(target: Target): void {
    if (this.isText) this.outline.select(target);
    else this.cursor.moveTo(target);
  }

  private get isText(): boolean {
    return !this.outline.element.hidden;
  }

  private toggleText(): void {
    this.setText(!this.isText);
    (this.isText ? this.outline : this.picture.element).focus();
  }

  private setText(isText: boolean): void {
    this.outline.element.hidden = !isText;
    this.picture.element.inert = isText;
    this.outline.show(this.scene);
    this.layoutChanged();
  }

  private sendView(): void {
    this.lookahead.forget();
    const width = this.askedWidth ?? this.scene?.width;
    this.connection.send({ type: 'view', options: { ...this.choices.options, width } });
    this.layoutChanged();
  }

  private layoutChanged(): void {
    const { framing } = this.picture;
    this.toolbar.showViews(framing.mode === 'fitted', this.isText, this.legend.isShown);
    if (!this.program) return;
    const { choices: tabs, output } = this.drawer;
    const layout: Layout = {
      framing,
      tabs,
      speed: this.stepper.speed,
      isText: this.isText,
      draft: output.draft,
    };
    const step =
      this.scene?.step ?? (this.connection.saved?.programId === this.program.id ? this.connection.saved.step : 0);
    this.connection.save?.({ version: 1, programId: this.program.id, step, options: this.choices.options, layout });
  }

  private exportPng(): void {
    // The first picture may still be on its way, laid out for our width.
    this.isPngOwed = !this.scene && this.askedWidth !== undefined;
    if (this.isPngOwed) return;
    if (!this.scene) return this.status.showNotice('There is no picture to export yet.', 'error');
    const findings = this.run ? findingsAt(this.run.findings, this.scene.step, this.run.lastStep) : [];
    const base64 = this.picture.stage.toPng(this.scene, findings);
    if (base64) this.connection.send({ type: 'png', base64 });
    else this.status.showNotice('The browser could not make a PNG of this picture. Export it as SVG.', 'error');
  }
}
