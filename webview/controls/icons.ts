import { svgElement } from '../dom';

/** Outlines on a 16 by 16 grid. The backward moves are the forward ones, mirrored by CSS. */
const PATHS = {
  last: 'M4 3l5 5-5 5M12.5 3v10',
  next: 'M6 3l5 5-5 5',
  play: 'M4.5 2.5l9 5.5-9 5.5z',
  pause: 'M4.5 3h2v10h-2zM9.5 3h2v10h-2z',
  over: 'M2 9a6 6 0 0 1 11.5-2M14 3v4.5H9.5M8 12.5v.5',
  into: 'M2.5 2.5H5a4 4 0 0 1 4 4V10M6 7.5l3 3 3-3M9 13.5v.5',
  out: 'M6 10V8a4 4 0 0 1 4-4h3M10.5 1l3 3-3 3M6 13.5v.5',
  down: 'M3.5 6l4.5 4.5L12.5 6',
  error: 'M4 4l8 8M12 4l-8 8',
  hint: 'M8 1.5a6.5 6.5 0 1 0 .01 0M8 7.5v4M8 4.8v.2',
  warning: 'M8 3l5.5 10h-11z',
};

export function icon(name: keyof typeof PATHS, isMirrored = false): SVGElement {
  const attributes = { class: `icon icon-${name}${isMirrored ? ' mirrored' : ''}`, viewBox: '0 0 16 16' };
  return svgElement('svg', { ...attributes, 'aria-hidden': 'true' }, svgElement('path', { d: PATHS[name] }));
}
