// Whether a program counts on an address having no more than 48 bits. It is asked only in a run of many blocks.
import type { Expression, Program, Statement } from '../../lang/tree';
import { nodesIn, withoutConversions } from '../../lang/walk';

const answers = new WeakMap<Program, boolean>();

export function packsPointers(program: Program): boolean {
  let answer = answers.get(program);
  if (answer === undefined) {
    const bodies = program.functions.flatMap(({ definition }) => definition?.body ?? []);
    const values = program.statics
      .flatMap(({ initializer = [] }) => initializer)
      .flatMap((part) => ('value' in part ? [part.value] : []));
    const roots = [...bodies, ...values].filter(({ span }) => !span.file.isLibrary);
    answer = roots.some((root) => [...nodesIn(root)].some(touchesTopBits));
    answers.set(program, answer);
  }
  return answer;
}

/** A mask or tag for the top 16 bits, a shift to or from them, or a bit-field that leaves them out. */
function touchesTopBits(node: Statement | Expression): boolean {
  if (node.kind === 'integer') return BigInt.asIntN(47, node.value) !== BigInt.asIntN(64, node.value);
  if (node.kind === 'member') return (node.field.bits?.width ?? 0) >= 44;
  if (node.kind !== 'arithmetic' && node.kind !== 'update') return false;
  if ((node.operator !== '<<' && node.operator !== '>>') || node.type.kind !== 'integer' || node.type.size < 8)
    return false;
  const count = withoutConversions(node.kind === 'update' ? node.value : node.right);
  return count.kind !== 'integer' || count.value >= 16n;
}
