// A thumbnail on one line: `1 → 2 → 3`, `2(1, 3)`, `[1, 2] top 1`.
import type { Thumbnail, ThumbnailNode, ThumbnailPart } from './report';

/** With one chain or tree, its first tag goes without saying. */
export function thumbnailText({ parts, notes }: Thumbnail): string {
  const texts = parts.map((part) => partText(part, parts.length > 1));
  const isEmpty = parts.length === 0 && notes.every((note) => / (-1|\d+)$/.test(note));
  return [...(isEmpty ? ['empty'] : texts), ...notes].join(', ');
}

function partText(part: ThumbnailPart, isNamed: boolean): string {
  if (part.kind === 'cells')
    return `${isNamed ? `${part.name} ` : ''}[${[...part.cells, ...(part.hasMore ? ['…'] : [])].join(', ')}]`;
  const first = part.kind === 'tree' ? part.root : part.nodes[0];
  const name = isNamed || first.isFreed || first.tags[0]?.startsWith('[') ? `${first.tags.join(', ')}: ` : '';
  if (part.kind === 'tree') return name + treeText(part.root);
  const { nodes, end } = part;
  const last =
    typeof end === 'number'
      ? [`back to ${nodes[end].text}`]
      : { null: [], unknown: [], unset: ['?'], more: ['…'] }[end];
  // A tail where it belongs goes without saying too.
  const tagged = (node: ThumbnailNode, index: number): string =>
    index > 0 && node.tags.length > 0 && (index < nodes.length - 1 || node.isFreed)
      ? `${nodeText(node)} (${node.tags.join(', ')})`
      : nodeText(node);
  return name + [...nodes.map(tagged), ...last].join(' → ');
}

function nodeText({ text, isFreed }: ThumbnailNode): string {
  return isFreed ? `freed ${text}` : text;
}

function treeText(node: ThumbnailNode | null): string {
  if (!node) return '∅';
  return node.children?.some(Boolean) ? `${nodeText(node)}(${node.children.map(treeText).join(', ')})` : nodeText(node);
}
