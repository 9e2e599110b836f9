// The keyboard in the picture: a ring that walks its boxes and cells, so that all the pointer does has a key too.
import type { Point } from '../../src/picture/scene';
import type { Actions } from '../actions';
import { clamp, consume, isMenuKey } from '../dom';
import { findTarget, idOf, type Target, type TargetId, targetWords } from '../targets';
import { areaOf, centerOf } from './geometry';
import type { Picture } from './picture';

const DIRECTIONS: Record<string, Point> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};
const PAN_PIXELS = 80;
const NUDGE_PIXELS = 16;

export class Cursor {
  private id?: TargetId;

  constructor(
    private readonly picture: Picture,
    private readonly actions: Actions,
  ) {
    picture.element.addEventListener('keydown', (event) => {
      if (this.handle(event)) consume(event);
    });
    picture.element.addEventListener('pointerdown', () => this.moveTo(undefined));
  }

  moveTo(target: Target | undefined): void {
    this.id = target && idOf(target);
    this.picture.stage.showCursor(this.id);
    if (!target || !this.picture.scene) return;
    this.picture.bringIntoView(areaOf(target.box, target.cell));
    this.actions.announce(targetWords(this.picture.scene, target));
  }

  private handle(event: KeyboardEvent): boolean {
    const { scene } = this.picture;
    if (!scene || event.altKey) return false;
    const target = this.id && findTarget(scene, this.id);
    const direction = DIRECTIONS[event.key] as Point | undefined;
    if (direction && (event.ctrlKey || event.metaKey)) {
      this.picture.panBy(direction[0] * PAN_PIXELS, direction[1] * PAN_PIXELS);
    } else if (direction && event.shiftKey && target && !target.box.inside) {
      const { id, x, y } = target.box;
      this.actions.pin(id, [x + direction[0] * NUDGE_PIXELS, y + direction[1] * NUDGE_PIXELS]);
    } else if (direction?.[1]) {
      const all = scene.boxes.flatMap((box): Target[] => [
        { box },
        ...box.cells.filter((cell) => !cell.isDecoration).map((cell) => ({ box, cell })),
      ]);
      const index = all.findIndex(({ box, cell }) => box === target?.box && cell === target.cell);
      this.moveTo(all[clamp(index + direction[1], 0, all.length - 1)]);
    } else if (event.key === 'Enter' || isMenuKey(event)) {
      const { left, top } = this.picture.element.getBoundingClientRect();
      const [x, y] = target ? this.picture.toPixels(centerOf(areaOf(target.box, target.cell))) : [16, 16];
      this.actions.openMenu(target, [left + x, top + y]);
    } else if (event.key === 'Escape' && target) {
      this.moveTo(undefined);
    } else {
      return false;
    }
    return true;
  }
}
