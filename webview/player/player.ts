// The host of an exported page: it answers the panel from a recording.
import type { OutputSoFar, ToHost, ToPanel } from '../../src/extension/messages';
import { type Recording, unpack } from '../../src/picture/formats/recording';
import type { ViewOptions } from '../../src/picture/scene';
import { withCommas } from '../../src/text/english';
import { withBoxesAt } from '../canvas/motion';
import { element } from '../dom';
import type { Listing } from './listing';

const MOST_OUTPUT_PIECES = 500;

export class Player {
  private index = 0;
  private options: ViewOptions = {};

  constructor(
    private readonly recording: Recording,
    private readonly listing: Listing,
    private readonly post: (message: ToPanel) => void,
  ) {}

  start(): void {
    const { title, status, exitCode, lastStep, isAtStepLimit, findings, hints, timeline, opensAt } = this.recording;
    this.post({ type: 'program', program: { id: title, title, settings: { input: '', inputEnded: true, args: [] } } });
    // Nothing can be typed into a recording, so a run that was cut short has simply stopped.
    const ending = status === 'waiting' || status === 'running' ? 'stopped' : status;
    const unrecorded = { allocationRequests: 0, writtenFiles: [] };
    this.post({
      type: 'run',
      run: { status: ending, exitCode, lastStep, isAtStepLimit, findings, hints, timeline, ...unrecorded },
    });
    this.goTo(opensAt);
  }

  receive(message: ToHost): void {
    if (message.type === 'goTo') this.goTo(message.step);
    else if (message.type === 'reveal') this.listing.reveal(message.place);
    else if (message.type === 'png') this.download(message.base64);
    else if (message.type === 'view') {
      this.options = message.options;
      this.showScene();
    }
  }

  private get step(): number {
    return this.recording.scenes[this.index][0];
  }

  /** Over a gap, it goes on in the same direction to the nearest step that the page holds. */
  private goTo(wanted: number): void {
    const { scenes } = this.recording;
    const index =
      wanted > this.step
        ? scenes.findIndex(([step]) => step >= wanted)
        : scenes.findLastIndex(([step]) => step <= wanted);
    if (index >= 0) this.index = index;
    this.showScene();
    if (this.step === wanted) return;
    this.post({
      type: 'notice',
      text: `This page leaves out step ${withCommas(wanted)}; this is step ${withCommas(this.step)}.`,
    });
  }

  private showScene(): void {
    if (!this.recording.scenes.length) return;
    const scene = unpack(this.recording, this.recording.scenes[this.index]);
    this.listing.showCurrent(scene.at);
    this.post({ type: 'scene', scene: withBoxesAt(scene, this.options.pinned ?? {}), output: this.outputSoFar() });
  }

  private outputSoFar(): OutputSoFar {
    const { output, isOutputCut, lastStep } = this.recording;
    const pieces = this.step === lastStep ? output : output.filter(({ step }) => step < this.step);
    return { pieces: pieces.slice(-MOST_OUTPUT_PIECES), isCut: isOutputCut || pieces.length > MOST_OUTPUT_PIECES };
  }

  private download(base64: string): void {
    element('a', { href: `data:image/png;base64,${base64}`, download: `step-${this.step}.png` }).click();
  }
}
