// The events of a trail, in the program's own names and with values.
import { calleeName, factsOf } from '../../findings/block-facts';
import type { Mistake } from '../../findings/kinds';
import { quote } from '../../findings/phrases';
import type { Span } from '../../lang/source';
import { withoutConversions } from '../../lang/walk';
import type { Machine } from '../../machine/machine';
import { withCommas } from '../../text/english';
import type { Value } from '../../trace/snapshot';
import { blockName } from '../../trace/views/names';
import type { Failure } from '../failure';
import { type Read, type Step, type Write, blockIn, isNullValue } from '../flow/flow';
import type { MissedWrite } from '../flow/missed-writes';
import { isLvalue } from '../syntax';

export interface Event {
  span: Span;
  step?: number;
  message: string;
}

/** What the trail alone can say. */
export interface Story {
  /** The most telling first. */
  events: (Event | false | undefined)[];
  cause?: Span;
  mistake?: Mistake;
  /** Replaces the finding's own; an empty one leaves it out. */
  help?: string;
}

export const eventAt = (step: Step, message: string): Event => ({ span: step.span, step: step.number, message });

export const who = ({ call: { symbol } }: Step): string =>
  symbol.definition?.isTopLevel ? 'this line' : `${symbol.name}()`;

/** A statement without its semicolon. */
export const said = ({ span }: { span: Span }): string => quote(span).replace(/\s*;$/, '');

const MOST_VALUES = 3;

/** Blocks are named as `machine` has them, which stands at the finding. */
export class EventWriter {
  constructor(
    private readonly machine: Machine,
    readonly failure: Failure,
  ) {}

  block(id: number): string {
    return blockName(this.machine, id);
  }

  value(value: Value | undefined): string | undefined {
    if (value?.kind === 'integer') return withCommas(value.value);
    if (value?.kind !== 'pointer') return undefined;
    return isNullValue(value) ? 'NULL' : value.value.block > 0 ? this.block(value.value.block) : undefined;
  }

  /** ", with i = 5 and n = 5" */
  numbers(reads: Read[]): string {
    const pairs = reads.flatMap(({ expression, value }) =>
      value.kind === 'integer' ? `${quote(expression.span)} = ${withCommas(value.value)}` : [],
    );
    const shown = [...new Set(pairs)];
    return shown.length === 0 || shown.length > MOST_VALUES ? '' : `, with ${shown.join(' and ')}`;
  }

  write(write: Write): Event {
    return { span: write.step.span, step: write.when, message: this.wordsFor(write) };
  }

  private wordsFor(write: Write): string {
    const { kind, step, name, source, value } = write;
    const what = this.value(value);
    const from = source && withoutConversions(source);
    // "returned count" would be read as its value.
    const isVariable = factsOf(this.machine, blockIn(value) ?? 0)?.variable?.name;
    const handed = isVariable ? `a pointer to ${what}` : what;
    if (kind === 'result')
      return `${name} returned ${handed ?? 'it'}${isNullValue(value) ? this.argumentsOf(step) : ''}`;
    if (kind === 'argument') return `${who(step)} passed ${handed ?? (from ? said(from) : 'it')} as ${name}`;
    if (!what || !from) return `${who(step)} ran ${said(step)}`;
    if (blockIn(value)) return `${who(step)} made ${name} point at ${what}`;
    const how = isLvalue(from)
      ? `${said(from)}, which was ${what}`
      : from.kind === 'call'
        ? `the ${what} that ${said(from)} returned`
        : what;
    return `${who(step)} set ${name} to ${how}`;
  }

  /** Where the failure's block came from. */
  birth(id = this.failure.block?.id): Event | undefined {
    const facts = id ? factsOf(this.machine, id) : undefined;
    if (!id || !facts) return undefined;
    const { variable, born, title, isHeap } = facts;
    if (variable?.name && !variable.span.file.isLibrary)
      return { span: variable.span, message: `${variable.name} is declared here` };
    if (!isHeap || !born?.site.routine.isUsers) return undefined;
    const maker = calleeName(born.site.detail.expression) ?? 'this';
    const name = this.block(id);
    return {
      span: born.site.span,
      step: born.step,
      message: `${maker} made room for ${name.includes(' holding ') ? name : title}`,
    };
  }

  missed({ call, passed, write }: MissedWrite): Event {
    const { caller, symbol } = call;
    const kept = `${said(passed.expression)} ${isNullValue(passed.value) ? 'is still NULL' : 'stayed as it was'}`;
    if (write.kind === 'result' && caller)
      return { span: caller.span, step: write.when, message: `the result of ${symbol.name}() was dropped, so ${kept}` };
    const owner =
      passed.step.call.symbol === symbol || who(passed.step) === 'this line' ? 'the caller' : who(passed.step);
    return eventAt(write.step, `this set ${symbol.name}()'s own copy of ${write.name}; ${owner}'s ${kept}`);
  }

  /** Only what cannot have changed since: numbers and literals. */
  private argumentsOf({ call }: Step): string {
    const words = call.arguments.flatMap(({ value }) => {
      const text = this.value(value) ?? '';
      return value?.kind === 'integer' ? text : (/^the string literal (.*)/.exec(text)?.[1] ?? []);
    });
    return words.length === 1 ? ` for ${words[0]}` : '';
  }
}

export function missedStory(writer: EventWriter, missed: MissedWrite): Story {
  const { call, passed, write } = missed;
  const [name, pointer] = [call.symbol.name, said(passed.expression)];
  const event = writer.missed(missed);
  const help =
    write.kind === 'result'
      ? `${name}() returns the pointer that ${pointer} should hold from now on: store its result`
      : `${name}() changed only its own copy of the pointer: let it return the new one, or pass &${pointer}`;
  return {
    events: [event],
    cause: event.span,
    help,
    mistake: write.kind === 'result' ? 'result-dropped' : 'passed-by-value',
  };
}
