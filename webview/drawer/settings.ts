// What a run is given: saved input, arguments, and the allocation that fails.
import type { RunSettings } from '../../src/extension/messages';
import { counted } from '../../src/text/english';
import { button, element } from '../dom';
import { joinArguments, splitArguments } from './arguments';

type Field = HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement;

export class Settings {
  private readonly input = element('textarea', { id: 'saved-input', spellcheck: 'false', placeholder: 'None yet' });
  private readonly ended = element('input', { id: 'input-ended', type: 'checkbox' });
  private readonly args = element('input', { id: 'arguments', spellcheck: 'false', placeholder: 'one "two words"' });
  private readonly failing = element(
    'select',
    { id: 'failing' },
    element('option', { value: 'none' }, 'never'),
    element('option', { value: 'one' }, 'at allocation…'),
    element('option', { value: 'each' }, 'at each in turn'),
  );
  private readonly failingNumber = element('input', { id: 'failing-number', inputmode: 'numeric', value: 1 });
  private readonly problem = element('p', { id: 'settings-problem', role: 'alert' });
  /** What the user has changed and not yet applied, which a rerun must not overwrite. */
  private readonly edited = new Set<EventTarget | null>();
  private saved?: RunSettings;
  readonly element: HTMLElement;

  constructor(private readonly apply: (settings: RunSettings) => void) {
    this.failingNumber.ariaLabel = 'Number of the allocation that fails';
    this.element = element(
      'div',
      { id: 'settings' },
      element('label', { class: 'saved-input' }, 'Standard input, replayed on each run', this.input),
      element(
        'div',
        { class: 'fields' },
        element('label', {}, 'Arguments', this.args),
        element('div', {}, element('label', {}, 'malloc fails', this.failing), this.failingNumber),
        element('label', {}, this.ended, 'The input ends here'),
        element(
          'div',
          {},
          button({ class: 'primary' }, () => this.submit(), 'Apply and run'),
          button({ class: 'secondary' }, () => this.clearInput(), 'Clear input'),
        ),
        this.problem,
      ),
    );
    this.element.addEventListener('input', ({ target }) => {
      this.edited.add(target);
      this.showFailingNumber();
    });
    this.element.addEventListener('keydown', ({ key, target }) => {
      if (key === 'Enter' && target instanceof HTMLInputElement) this.submit();
    });
  }

  show(settings: RunSettings, isNewProgram: boolean): void {
    if (isNewProgram) this.forgetEdits();
    this.saved = settings;
    const { input, inputEnded, args, failAllocation } = settings;
    const set = (field: Field, value: string): void => {
      if (!this.edited.has(field)) field.value = value;
    };
    set(this.input, input);
    set(this.args, joinArguments(args));
    set(this.failing, typeof failAllocation === 'number' ? 'one' : (failAllocation ?? 'none'));
    if (typeof failAllocation === 'number') set(this.failingNumber, String(failAllocation));
    if (!this.edited.has(this.ended)) this.ended.checked = inputEnded;
    this.showFailingNumber();
  }

  showAllocations(count: number): void {
    this.failingNumber.title = `The last run asked for ${counted(count, 'allocation')}.`;
  }

  private showFailingNumber(): void {
    this.failingNumber.hidden = this.failing.value !== 'one';
  }

  private forgetEdits(): void {
    this.edited.clear();
    this.problem.textContent = '';
  }

  private clearInput(): void {
    for (const field of [this.input, this.ended]) this.edited.delete(field);
    this.input.value = '';
    this.ended.checked = false;
    if (this.saved) this.apply({ ...this.saved, input: '', inputEnded: false });
  }

  private submit(): void {
    const args = splitArguments(this.args.value);
    if (!Array.isArray(args)) return this.reject(this.args, args.problem);
    const number = Number(this.failingNumber.value);
    if (this.failing.value === 'one' && !(Number.isSafeInteger(number) && number > 0)) {
      return this.reject(this.failingNumber, 'The allocation that fails is a whole number, counted from 1.');
    }
    const failAllocation = ({ one: number, each: 'each' } as const)[this.failing.value];
    // A last line with no newline would be glued to whatever is typed next.
    const isOpenLine = !this.ended.checked && /[^\n]$/.test(this.input.value);
    const input = this.input.value + (isOpenLine ? '\n' : '');
    this.forgetEdits();
    this.apply({ input, inputEnded: this.ended.checked, args, failAllocation });
  }

  private reject(field: Field, problem: string): void {
    this.problem.textContent = problem;
    field.focus();
    this.problem.scrollIntoView({ block: 'nearest' });
  }
}
