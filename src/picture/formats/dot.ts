// A scene for Graphviz, which lays it out anew: each box is a table, with a port for each cell.
import type { Arrow, Box, Cell, Scene } from '../scene';
import { COLORS, escapeMarkup } from './markup';

/** Graphviz expands escapes such as `\N` even in a table. */
const escapeLabel = (text: string): string => escapeMarkup(text).replace(/\\/g, '\\\\');

function cellText({ kind, text, isInline }: Cell): string {
  if (kind === 'pointer' || kind === 'dangling') return `${text} •`.trim();
  return isInline ? `→ ${text}` : text;
}

function cellMarkup(cell: Cell, port: number, span: number): string {
  const name = cell.style === 'centered' && !cell.isTucked ? '' : (cell.label ?? cell.name);
  const separator = cell.style === 'stacked' || cell.style === 'slot' ? '<BR/>' : '  ';
  const muted = name.trim() === '' ? '' : `<FONT COLOR="${COLORS.muted}">${escapeLabel(name)}</FONT>${separator}`;
  const markers = cell.markers ? `<BR/>▲${escapeLabel(cell.markers.join())}` : '';
  const fill = cell.isChanged ? ` BGCOLOR="${COLORS['changed-fill']}"` : '';
  return `<TD PORT="c${port}" COLSPAN="${span}"${fill}>${muted}${escapeLabel(cellText(cell)) || ' '}${markers}</TD>`;
}

function tableOf(box: Box): string {
  const lines = new Map<number, Cell[]>();
  for (const cell of box.cells) {
    const line = cell.isTucked ? -1 : cell.y;
    lines.set(line, [...(lines.get(line) ?? []), cell]);
  }
  const columns = Math.max(1, ...[...lines.values()].map((cells) => cells.length));
  const rows = [...lines.values()].map((cells) =>
    cells
      .map((cell, index) => cellMarkup(cell, box.cells.indexOf(cell), index === 0 ? columns - cells.length + 1 : 1))
      .join(''),
  );
  const fill = { live: COLORS.title, freed: COLORS['danger-fill'], leaked: COLORS['leak-fill'] }[box.state];
  const title = box.state === 'live' ? box.title : `${box.typeName ?? box.title}, ${box.fate ?? box.state}`;
  const heading = `<TD PORT="top" COLSPAN="${columns}" BGCOLOR="${fill}">${escapeLabel(title) || ' '}</TD>`;
  const body = [heading, ...rows].map((row) => `<TR>${row}</TR>`).join('');
  return `<TABLE BORDER="0" CELLBORDER="1" CELLSPACING="0" CELLPADDING="3" COLOR="${COLORS.border}">${body}</TABLE>`;
}

export function toDot(scene: Scene): string {
  const indexes = new Map(scene.boxes.map((box, index) => [box.id, index]));
  const port = (id: string, cell?: string): string => {
    const index = indexes.get(id) ?? 0;
    const position = scene.boxes[index].cells.findIndex(({ name }) => name === cell);
    return `n${index}:${position < 0 ? 'top' : `c${position}`}`;
  };
  const node = (box: Box): string => `n${indexes.get(box.id)} [label=<${tableOf(box)}>];`;
  const nodeWithContents = (box: Box): string => {
    const contents = scene.boxes.filter(({ inside }) => inside === box.id);
    if (contents.length === 0) return node(box);
    return `subgraph cluster_${indexes.get(box.id)} { label=""; ${[box, ...contents].map(node).join(' ')} }`;
  };
  const edge = ({ from, cell, to, toCell, state, label, isLeaked }: Arrow): string => {
    const color = state === 'dangling' ? COLORS.danger : isLeaked ? COLORS.leak : COLORS.pointer;
    const attributes = [`color="${color}"`];
    if (state === 'dangling') attributes.push('style=dashed');
    if (label) attributes.push(`label=<${escapeLabel(label.text)}>`);
    return `${port(from, cell)} -> ${port(to, toCell)} [${attributes.join(', ')}];`;
  };
  const font = 'fontname="monospace", fontsize=11';
  const statements = [
    `graph [rankdir=LR, labelloc=t, ${font}, label=<${escapeLabel(`Step ${scene.step}: ${scene.caption.text}`)}>];`,
    `node [shape=plain, ${font}];`,
    `edge [${font}];`,
    ...scene.boxes.filter(({ inside }) => inside === undefined).map(nodeWithContents),
    ...scene.arrows.map(edge),
  ];
  return `digraph memory {\n${statements.map((statement) => `  ${statement}\n`).join('')}}\n`;
}
