// Everything about the run that is not the picture, and which tab should be in front.
import type { Finding, OutputSoFar, RunSettings, RunState } from '../../src/extension/messages';
import { stepOf } from '../../src/picture/paint/finding-events';
import { counted } from '../../src/text/english';
import type { Connection } from '../connection';
import { button, element, setChildren } from '../dom';
import { Files } from './files';
import { Findings } from './findings';
import { HeapChart } from './heap-chart';
import { Output } from './output';
import { Settings } from './settings';
import { Tabs, type TabsState } from './tabs';

export class Drawer {
  readonly tabs: Tabs;
  private readonly findings: Findings;
  readonly output: Output;
  /** In sight even while the drawer is shut: a run that seems to ask nothing would puzzle. */
  readonly replay = element('div', { id: 'replay', hidden: true });
  private readonly settingsForm: Settings;
  private readonly chart: HeapChart;
  readonly files: Files;
  private settings?: RunSettings;
  /** Without it, the findings are in front if there are any. */
  private chosenTab?: string;
  /** Until the user opens or shuts it, it is open only while it has something to say. */
  private isOpenChosen = false;
  /** The console stays open once the program has asked for input. */
  private hasAsked = false;
  private isDebugging = false;
  private run?: RunState;
  private file?: string;
  /** A finding from trying each allocation, to go to once the run with that one failing has come. */
  private awaited?: Finding;

  constructor(
    private readonly connection: Connection,
    private readonly goTo: (step: number) => void,
    onChange: () => void,
  ) {
    this.tabs = new Tabs(() => {
      this.chosenTab = this.tabs.state.tab;
      this.isOpenChosen = true;
      this.output.scrollToEnd();
      onChange();
    });
    this.findings = new Findings(connection, { goTo, showFailing: (finding) => this.showFailing(finding) });
    this.output = new Output(connection.send, goTo);
    this.settingsForm = new Settings((settings) => connection.send({ type: 'settings', settings }));
    this.files = new Files(connection.send);
    this.chart = new HeapChart(goTo);
    this.tabs.add('findings', 'Findings', this.findings.element);
    this.tabs.add('output', 'Output', this.output.element);
    if (!connection.isRecording) this.tabs.add('input', 'Input', this.settingsForm.element);
    this.tabs.add('heap', 'Heap use', this.chart.element);
    this.tabs.add('files', 'Files', this.files.element);
    this.output.element.addEventListener('input', onChange);
    this.clear();
  }

  clear(): void {
    this.chosenTab = undefined;
    this.isOpenChosen = this.hasAsked = false;
    this.output.draft = '';
    this.awaited = undefined;
    this.showRun(undefined, undefined);
    this.output.show({ pieces: [], isCut: false });
  }

  /** What the user has chosen. A drawer that they never touched goes on opening by itself after a reload. */
  get choices(): TabsState | undefined {
    return this.isOpenChosen ? this.tabs.state : undefined;
  }

  restore(state: TabsState): void {
    this.tabs.set(state);
    this.chosenTab = state.tab;
    this.isOpenChosen = true;
  }

  showSettings(settings: RunSettings, isNewProgram: boolean): void {
    this.settings = settings;
    this.settingsForm.show(settings, isNewProgram);
    // A failing malloc that the user has forgotten about would make a correct program look broken.
    this.tabs.setBadge('input', settings.failAllocation === undefined ? '' : 'malloc fails', 'warning');
  }

  showRun(run: RunState | undefined, file: string | undefined): void {
    this.file = file;
    this.showFindings(run);
    this.output.setWaiting(run?.status === 'waiting');
    this.showFiles(run);
    if (run?.status === 'rejected') return;
    this.chart.show(run);
    this.settingsForm.showAllocations(run?.allocationRequests ?? 0);
    this.replay.hidden = !run?.replayed;
    if (run?.replayed) this.showReplay(run.replayed);
  }

  /** The same run, with more or less to say. */
  showFindings(run: RunState | undefined): void {
    this.run = run;
    const [findings, hints] = [run?.findings ?? [], run?.hints ?? []];
    const count = findings.length + hints.length;
    const tone = findings.some(({ severity }) => severity === 'error') ? 'error' : findings.length ? 'warning' : '';
    const isClean = run?.status === 'exited' && !run.withholdsFindings && findings.length === 0;
    const isWaiting = run?.status === 'waiting';
    this.findings.show(run, this.file, this.settings?.failAllocation === 'each');
    this.tabs.setBadge('findings', count ? String(count) : '', tone);
    this.tabs.setVerdict(isClean ? '✓ No memory errors, no leaks' : '');
    const hasNews = count > 0 && (!this.isDebugging || run?.status === 'rejected');
    if (isWaiting) this.hasAsked = true;
    if (isWaiting || !this.isOpenChosen) this.tabs.set({ isOpen: isWaiting || hasNews || this.hasAsked });
    // An error that ends a dialogue matters more than the tab that the dialogue was in.
    const hasFailed = run?.status === 'rejected' || (this.hasAsked && tone === 'error');
    this.tabs.set({
      tab: isWaiting ? 'output' : hasFailed ? 'findings' : (this.chosenTab ?? (hasNews ? 'findings' : 'output')),
    });
  }

  /** The run no longer speaks for the text. */
  withdraw(isStale: boolean): void {
    const { run } = this;
    if (!run) return;
    const findings = run.findings.map((finding) => ({ ...finding, fixes: [] }));
    this.run = { ...run, findings };
    this.findings.show(isStale ? undefined : this.run, this.file, this.settings?.failAllocation === 'each');
    if (!isStale) return;
    this.tabs.setBadge('findings', '');
    this.tabs.setVerdict('');
  }

  setDebugging(isDebugging: boolean): void {
    this.isDebugging = isDebugging;
    if (this.run && isDebugging) this.showFindings(this.run);
  }

  showStep(step: number, output: OutputSoFar, run: RunState | undefined): void {
    this.output.show(output);
    this.chart.markStep(step);
    this.findings.markStep(step);
    const { awaited } = this;
    if (!awaited || !run || this.settings?.failAllocation !== awaited.failedAllocation) return;
    this.awaited = undefined;
    this.goTo(stepOf(awaited, run.lastStep) ?? run.lastStep);
  }

  private showFailing(finding: Finding): void {
    if (!this.settings) return;
    this.awaited = finding;
    this.connection.send({
      type: 'settings',
      settings: { ...this.settings, failAllocation: finding.failedAllocation },
    });
  }

  private showReplay({ input, inputEnded }: NonNullable<RunState['replayed']>): void {
    const lines = input.split('\n').length - Number(input.endsWith('\n'));
    const what =
      input === '' ? 'the end of input' : `${counted(lines, 'line')}${inputEnded ? ' and the end of input' : ''}`;
    const startAfresh = (): void => {
      if (!this.settings) return;
      this.connection.send({ type: 'settings', settings: { ...this.settings, input: '', inputEnded: false } });
    };
    setChildren(this.replay, [
      element('span', { title: input.slice(0, 500) }, `Replayed your earlier input: ${what}.`),
      button({ class: 'link' }, startAfresh, 'Start afresh'),
    ]);
  }

  private showFiles(run: RunState | undefined): void {
    const count = this.files.show(run);
    this.tabs.setAvailable('files', count > 0);
    this.tabs.setBadge('files', String(count));
  }
}
