// The slider, its marks for allocations, frees and findings, and the step number.
import type { RunState } from '../../src/extension/messages';
import { stepOf } from '../../src/picture/paint/finding-events';
import { withCommas } from '../../src/text/english';
import { element, setChildren, svgElement } from '../dom';
import type { Stepper } from '../stepper';

const SNAP_PIXELS = 4;

export class Timeline {
  private readonly slider = element('input', { id: 'slider', type: 'range', min: 1, 'aria-label': 'Step' });
  private readonly marks = svgElement('svg', { id: 'marks', viewBox: '0 0 1000 24', preserveAspectRatio: 'none' });
  private readonly number = element('input', { id: 'step-number', inputmode: 'numeric', 'aria-label': 'Step number' });
  private readonly total = element('span', { id: 'step-total' });
  private findingSteps: number[] = [];
  readonly element = element(
    'div',
    { id: 'timeline' },
    element(
      'div',
      { class: 'track', title: 'Green ticks are allocations, grey ticks frees, and tall bars findings.' },
      this.marks,
      this.slider,
    ),
    element('span', { class: 'position' }, 'step ', this.number, this.total),
  );

  constructor(
    private readonly stepper: Stepper,
    private readonly complain: (text: string) => void,
  ) {
    this.marks.ariaHidden = 'true';
    this.slider.addEventListener('input', () => stepper.goTo(this.snapped(this.slider.valueAsNumber)));
    this.number.addEventListener('focus', () => this.number.select());
    this.number.addEventListener('blur', () => this.showPosition());
    this.number.addEventListener('keydown', ({ key }) => {
      if (key === 'Enter') this.goToTyped();
      else if (key === 'Escape') this.slider.focus();
    });
  }

  focusNumber(): void {
    this.number.focus();
  }

  showRun(run: RunState | undefined): void {
    const lastStep = run?.lastStep ?? 0;
    const lines = (name: string, steps: number[], top: number, bottom: number): SVGElement => {
      const xs = new Set(steps.map((step) => ((1000 * (step - 1)) / Math.max(1, lastStep - 1)).toFixed(1)));
      return svgElement('path', { class: name, d: [...xs].map((x) => `M${x} ${top}V${bottom}`).join('') });
    };
    const stepsOf = (severity: string): number[] =>
      (run?.findings ?? []).flatMap((finding) =>
        finding.severity === severity && !finding.failedAllocation ? (stepOf(finding, lastStep) ?? []) : [],
      );
    setChildren(this.marks, [
      lines('allocation', run?.timeline.allocations ?? [], 2, 7),
      lines('free', run?.timeline.frees ?? [], 17, 22),
      lines('warning', stepsOf('warning'), 2, 22),
      lines('error', stepsOf('error'), 0, 24),
    ]);
    this.findingSteps = [...stepsOf('error'), ...stepsOf('warning')];
    this.slider.max = String(Math.max(1, lastStep));
    this.slider.disabled = this.number.disabled = !lastStep;
    this.total.textContent = ` of ${withCommas(lastStep)}`;
    this.number.style.width = `${withCommas(lastStep).length + 1.5}ch`;
  }

  showPosition(): void {
    const { step, lastStep } = this.stepper;
    this.slider.value = String(step);
    this.slider.ariaValueText = `${step} of ${lastStep}`;
    this.slider.style.setProperty('--done', `${(100 * Math.max(0, step - 1)) / Math.max(1, lastStep - 1)}%`);
    if (document.activeElement !== this.number) this.number.value = withCommas(step);
  }

  /** In a long run one pixel is many steps, so a drag could never stop on a finding by itself. */
  private snapped(step: number): number {
    const stepsPerPixel = this.stepper.lastStep / this.slider.clientWidth;
    if (stepsPerPixel < 1 || !this.slider.matches(':active')) return step;
    return this.findingSteps.find((each) => Math.abs(each - step) <= SNAP_PIXELS * stepsPerPixel) ?? step;
  }

  private goToTyped(): void {
    const digits = this.number.value.replace(/[\s,_]/g, '');
    if (!/^\d+$/.test(digits)) {
      return this.complain(`A step is a whole number from 1 to ${withCommas(this.stepper.lastStep)}.`);
    }
    this.stepper.goTo(Number(digits));
    this.slider.focus();
  }
}
