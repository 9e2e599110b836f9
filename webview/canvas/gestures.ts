// What the pointer does in the picture: hover, click, menu, wheel and drag. Cytoscape itself pans and pinches.
import type { EventObjectNode } from 'cytoscape';
import type { Point } from '../../src/picture/scene';
import type { Actions } from '../actions';

import { type Target, targetAt } from '../targets';
import { addFoldButton, addHover } from './hover';
import type { Picture } from './picture';

const PIXELS_PER_WHEEL_LINE = 16;

export function handleGestures(picture: Picture, actions: Actions): void {
  const { cy } = picture.stage;
  const targetUnder = (event: MouseEvent): Target | undefined => {
    const [[x, y], { view }] = [pixelsOf(event, picture), picture.stage];
    return picture.scene && targetAt(picture.scene, [view.x + x / view.zoom, view.y + y / view.zoom]);
  };

  cy.on('tap', ({ position }) => {
    const target = picture.scene && targetAt(picture.scene, [position.x, position.y]);
    if (target) actions.activate(target);
  });
  // Cytoscape takes the default action of a press, which would have moved the focus here.
  picture.element.addEventListener('pointerdown', () => picture.element.focus({ preventScroll: true }));
  picture.element.addEventListener('contextmenu', (event) => {
    event.preventDefault();
    actions.openMenu(targetUnder(event), [event.clientX, event.clientY]);
  });
  handleWheel(picture);
  handleDrag(picture, actions);
  addHover(picture, actions, targetUnder);
  addFoldButton(picture, actions, targetUnder);
}

function pixelsOf(event: MouseEvent, picture: Picture): Point {
  const { left, top } = picture.element.getBoundingClientRect();
  return [event.clientX - left, event.clientY - top];
}

/** The wheel scrolls, as it does in the editor; with Ctrl, which is also what a pinch sends, it zooms. */
function handleWheel(picture: Picture): void {
  const onWheel = (event: WheelEvent): void => {
    event.preventDefault();
    event.stopPropagation();
    const unit = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : PIXELS_PER_WHEEL_LINE;
    const [right, down] = [event.deltaX * unit, event.deltaY * unit];
    if (event.ctrlKey || event.metaKey) picture.zoomBy(2 ** (-down / 400), pixelsOf(event, picture));
    else if (event.shiftKey) picture.panBy(right + down, 0);
    else picture.panBy(right, down);
  };
  picture.element.addEventListener('wheel', onWheel, { capture: true, passive: false });
}

function handleDrag(picture: Picture, actions: Actions): void {
  const cornerOf = ({ target: node }: EventObjectNode): Point => [
    node.position('x') - node.width() / 2,
    node.position('y') - node.height() / 2,
  ];
  const { cy } = picture.stage;
  cy.on('drag', 'node', (event) => picture.showBoxAt(event.target.data('box') as string, cornerOf(event)));
  cy.on('dragfree', 'node', (event) => {
    const [x, y] = cornerOf(event);
    actions.pin(event.target.data('box') as string, [Math.round(x), Math.round(y)]);
  });
}
