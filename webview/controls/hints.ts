// What is odd about the shapes at this step. A click shows the boxes concerned.
import type { Box, Scene } from '../../src/picture/scene';
import { button, element, setChildren } from '../dom';

export class Hints {
  readonly element = element('div', { id: 'hints' });
  private scene?: Scene;

  constructor(private readonly select: (box: Box) => void) {}

  show(scene: Scene | undefined): void {
    const isSame = JSON.stringify(scene?.hints) === JSON.stringify(this.scene?.hints);
    this.scene = scene;
    if (isSame) return;
    const buttons = scene?.hints.map(({ text, boxes }) => button({}, () => this.selectAmong(boxes), `Hint: ${text}`));
    setChildren(this.element, buttons ?? []);
  }

  private selectAmong(ids: string[]): void {
    const box = this.scene?.boxes.find(({ id }) => ids.includes(id));
    if (box) this.select(box);
  }
}
