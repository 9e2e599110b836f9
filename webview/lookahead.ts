// The step that the host has sent ahead. It is shown without asking, and the host is told once it is on the screen:
// its answer is large, and would hold up the painting.
import type { ToHost, ToPanel } from '../src/extension/messages';
import type { Send } from './connection';

type Ahead = Extract<ToPanel, { type: 'sceneAhead' }>;

export class Lookahead {
  private ahead?: Ahead;
  private shownEarly?: number;
  private unsent?: ToHost;

  constructor(private readonly sendNow: Send) {}

  /** All that the panel says goes through here, so that the host hears it in order. */
  readonly send: Send = (message) => {
    if (this.unsent) this.sendNow(this.unsent);
    this.unsent = undefined;
    this.sendNow(message);
  };

  keep(ahead: Ahead): void {
    this.ahead = ahead;
  }

  /** Returns what to show at once, if that step is here already. The request then goes with the next message. */
  request(message: ToHost): Ahead | undefined {
    const { ahead } = this;
    if (message.type !== 'goTo' || ahead?.scene.step !== message.step) return void this.send(message);
    this.shownEarly = message.step;
    this.unsent = message;
    return ahead;
  }

  isShown(step: number): boolean {
    return this.shownEarly === step;
  }

  forget(): void {
    this.ahead = this.shownEarly = undefined;
  }
}
