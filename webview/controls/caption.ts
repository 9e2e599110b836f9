// Two lines over the picture: what the last step did, and what runs next.
import type { Place, RunState } from '../../src/extension/messages';
import type { Scene } from '../../src/picture/scene';
import type { Send } from '../connection';
import { button, element, setChildren } from '../dom';
import { placeText } from '../place-text';

export class Caption {
  private readonly done = element('p', { id: 'caption', 'aria-live': 'polite', 'aria-atomic': 'true' });
  private readonly nextText = element('span');
  private readonly next = button({ id: 'next-line', title: 'Show this line' }, () => this.reveal(), this.nextText);
  private place?: Place;
  readonly element = element('div', { id: 'captions' }, this.done, this.next);

  constructor(private readonly send: Send) {
    this.next.hidden = true;
  }

  /** `file` is the one whose name goes without saying. */
  show(scene: Scene | undefined, run: RunState | undefined, file: string | undefined): void {
    this.place = scene?.at;
    this.next.hidden = !scene;
    if (!scene) return setChildren(this.done, []);
    const { text, at, source } = scene.caption;
    const parts = [
      at && element('span', { class: 'place' }, placeText(at, file)),
      at && ' ',
      !!source && !text.startsWith(`${source} `) && element('code', {}, `${source} `),
      text,
    ];
    const words = parts.map((part) => (part instanceof Node ? part.textContent : part || '')).join('');
    // Writing the same words again would have a screen reader say them again.
    if (this.done.textContent !== words) setChildren(this.done, parts);
    this.done.title = words;

    const ending = scene.step === run?.lastStep ? run.status : undefined;
    this.next.classList.toggle('failing', ending === 'faulted');
    if (ending === 'exited')
      return setChildren(this.nextText, [`The program ended with exit code ${run?.exitCode ?? 0}.`]);
    const verb = ending === 'faulted' ? 'fails at' : ending === 'waiting' ? 'waits at' : 'next:';
    setChildren(this.nextText, [
      element('span', { class: 'place' }, `${verb} ${placeText(scene.at, file)}`),
      ' ',
      element('code', {}, scene.source),
    ]);
  }

  private reveal(): void {
    if (this.place) this.send({ type: 'reveal', place: this.place });
  }
}
