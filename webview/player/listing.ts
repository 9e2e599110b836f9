// The program's text in an exported page, where there is no editor to mark the current line.
import type { Place } from '../../src/extension/messages';
import type { Recording } from '../../src/picture/formats/recording';
import { withCommas } from '../../src/text/english';
import { element } from '../dom';

export class Listing {
  private readonly name = element('p', { id: 'listing-name' });
  private readonly lines = element('div', { id: 'lines', class: 'scrolls', tabindex: 0, role: 'group' });
  private file?: string;
  readonly element: HTMLElement;

  constructor(private readonly recording: Recording) {
    const { scenes, lastStep } = recording;
    const abridged =
      scenes.length < lastStep &&
      `This run is too long for one page, which holds ${withCommas(scenes.length)} of its ${withCommas(lastStep)} steps. ` +
        'Stepping skips the others.';
    this.lines.ariaLabel = 'Lines';
    this.element = element(
      'aside',
      { id: 'listing', 'aria-label': 'The program' },
      this.name,
      abridged && element('p', { id: 'abridged' }, abridged),
      this.lines,
    );
  }

  showCurrent(place: Place): void {
    this.lines.querySelector('[aria-current]')?.removeAttribute('aria-current');
    this.scrollTo(place)?.setAttribute('aria-current', 'step');
  }

  reveal(place: Place): void {
    this.scrollTo(place)?.classList.add('shown');
  }

  private scrollTo({ file, line }: Place): Element | undefined {
    this.lines.querySelector('.shown')?.classList.remove('shown');
    if (file !== this.file) {
      const text = this.recording.sources.find((source) => source.file === file)?.text;
      this.file = file;
      this.name.textContent = text === undefined ? `${file} (not included in this page)` : file;
      this.lines.replaceChildren();
      for (const each of text?.trimEnd().split('\n') ?? []) this.lines.append(element('div', {}, each));
    }
    const node = this.lines.children.item(line - 1) ?? undefined;
    if (!node) return undefined;
    const [{ top, height }, frame] = [node.getBoundingClientRect(), this.lines.getBoundingClientRect()];
    const isNearEdge = top < frame.top + height || top > frame.bottom - 3 * height;
    if (isNearEdge) this.lines.scrollTop += top - frame.top - frame.height / 2;
    return node;
  }
}
