// The small picture of a structure after a call.
import type { Thumbnail, ThumbnailNode, ThumbnailPart } from '../../src/edge-cases/report';
import { type Child, element, svgElement } from '../dom';

const TREE = { level: 30, height: 19, gap: 5, character: 7.3, padding: 10 };

export function thumbnailPicture({ parts, notes }: Thumbnail): HTMLElement {
  const isEmpty = parts.length === 0 && notes.every((note) => / -?\d+$/.test(note));
  const remarks = [...(isEmpty ? ['empty'] : []), ...notes];
  return element(
    'div',
    { class: 'thumbnail' },
    ...parts.map((part) =>
      part.kind === 'tree' ? tree(part.root) : part.kind === 'chain' ? chain(part) : cells(part, parts.length > 1),
    ),
    remarks.length > 0 && element('span', { class: 'notes' }, remarks.join(', ')),
  );
}

function chain({ nodes, end }: ThumbnailPart & { kind: 'chain' }): HTMLElement {
  const lastLink = typeof end === 'number' ? '•' : { null: '∅', unset: '?', unknown: '', more: '•' }[end];
  const hasTags = nodes.some(({ tags }) => tags.length > 0);
  const links = nodes.map(({ text, isFreed, tags }, index) => {
    const isLast = index === nodes.length - 1;
    const box = element(
      'span',
      { class: 'node' },
      element('span', {}, text),
      element('span', { class: 'next' }, isLast ? lastLink : '•'),
    );
    const onward = !isLast
      ? '→'
      : typeof end === 'number'
        ? `↩ ${end === 0 ? 'first' : `node ${end + 1}`}`
        : end === 'more'
          ? '→ …'
          : '';
    return element(
      'span',
      { class: isFreed ? 'link-of-chain freed' : 'link-of-chain' },
      hasTags && element('span', { class: 'tags' }, tags.join(', ')),
      element(
        'span',
        { class: 'row' },
        box,
        onward !== '' && element('span', { class: 'arrow' }, onward),
        isFreed && element('span', { class: 'verdict' }, ' freed'),
      ),
    );
  });
  return element('span', { class: 'chain' }, ...links);
}

function cells({ name, cells: texts, hasMore }: ThumbnailPart & { kind: 'cells' }, isNamed: boolean): HTMLElement {
  const boxes = [...texts, ...(hasMore ? ['…'] : [])].map((text) => element('span', {}, text));
  return element('span', { class: 'cells' }, isNamed && `${name} `, element('span', { class: 'node' }, ...boxes));
}

/** Each node stands in its own column, in order, so that left and right can be told apart. */
function tree(root: ThumbnailNode): SVGElement {
  const [edges, boxes]: Child[][] = [[], []];
  const widthOf = (text: string): number => TREE.padding + TREE.character * text.length;
  let [left, right, bottom] = [1, 0, 0];
  const place = (node: ThumbnailNode, depth: number): number => {
    const [first, ...others] = node.children ?? [];
    const below = first ? [place(first, depth + 1)] : [];
    const text = node.isFreed ? `${node.text} freed` : node.text;
    const [width, x, y] = [widthOf(text), left, 1 + depth * TREE.level];
    left += width + (others.some(Boolean) || depth > 0 ? 0 : TREE.gap);
    for (const child of others) if (child) below.push(place(child, depth + 1));
    const middle = x + width / 2;
    for (const to of below)
      edges.push(svgElement('line', { x1: middle, y1: y + TREE.height, x2: to, y2: y + TREE.level }));
    const tag = depth === 0 && node.tags.length > 0 ? `◀ ${node.tags.join(', ')}` : '';
    boxes.push(
      svgElement(
        'g',
        { class: node.isFreed ? 'freed' : undefined },
        svgElement('rect', { x, y, width, height: TREE.height, rx: 3 }),
        svgElement('text', { x: middle, y: y + 14, 'text-anchor': 'middle' }, text),
        tag !== '' && svgElement('text', { x: x + width + 4, y: y + 14, class: 'tags' }, tag),
      ),
    );
    [right, bottom] = [Math.max(right, x + width + (tag ? widthOf(tag) : 0)), Math.max(bottom, y + TREE.height)];
    return middle;
  };
  place(root, 0);
  return svgElement('svg', { width: Math.ceil(right + 1), height: bottom + 1, class: 'tree' }, ...edges, ...boxes);
}
