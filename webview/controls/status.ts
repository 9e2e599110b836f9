// How the run stands, when that is anything but finished; and passing notices.
import type { RunState, ToHost } from '../../src/extension/messages';
import { counted } from '../../src/text/english';
import type { Connection } from '../connection';
import { button, element } from '../dom';

const NOTICE_MILLISECONDS = 6000;

interface Offer {
  label: string;
  message: ToHost;
}

export class Status {
  private readonly text = element('span', { role: 'status' });
  /** Outside the live region, which would otherwise speak several times a second. */
  private readonly count = element('span', { class: 'count' });
  private readonly action = button({ class: 'primary' }, () => this.offer && this.connection.send(this.offer.message));
  private offer?: Offer;
  private noticeTimer?: ReturnType<typeof setTimeout>;
  readonly banner = element('div', { id: 'banner', class: 'quiet' }, this.text, this.count, this.action);
  readonly notice = element('div', { id: 'notice', role: 'status' });
  readonly stale = element('div', { id: 'stale', hidden: true });

  constructor(private readonly connection: Connection) {
    this.clear();
  }

  clear(): void {
    this.say('quiet', '');
    this.stale.hidden = true;
    this.notice.textContent = '';
  }

  showProgress(steps: number, label = 'Running'): void {
    this.say('busy', `${label}…`, { label: 'Stop', message: { type: 'stop' } });
    this.count.textContent = steps ? counted(steps, 'step') : '';
  }

  showRun(run: RunState, hasPicture: boolean): void {
    // The last step is the one that has not run yet.
    const steps = counted(Math.max(0, run.lastStep - 1), 'step');
    const goOn: Offer = { label: 'Go on', message: { type: 'goOn' } };
    // What was said of the last run may not be true of this one.
    this.notice.textContent = '';
    this.stale.hidden = true;
    if (run.status === 'rejected' && hasPicture) this.markStale('the last picture that compiled');
    const isOursToMend = !run.findings.some(({ kind }) => kind === 'compile-error');
    if (run.status === 'rejected')
      this.say('error', isOursToMend ? 'Pointerscope cannot run this program.' : 'The program does not compile.');
    else if (run.status === 'stopped') this.say('warning', `Stopped after ${steps}.`, goOn);
    else if (run.isAtStepLimit) this.say('warning', `Still running at the limit of ${steps}. Is a loop endless?`, goOn);
    else if (run.findings.some(({ kind }) => kind === 'endless-loop')) this.say('quiet', '');
    else if (run.status === 'limit') this.say('warning', `The run reached a limit after ${steps}.`);
    else if (run.status === 'running') this.showProgress(run.lastStep);
    else this.say('quiet', '');
  }

  markStale(what: string): void {
    this.stale.textContent = `Stale: ${what}`;
    this.stale.hidden = false;
  }

  offerRerun(): void {
    this.say('warning', 'The program has changed.', { label: 'Run again', message: { type: 'rerun' } });
  }

  showFailure(message: string): void {
    this.say('error', message, { label: 'Run again', message: { type: 'rerun' } });
  }

  showNotice(text: string, tone: 'info' | 'error' = 'info'): void {
    clearTimeout(this.noticeTimer);
    this.notice.textContent = text;
    this.notice.className = tone;
    this.noticeTimer = setTimeout(() => (this.notice.textContent = ''), NOTICE_MILLISECONDS);
  }

  private say(tone: 'quiet' | 'busy' | 'warning' | 'error', text: string, offer?: Offer): void {
    this.banner.className = tone;
    if (this.text.textContent !== text) this.text.textContent = text;
    this.count.textContent = '';
    this.offer = this.connection.isRecording ? undefined : offer;
    this.action.hidden = !this.offer;
    if (offer && this.action.textContent !== offer.label) this.action.textContent = offer.label;
  }
}
