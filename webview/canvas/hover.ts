// What appears while the pointer rests on the picture.
import type { Actions } from '../actions';
import { button, element, floatAt, setChildren } from '../dom';
import { arrowFrom, fieldWords, findTarget, idOf, type Target, targetWords } from '../targets';
import type { Picture } from './picture';

type TargetUnder = (event: MouseEvent) => Target | undefined;

const HOVER_DELAY = 350;

export function addHover(picture: Picture, actions: Actions, targetUnder: TargetUnder): void {
  const hover = element('div', { id: 'hover', role: 'tooltip', hidden: true });
  picture.element.after(hover);
  let timer: ReturnType<typeof setTimeout> | undefined;
  const hide = (): void => {
    clearTimeout(timer);
    hover.hidden = true;
  };
  const show = (event: MouseEvent): void => {
    const target = targetUnder(event);
    if (!target || !picture.scene) return;
    const lines = [target.cell?.detail, ...target.box.details, actions.clickEffect(target)];
    const fields = fieldWords(picture.scene, target.box);
    setChildren(hover, [
      element('strong', {}, targetWords(picture.scene, target)),
      fields.length > 0 ? element('ul', {}, ...fields.map((field) => element('li', {}, field))) : undefined,
      ...lines.map((line) => (line ? element('div', {}, line) : undefined)),
    ]);
    hover.hidden = false;
    floatAt(hover, event.clientX + 12, event.clientY + 16);
  };
  picture.element.addEventListener('pointermove', (event) => {
    hide();
    if (event.buttons) return;
    const target = targetUnder(event);
    picture.element.classList.toggle('over-link', target !== undefined && actions.clickEffect(target) !== undefined);
    const isPointer = target && picture.scene && arrowFrom(picture.scene, target);
    picture.stage.traceArrowFrom(isPointer ? idOf(target) : undefined);
    if (target) timer = setTimeout(() => show(event), HOVER_DELAY);
  });
  for (const type of ['pointerleave', 'pointerdown', 'wheel', 'keydown'])
    addEventListener(
      type,
      () => {
        hide();
        picture.stage.traceArrowFrom(undefined);
      },
      true,
    );
}

/** A small button on the corner of a box that can fold. The keyboard has the menu for that. */
export function addFoldButton(picture: Picture, actions: Actions, targetUnder: TargetUnder): void {
  let foldable: Target | undefined;
  let shownFor = '';
  const valueLocation = (): string => {
    const box = foldable && picture.scene && findTarget(picture.scene, idOf(foldable))?.box;
    return JSON.stringify([picture.stage.view, box?.x, box?.y, box?.width, box?.fold]);
  };
  const attributes = { id: 'fold', title: 'Fold', 'aria-label': 'Fold', tabindex: -1, hidden: true };
  const node = button(attributes, () => foldable && actions.fold(foldable), '−');
  picture.element.after(node);
  picture.element.addEventListener('pointermove', (event) => {
    const box = event.buttons ? undefined : targetUnder(event)?.box;
    foldable = box && actions.foldOf({ box })?.isFolded === false ? { box } : undefined;
    node.hidden = !foldable;
    shownFor = valueLocation();
    if (!box) return;
    const [x, y] = picture.toPixels([box.x + box.width, box.y]);
    node.style.translate = `${x}px ${y}px`;
  });
  picture.element.addEventListener('pointerleave', ({ relatedTarget }) => (node.hidden ||= relatedTarget !== node));
  // The box may have moved from under it.
  picture.stage.cy.on('render', () => (node.hidden ||= shownFor !== valueLocation()));
}
