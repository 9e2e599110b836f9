// What each name means at one point of a file.
import type { Span } from '../source';
import type { Expression, FunctionSymbol, Variable } from '../tree';
import type { FunctionType, IntegerType, RecordType, Type } from '../types';

export type NameLinkage = 'internal' | 'external';

/** `type` is what the declarations in scope say, which may be less than the definition does. */
export type Binding = { span: Span } & (
  | { kind: 'variable'; variable: Variable; type: Type; linkage?: NameLinkage }
  | { kind: 'function'; symbol: FunctionSymbol; type: FunctionType; linkage?: NameLinkage; origin?: FunctionOrigin }
  | { kind: 'typedef'; type: Type }
  | { kind: 'constant'; value: Expression }
);

export type BindingOf<Kind extends Binding['kind']> = Extract<Binding, { kind: Kind }>;

/**
 * `call`: declared by being called. `guess`: the same, but with a type borrowed from the library, which any true
 * declaration may replace. `oldStyle`: defined without a prototype.
 */
export type FunctionOrigin = 'call' | 'guess' | 'oldStyle';

export interface Tag {
  type: RecordType | IntegerType;
  span: Span;
  /** From its opening brace on. */
  isDefined: boolean;
}

export class Scope {
  readonly names = new Map<string, Binding>();
  /** Most scopes have none. */
  tags?: Map<string, Tag>;

  constructor(readonly parent?: Scope) {}

  find(name: string): Binding | undefined {
    return this.names.get(name) ?? this.parent?.find(name);
  }

  findTag(name: string): Tag | undefined {
    return this.tags?.get(name) ?? this.parent?.findTag(name);
  }

  visibleTags(): [string, Tag][] {
    return [...(this.tags ?? []), ...(this.parent?.visibleTags() ?? [])];
  }

  /** Innermost first. */
  visibleNames(): [string, Binding][] {
    return [...this.names, ...(this.parent?.visibleNames() ?? [])];
  }
}
