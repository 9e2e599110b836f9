// The program's terminal: what it has printed and read so far, and the line that it is waiting for.
import type { OutputPiece, OutputSoFar } from '../../src/extension/messages';
import { withCommas } from '../../src/text/english';
import type { Send } from '../connection';
import { button, clamp, consume, element, hasFocusIn, setChildren } from '../dom';

export class Output {
  private readonly text = element('pre', {
    id: 'output',
    class: 'scrolls',
    tabindex: 0,
    role: 'group',
    'aria-label': 'Output. Up and down arrows choose a piece, and Enter goes to the step that printed it.',
  });
  private readonly line = element('input', { id: 'input-line', autocomplete: 'off', spellcheck: 'false' });
  private readonly prompt: HTMLElement;
  private shown?: OutputSoFar;
  private readonly steps = new WeakMap<EventTarget, number>();
  readonly element: HTMLElement;

  constructor(
    private readonly send: Send,
    goTo: (step: number) => void,
  ) {
    this.line.ariaLabel = this.line.placeholder = 'The program is waiting for a line of input';
    this.prompt = element(
      'div',
      { id: 'prompt', hidden: true },
      this.line,
      button({ class: 'primary' }, () => this.sendLine(), 'Send'),
      button({ class: 'secondary', title: 'End of input (Ctrl+D)' }, () => this.endInput(), 'End input'),
    );
    this.element = element('div', { id: 'terminal' }, this.text, this.prompt);
    this.line.addEventListener('keydown', (event) => {
      if (event.key === 'Enter' && !event.isComposing) this.sendLine();
      else if (event.key === 'd' && event.ctrlKey) this.endInput();
      else return;
      consume(event);
    });
    new ResizeObserver(() => this.scrollToEnd()).observe(this.text);
    const visit = ({ target }: Event): void => {
      const step = this.steps.get(target!);
      if (step !== undefined) goTo(step);
    };
    // A drag that selects text to copy is no click on it.
    this.text.addEventListener('click', (event) => getSelection()?.isCollapsed !== false && visit(event));
    this.text.addEventListener('keydown', (event) => (event.key === 'Enter' ? visit(event) : this.choosePiece(event)));
  }

  show(output: OutputSoFar): void {
    if (this.shown && isSame(this.shown, output)) return;
    this.shown = output;
    const hadFocus = hasFocusIn(this.text);
    setChildren(this.text, [
      output.isCut && element('em', {}, 'Earlier output is left out here; go back to see it.\n'),
      !output.pieces.length && !output.isCut && element('em', {}, 'No output yet.'),
      ...output.pieces.map((piece) => this.pieceNode(piece)),
    ]);
    if (hadFocus) this.text.focus();
    this.scrollToEnd();
  }

  /** What has been typed and not yet sent. */
  get draft(): string {
    return this.line.value;
  }

  set draft(text: string) {
    this.line.value = text;
  }

  /** Returns whether there is a line to type. */
  focusPrompt(): boolean {
    if (!this.prompt.hidden) this.line.focus();
    return !this.prompt.hidden;
  }

  scrollToEnd(): void {
    if (this.text.checkVisibility()) this.text.scrollTop = this.text.scrollHeight;
  }

  setWaiting(isWaiting: boolean): void {
    const hadFocus = hasFocusIn(this.prompt);
    this.prompt.hidden = !isWaiting;
    if (hadFocus && !isWaiting) this.text.focus();
    // While the user types in the editor, a rerun that waits must not take the keys away.
    if (isWaiting && document.hasFocus()) this.line.focus();
    this.scrollToEnd();
  }

  private pieceNode({ stream, text, step }: OutputPiece): HTMLElement {
    const title = `${stream === 'stdin' ? 'Read' : 'Printed'} at step ${withCommas(step)}`;
    const node = element('span', { class: stream, title, role: 'link', tabindex: -1 }, text);
    this.steps.set(node, step);
    return node;
  }

  private choosePiece(event: KeyboardEvent): void {
    const way = { ArrowUp: -1, ArrowDown: 1 }[event.key];
    const pieces = [...this.text.querySelectorAll('span')];
    if (!way || !pieces.length) return;
    const index = pieces.indexOf(event.target as HTMLElement);
    pieces[index < 0 ? pieces.length - 1 : clamp(index + way, 0, pieces.length - 1)].focus();
    consume(event);
  }

  private sendLine(): void {
    this.send({ type: 'input', text: `${this.line.value}\n` });
    this.line.value = '';
    this.line.focus();
  }

  private endInput(): void {
    if (this.line.value) this.sendLine();
    this.send({ type: 'endInput' });
  }
}

function isSame(a: OutputSoFar, b: OutputSoFar): boolean {
  const isSamePiece = ({ step, text }: OutputPiece, index: number): boolean =>
    step === b.pieces[index].step && text === b.pieces[index].text;
  return a.isCut === b.isCut && a.pieces.length === b.pieces.length && a.pieces.every(isSamePiece);
}
