// A string or a struct that is stored by its address, where a copy was needed.
import type { Expression } from '../../lang/tree';
import { fieldsOf, targetOf } from '../../lang/type-questions';
import { typeName } from '../../lang/types';
import { withoutConversions } from '../../lang/walk';
import { Region } from '../../memory/blocks';
import type { Failure } from '../failure';
import { type TextEdit, append, beside, grouped, insertAt, prepend, replace, text } from '../fixes/edits';
import { type Candidate, Support } from '../fixes/fixer';
import { type Write, isLasting, writesOf } from '../flow/flow';
import { isText } from '../syntax';
import { freedChain, sharingWrite } from '../trail/dangling-pointer';

/** Adds the header if the file has not got it. */
function including({ span: { file } }: Expression, header: string): TextEdit[] {
  const first = /^[ \t]*#[ \t]*include/m.exec(file.text);
  return file.text.includes(`<${header}>`) || !first ? [] : [insertAt(file, first.index, `#include <${header}>\n`)];
}

export function* missingCopy(failure: Failure): Generator<Candidate> {
  const { block, chain, finding, syntax } = failure;
  const sharing = sharingWrite(failure);
  const isLiteral = block?.facts.region === Region.Literal;
  const first = writesOf(chain).at(-1);
  if (isLiteral && finding.kind === 'read-only-write' && first?.variable && first.step.statement?.kind === 'declare') {
    const { file, start, end } = first.variable.span;
    const star = file.text.lastIndexOf('*', start);
    if (star > first.step.span.start && file.text.slice(star + 1, start).trim() === '')
      yield {
        title: `make ${first.name} an array`,
        why: `${first.name} points at the literal itself, which cannot be changed`,
        edits: [
          { span: { file, start: star, end }, text: `${/\s/.test(file.text[star - 1]) ? '' : ' '}${first.name}[]` },
        ],
        cause: first.step.span,
        support: Support.Shown,
      };
  }
  const keeps = (write: Write): boolean =>
    isLasting(write) || write.type?.kind === 'record' || (write.kind === 'result' && !block?.facts.isHeap);
  for (const write of new Set([
    ...(sharing ? [sharing] : []),
    ...writesOf([...chain, ...freedChain(failure)]).filter(keeps),
  ])) {
    const { source, type, step, name } = write;
    const plain = source && withoutConversions(source);
    if (!plain || !type || !step.statement || (plain.kind === 'call' && type.kind !== 'record')) continue;
    const shared = {
      cause: step.span,
      support: write === sharing || !block?.facts.isHeap ? Support.Shown : Support.Likely,
    };
    if (isText(type) || (isText(plain.type) && targetOf(type)?.kind === 'void')) {
      const why = `${write.kind === 'result' ? `${name} returns` : `${name} gets`} the address of the string, not a copy of it`;
      yield {
        ...shared,
        title: 'copy the string with strdup',
        why,
        edits: [...including(plain, 'string.h'), prepend(plain, 'strdup('), append(plain, ')')],
      };
    } else if (type.kind === 'record') {
      const strings = fieldsOf(type).filter((field) => isText(field.type));
      const lines = strings.map((field) => `${grouped(name)}.${field.name} = strdup(${grouped(plain)}.${field.name});`);
      if (lines.length > 0)
        yield {
          ...shared,
          title: 'copy the string too',
          why: 'copying a struct copies its pointers, not what they point at',
          edits: [...including(plain, 'string.h'), ...beside(syntax, step.statement, 'after', ...lines)],
        };
    } else if (
      plain.kind === 'address' &&
      plain.operand.kind === 'variable' &&
      plain.operand.type.kind !== 'array' &&
      block?.facts.region === Region.Stack
    ) {
      const local = text(plain.operand);
      const lines = [`${typeName(plain.type, 'copy')} = malloc(sizeof ${local});`, `*copy = ${local};`];
      const why = `${local} lasts only until its block ends, but its address is kept`;
      yield {
        ...shared,
        title: `keep a copy of ${local} on the heap`,
        why,
        edits: [
          ...including(plain, 'stdlib.h'),
          ...beside(syntax, step.statement, 'before', ...lines),
          replace(plain, 'copy'),
        ],
      };
    }
  }
}
