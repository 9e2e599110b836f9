// Everything about the run that is not the picture, and which tab should be in front.
import type { Finding, OutputSoFar, RunSettings, RunState } from '../../src/extension/messages';
import { counted } from '../../src/picture/words';
import type { Connection } from '../connection';
import { button, element, setChildren } from '../dom';
import { Findings, stepOf } from './findings';
import { HeapChart } from './heap-chart';
import { Output } from './output';
import { Settings } from './settings';
import { Tabs, type TabsState } from './tabs';

export class Drawer {
  readonly tabs: Tabs;
  private readonly findings: Findings;
  private readonly output: Output;
  private readonly settingsForm: Settings;
  private readonly chart: HeapChart;
  private readonly files = element('ul', { id: 'files' });
  private settings?: RunSettings;
  /** Without it, the findings are in front if there are any. */
  private chosenTab?: string;
  /** Until the user opens or shuts it, it is open only while it has something to say. */
  private isOpenChosen = false;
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
    this.chart = new HeapChart(goTo);
    this.tabs.add('findings', 'Findings', this.findings.element);
    this.tabs.add('output', 'Output', this.output.element);
    if (!connection.isRecording) this.tabs.add('input', 'Input', this.settingsForm.element);
    this.tabs.add('heap', 'Heap use', this.chart.element);
    this.tabs.add('files', 'Files', this.files);
    this.clear();
  }

  clear(): void {
    this.chosenTab = undefined;
    this.isOpenChosen = false;
    this.awaited = undefined;
    this.showRun(undefined, undefined);
    this.output.show({ pieces: [], isCut: false });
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
    const findings = run?.findings ?? [];
    const hasError = findings.some(({ severity }) => severity === 'error');
    this.findings.show(run, file, this.settings?.failAllocation === 'each');
    this.tabs.setBadge('findings', findings.length ? String(findings.length) : '', hasError ? 'error' : 'warning');
    this.tabs.setVerdict(run?.status === 'exited' && findings.length === 0 ? '✓ No memory errors, no leaks' : '');
    if (!this.isOpenChosen) this.tabs.set({ isOpen: findings.length > 0 || this.chosenTab === 'output' });
    if (run?.status === 'rejected') {
      this.tabs.set({ tab: 'findings' });
      return this.output.setWaiting(false);
    }
    this.chart.show(run);
    this.settingsForm.showAllocations(run?.allocationRequests ?? 0);
    this.showFiles(run?.writtenFiles ?? []);
    if (run?.status === 'waiting') {
      this.chosenTab = 'output';
      this.tabs.set({ isOpen: true });
    }
    this.tabs.set({ tab: this.chosenTab ?? (findings.length ? 'findings' : 'output') });
    this.output.setWaiting(run?.status === 'waiting');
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

  private showFiles(files: RunState['writtenFiles']): void {
    const items = files.map(({ path, size }) => {
      const open = button({ class: 'link' }, () => this.connection.send({ type: 'openWrittenFile', path }), path);
      return element('li', {}, open, ` ${counted(size, 'byte')}`);
    });
    setChildren(this.files, items);
    this.tabs.setAvailable('files', files.length > 0);
    this.tabs.setBadge('files', String(files.length));
  }
}
