import type { StylesheetJson } from 'cytoscape';
import { CORNER_RADIUS } from '../../src/picture/paint/boxes';
import type { Palette } from './palette';

const DOT_RADIUS = 3;

/** Every state has a line style or a weight of its own, so that colour is never the only sign. */
export function graphStyle(palette: Palette): StylesheetJson {
  const rules: Record<string, Record<string, string | number | number[]>> = {
    core: { 'active-bg-opacity': 0 },
    node: { 'overlay-opacity': 0, 'background-opacity': 0, 'z-index-compare': 'manual', events: 'no' },
    '.box': {
      shape: 'round-rectangle',
      'corner-radius': `${CORNER_RADIUS}px`,
      width: 'data(width)',
      height: 'data(height)',
      'border-width': 1,
      'border-color': palette.border,
      'z-index': 1,
    },
    '.box.outer': { events: 'yes' },
    '.box.folded': { 'border-style': 'dashed', 'border-dash-pattern': [1, 2] },
    '.box.changed': { 'border-color': palette.changed, 'border-width': 2 },
    '.box.leaked': { 'border-color': palette.leak },
    '.box.freed': { 'border-color': palette.danger, 'border-style': 'dashed', 'border-dash-pattern': [4, 3] },
    '.box.faulty': { 'border-color': palette.danger, 'border-width': 2.5, 'border-dash-pattern': [9, 3] },
    '.box.bare': { 'border-width': 0 },
    '.box.round': { shape: 'ellipse' },
    '.tail': {
      width: 2 * DOT_RADIUS,
      height: 2 * DOT_RADIUS,
      'background-color': palette.pointer,
      'background-opacity': 1,
      'z-index': 3,
    },
    '.tail.changed': { 'background-color': palette.changed },
    '.tail.leaked': { 'background-color': palette.leak },
    '.tail.dangling': { 'background-color': palette.danger },
    '.head': { width: 1, height: 1 },
    edge: {
      'curve-style': 'straight',
      'source-endpoint': 'inside-to-node',
      'target-endpoint': 'inside-to-node',
      width: 1.5,
      'line-color': palette.pointer,
      'target-arrow-color': palette.pointer,
      'target-arrow-shape': 'triangle',
      'arrow-scale': 0.85,
      'overlay-opacity': 0,
      'z-index-compare': 'manual',
      'z-index': 2,
      events: 'no',
    },
    'edge.bent': {
      'curve-style': 'segments',
      'edge-distances': 'node-position',
      'segment-weights': 'data(weights)',
      'segment-distances': 'data(distances)',
    },
    // Not by opacity, for which Cytoscape cuts each arrowhead out of the background.
    'edge.faint': { width: 1, 'line-color': palette['pointer-faint'], 'target-arrow-color': palette['pointer-faint'] },
    'edge.changed': { width: 2.5, 'line-color': palette.changed, 'target-arrow-color': palette.changed },
    'edge.leaked': { 'line-color': palette.leak, 'target-arrow-color': palette.leak },
    'edge.dangling': {
      'line-color': palette.danger,
      'target-arrow-color': palette.danger,
      'line-style': 'dashed',
      'line-dash-pattern': [5, 3],
    },
  };
  return Object.entries(rules).map(([selector, style]) => ({ selector, style }));
}
