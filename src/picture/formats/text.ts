import type { OutlineItem, Scene } from '../scene';
import { toOutline } from './outline';

export { toOutline };

function linesOf({ text, children }: OutlineItem, depth: number): string[] {
  return ['  '.repeat(depth) + text, ...children.flatMap((child) => linesOf(child, depth + 1))];
}

export function toText(scene: Scene): string {
  const { step, at, source, caption } = scene;
  const lines = [
    `Step ${step}, ${at.file}:${at.line}: ${source}`,
    caption.at ? `After line ${caption.at.line}: ${caption.text}` : caption.text,
    ...(scene.fault === undefined ? [] : [`Line ${at.line} fails: ${scene.fault}`]),
    ...toOutline(scene).flatMap((section) => ['', ...linesOf(section, 0)]),
  ];
  // Source text may hold control characters, which a terminal would obey.
  return lines.map((line) => `${line.replace(/\p{Cc}/gu, ' ')}\n`).join('');
}
