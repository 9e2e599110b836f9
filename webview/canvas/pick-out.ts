// Rings in the picture what the user points at in the code: a pointer's target, else the cell itself.
import type { ValueLocation } from '../../src/extension/messages';
import type { Scene } from '../../src/picture/scene';
import { arrowFrom, idOf, pointee, type Target } from '../targets';
import { showing } from './camera';
import { areaOf } from './geometry';
import type { Picture } from './picture';

/** The editor does not tell when its hover goes. */
const LIT_MILLISECONDS = 5000;

export class PickOut {
  /** What is lit. */
  target?: Target;
  private timer?: ReturnType<typeof setTimeout>;

  constructor(private readonly picture: Picture) {}

  show(valueLocation: ValueLocation): void {
    const { scene, stage, framing } = this.picture;
    this.clear();
    if (!scene) return;
    const own = cellAt(scene, valueLocation.at, valueLocation.size);
    const arrow = own && arrowFrom(scene, own);
    this.target = (arrow && pointee(scene, arrow)) ?? own ?? boxAt(scene, valueLocation.target ?? valueLocation.at);
    if (!this.target) return;
    stage.showCursor(idOf(this.target));
    stage.traceArrowFrom(own && arrow && idOf(own));
    if (framing.mode !== 'fitted')
      stage.look(showing(areaOf(this.target.box, this.target.cell), framing.view, stage.size));
    this.timer = setTimeout(() => this.clear(), LIT_MILLISECONDS);
  }

  clear(): void {
    if (!this.target) return;
    clearTimeout(this.timer);
    this.target = undefined;
    this.picture.stage.showCursor(undefined);
    this.picture.stage.traceArrowFrom(undefined);
  }
}

function cellAt({ boxes }: Scene, { block, address }: ValueLocation['at'], size: number): Target | undefined {
  for (const box of boxes) {
    const cell = box.cells.find(
      ({ memory }) => memory?.at.block === block && memory.at.address === address && memory.size === size,
    );
    if (cell) return { box, cell };
  }
  return undefined;
}

/** For a whole struct or array, and for a pointer whose own cell is folded away. */
function boxAt({ boxes }: Scene, { block, address }: ValueLocation['at']): Target | undefined {
  const box = boxes.findLast(({ cells }) =>
    cells.some(({ memory }) => memory?.at.block === block && memory.at.address === address),
  );
  return box && { box };
}
