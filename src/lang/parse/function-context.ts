// What the statements of one function share: its labels, and the loop or switch that they stand in.
import { quote, reject, unsupported } from '../errors/rejection';
import { suggestSpelling } from '../errors/spelling';
import type { Token } from '../preprocess/token';
import type { Span } from '../source';
import type { Block, FunctionSymbol, Label, StatementOf, SwitchCase, Variable } from '../tree';
import type { IntegerType } from '../types';

/** A stretch of a function that no jump may enter: the scope of a variable-length array, or a statement expression. */
export interface Barrier {
  readonly description: string;
  readonly outer: Barrier | undefined;
}

export interface SwitchContext {
  type: IntegerType;
  cases: (SwitchCase & { span: Span })[];
  otherwise?: Label;
  barrier: Barrier | undefined;
}

interface LabelEntry {
  label: Label;
  definition?: { name: Token; barrier: Barrier | undefined };
  jumps: { name: Token; barrier: Barrier | undefined }[];
}

export class FunctionContext {
  loopDepth = 0;
  switch?: SwitchContext;
  barrier?: Barrier;
  hasReturn = false;
  hasCleanup = false;
  /** See computed-goto.ts. */
  readonly addressedLabels: Token[] = [];
  readonly computedJumps: { jump: StatementOf<'switch'>; body: Block; barrier: Barrier | undefined }[] = [];
  readonly locals = new Set<Variable>();
  /** Defined in a block of another function. */
  isNested = false;
  /** For each local of an outer function that it uses, the static that points to it. */
  readonly captures = new Map<Variable, Variable>();
  private readonly labels = new Map<string, LabelEntry>();

  constructor(
    readonly symbol: FunctionSymbol,
    /** The function, or the top level of the sketch, that this one is defined in. */
    readonly outer?: FunctionContext,
    readonly isTopLevel = false,
  ) {}

  /** Whether this function or one around it has the local. */
  owns(variable: Variable): boolean {
    return this.locals.has(variable) || (this.outer?.owns(variable) ?? false);
  }

  defineLabel(name: Token): Label {
    const entry = this.labelEntry(name);
    if (entry.definition)
      reject(name, `the label ${quote(name.text)} is defined twice`, {
        notes: [{ message: 'first defined here', span: entry.definition.name }],
      });
    entry.definition = { name, barrier: this.barrier };
    return entry.label;
  }

  jumpTo(name: Token): Label {
    if (this.hasCleanup && this.labelEntry(name).definition)
      unsupported(name, "a backward goto beside the attribute 'cleanup'");
    return this.jumpFrom(this.barrier, name);
  }

  jumpFrom(barrier: Barrier | undefined, name: Token): Label {
    const entry = this.labelEntry(name);
    entry.jumps.push({ name, barrier });
    return entry.label;
  }

  /** For a use that is no jump, once all labels are defined. */
  referTo(name: Token): Label {
    return this.jumpFrom(this.labelEntry(name).definition?.barrier, name);
  }

  checkJumps(): void {
    for (const { definition, jumps } of this.labels.values())
      for (const { name, barrier } of jumps) {
        if (!definition) {
          const defined = [...this.labels].filter(([, entry]) => entry.definition).map(([text]) => text);
          reject(name, `there is no label ${quote(name.text)} in this function`, {
            help: suggestSpelling(name.text, defined),
          });
        }
        checkJump(barrier, definition.barrier, name);
      }
  }

  private labelEntry({ text }: Token): LabelEntry {
    let entry = this.labels.get(text);
    if (!entry) this.labels.set(text, (entry = { label: { name: text }, jumps: [] }));
    return entry;
  }
}

export function checkJump(from: Barrier | undefined, to: Barrier | undefined, span: Span): void {
  if (!to) return;
  for (let barrier = from; barrier; barrier = barrier.outer) if (barrier === to) return;
  reject(span, `this jumps into ${to.description}`, {
    help: 'put braces around that part, to end it before the label',
  });
}
