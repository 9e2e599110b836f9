// The catalogue has names for "any list" and "its value", which no sketch can write. A user sees the core's own.
import type { BuiltIn } from '../../structures/catalogue';

const STAND_INS: Record<string, { name: string; remark?: string }> = {
  List: { name: 'Node', remark: 'It also takes DNode, and a list node of your own.' },
  BinaryTree: { name: 'Tree', remark: 'It also takes Avl, and a tree node of your own.' },
  Item: { name: 'int', remark: 'The elements may be of another type.' },
  T: { name: 'int' },
};
const STAND_IN = new RegExp(`\\b(${Object.keys(STAND_INS).join('|')})\\b`, 'g');

export function writable(declaration: string): string {
  return declaration.replace(STAND_IN, (name) => STAND_INS[name].name);
}

export function summaryOf({ summary, prototype }: BuiltIn): string {
  const remarks = new Set(prototype.match(STAND_IN)?.flatMap((name) => STAND_INS[name].remark ?? []));
  return [summary, ...remarks].join(' ');
}
