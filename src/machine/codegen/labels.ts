// Finds a function's labels before it is compiled, because a jump may enter scopes and skip declarations.
import type { Block, Label, Statement } from '../../lang/tree';
import { Target } from './assembler';

export interface LabelSite {
  /** The blocks around the label, outermost first. */
  readonly blocks: Block[];
  /** For a `case`: how many blocks are around its `switch`. */
  readonly switchDepth?: number;
  /** By how many of those blocks are already open at the jump. */
  readonly entrances: Map<number, Target>;
}

export class Labels {
  hasNamedLabel = false;
  private readonly sites = new Map<Label, LabelSite>();
  private readonly switchDepths = new Map<Label, number>();
  private readonly jumpedInto = new Set<Block>();

  /** `blocks` are those around `statement`. */
  collect(statement: Statement | undefined, blocks: Block[]): void {
    for (let next = statement; next;) next = this.visit(next, blocks);
  }

  siteOf(label: Label): LabelSite {
    const site = this.sites.get(label);
    if (!site) throw new Error(`the label ${label.name} is in no block`);
    return site;
  }

  entrance(label: Label, openBlocks: number): Target {
    const { entrances } = this.siteOf(label);
    const target = entrances.get(openBlocks) ?? new Target();
    entrances.set(openBlocks, target);
    return target;
  }

  /** Whether a jump can skip one of the block's declarations. */
  isJumpedInto(block: Block): boolean {
    return this.jumpedInto.has(block);
  }

  /** Returns the last part to visit, so that a long chain of `else if` needs no recursion. */
  private visit(statement: Statement, blocks: Block[]): Statement | undefined {
    switch (statement.kind) {
      case 'block': {
        const inner = [...blocks, statement];
        for (const child of statement.body) this.collect(child, inner);
        return undefined;
      }
      case 'if':
        this.collect(statement.then, blocks);
        return statement.otherwise;
      case 'switch':
        for (const { label } of statement.cases) this.switchDepths.set(label, blocks.length);
        if (statement.otherwise) this.switchDepths.set(statement.otherwise, blocks.length);
        return statement.body;
      case 'loop':
      case 'do':
        return statement.body;
      case 'label': {
        const switchDepth = this.switchDepths.get(statement.label);
        this.hasNamedLabel ||= switchDepth === undefined;
        this.sites.set(statement.label, { blocks, switchDepth, entrances: new Map() });
        for (const block of blocks.slice(switchDepth)) this.jumpedInto.add(block);
        return undefined;
      }
      default:
        return undefined;
    }
  }
}
