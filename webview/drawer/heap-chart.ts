// Live heap bytes over the run. A click goes to that step.
import type { RunState } from '../../src/extension/messages';
import { counted, withCommas } from '../../src/text/english';
import { button, element, setChildren, svgElement } from '../dom';

export class HeapChart {
  readonly element = element('div', { id: 'heap-chart' });
  private readonly now = svgElement('path', { class: 'now' });
  private lastStep = 0;

  constructor(private readonly goTo: (step: number) => void) {}

  show(run: RunState | undefined): void {
    this.lastStep = run?.lastStep ?? 0;
    if (!run?.timeline.peak.bytes) {
      return setChildren(this.element, [element('p', { class: 'empty' }, 'This run puts nothing on the heap.')]);
    }
    const { heapUse, peak } = run.timeline;
    const yOf = (bytes: number): string => (100 - (96 * bytes) / peak.bytes).toFixed(1);
    const line = `M0 100${heapUse.map(({ step, bytes }) => `H${this.xOf(step)}V${yOf(bytes)}`).join('')}H1000`;
    const peakWords = `${counted(peak.bytes, 'byte')} at step ${withCommas(peak.step)}`;
    const endWords = `${counted(heapUse.at(-1)?.bytes ?? 0, 'byte')} at the end`;
    const chart = svgElement(
      'svg',
      { viewBox: '0 0 1000 100', preserveAspectRatio: 'none', role: 'img' },
      svgElement('path', { class: 'area', d: `${line}V100z` }),
      svgElement('path', { class: 'line', d: line }),
      svgElement('path', { class: 'peak', d: `M${this.xOf(peak.step)} ${yOf(peak.bytes)}h0` }),
      this.now,
    );
    chart.ariaLabel = `Heap use over the run. The peak is ${peakWords}; ${endWords}.`;
    chart.addEventListener('click', ({ clientX }) => {
      const { left, width } = chart.getBoundingClientRect();
      this.goTo(1 + ((clientX - left) / width) * (run.lastStep - 1));
    });
    const toPeak = button({ class: 'link' }, () => this.goTo(peak.step), `Peak: ${peakWords}`);
    setChildren(this.element, [element('div', { class: 'legend' }, toPeak, endWords), chart]);
  }

  markStep(step: number): void {
    this.now.setAttribute('d', `M${this.xOf(step)} 0V100`);
  }

  private xOf(step: number): string {
    return ((1000 * Math.max(0, step - 1)) / Math.max(1, this.lastStep - 1)).toFixed(1);
  }
}
