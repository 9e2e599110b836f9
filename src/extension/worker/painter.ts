// Turns steps of one run into scenes for the panel, at the pace that the user asks for them.
import { Illustrator } from '../../picture/illustrator';
import type { Scene, ViewOptions } from '../../picture/scene';
import type { OutputPiece, Run } from '../../trace/run';
import type { OutputSoFar } from '../messages';
import type { WorkerHost } from './protocol';
import { outputBefore } from './steps/output-so-far';

/** Long enough for the panel to have painted first, where the two share a core. */
const IDLE_MILLISECONDS = 30;
/** After an edit, the editor and the panel have more to do than after a step. */
const SETTLE_MILLISECONDS = 150;
/** Few enough to lay out between two messages. */
const STEPS_AT_ONCE = 16;

/** A run that goes on gets a new painter, so nothing drawn ahead is ever out of date. */
export class Painter {
  private readonly illustrator: Illustrator;
  private readonly output: OutputPiece[];
  private paintedStep?: number;
  private ahead?: Scene;
  /** For a scene that is due, one to draw ahead, or a preview to settle. */
  private timer?: ReturnType<typeof setTimeout>;

  constructor(
    private readonly run: Run,
    private options: ViewOptions,
    private readonly publish: WorkerHost['publish'],
  ) {
    this.illustrator = new Illustrator(run);
    this.output = run.output();
  }

  sceneAt(step: number): Scene {
    return this.ahead?.step === step ? this.ahead : this.illustrator.sceneAt(step, this.options);
  }

  setOptions(options: ViewOptions): void {
    this.options = options;
    this.ahead = undefined;
  }

  /** Dragging the slider asks for steps faster than they can be drawn, and only the last one matters. */
  paintSoon(step: number): void {
    this.cancel();
    this.timer = setTimeout(() => this.paint(step, true));
  }

  paint(step: number, isMove: boolean): void {
    this.cancel();
    this.publish({ type: 'scene', scene: this.sceneAt(step), output: this.outputAt(step), isMove });

    // Whoever took one step will probably take another the same way.
    const stride = step - (this.paintedStep ?? step);
    const next = step + stride;
    this.paintedStep = step;
    if (Math.abs(stride) === 1 && next >= 1 && next <= this.run.lastStep) {
      this.timer = setTimeout(() => this.paintAhead(next), IDLE_MILLISECONDS);
    }
  }

  /**
   * Where boxes stand depends on hundreds of earlier steps, which take longer to lay out than the program takes to run.
   * So after an edit they stay where `earlier` had them, and move later if they must.
   */
  paintAfterEdit(step: number, earlier: Painter): void {
    const { illustrator, options } = this;
    const preview = illustrator.previewAt(step, options, earlier.illustrator);
    const show = (scene: Scene): void =>
      this.publish({ type: 'scene', scene, output: this.outputAt(step), isMove: false });
    const settle = (): void => {
      if (illustrator.prepare(step, options, STEPS_AT_ONCE) > 0) return void (this.timer = setTimeout(settle));
      const scene = illustrator.sceneAt(step, options);
      if (JSON.stringify(scene) !== JSON.stringify(preview)) show(scene);
    };
    show(preview);
    this.paintedStep = step;
    this.timer = setTimeout(settle, SETTLE_MILLISECONDS);
  }

  cancel(): void {
    clearTimeout(this.timer);
  }

  private paintAhead(step: number): void {
    this.ahead = this.sceneAt(step);
    this.publish({ type: 'sceneAhead', scene: this.ahead, output: this.outputAt(step) });
  }

  private outputAt(step: number): OutputSoFar {
    return outputBefore(this.output, step === this.run.lastStep ? Infinity : step);
  }
}
