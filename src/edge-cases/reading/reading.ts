// The program's text, read once for all that the plans ask of it.
import type { Parser } from '../../lang/parse/parser';
import type { Expression, FunctionSymbol, Variable } from '../../lang/tree';
import type { Type } from '../../lang/types';
import { mentions } from '../../lang/walk';
import { Functions, type OwnFunction } from './functions';
import { type Code, targetsOf } from './syntax';
import { Usages } from './usages';
import { type Uses, usesOf } from './uses';

const PUBLIC_NAME =
  /push|pop|insert|add|append|prepend|queue|remove|delete|put|take|create|new|init|clear|free|destroy/i;
const HELPER_NAME = /^_|fix|rec|help|util|aux|inner|internal|impl|min|max|node$/i;

export class Reading {
  readonly functions: Functions;
  readonly usages: Usages;
  /** The functions that may be called directly. The others are reached through them. */
  readonly entries: OwnFunction[];
  private readonly uses = new Map<Variable, Uses>();

  constructor(
    definitions: Iterable<FunctionSymbol>,
    private readonly units: Parser[],
  ) {
    this.functions = new Functions(definitions);
    this.usages = new Usages(this.functions);
    const { drivers } = this.usages;
    // With no `main` to show what a file offers, its names do.
    const isOffered = ({ name, symbol }: OwnFunction): boolean =>
      drivers.length === 0 &&
      PUBLIC_NAME.test(name) &&
      !HELPER_NAME.test(name) &&
      units[0].session.linkage.functions.get(name) === symbol;
    this.entries = this.functions.all.filter(
      (each) =>
        !drivers.includes(each) && (each.callers.size === 0 || this.usages.of(each).length > 0 || isOffered(each)),
    );
  }

  usesOf(variable: Variable, owner: OwnFunction): Uses {
    if (!this.uses.has(variable)) this.uses.set(variable, usesOf(variable, owner, this.functions));
    return this.uses.get(variable)!;
  }

  /** A global that each function sets before it reads it, as it would a local. */
  isScratch(global: Variable): boolean {
    if (global.type.kind === 'array' || global.type.kind === 'record') return false;
    const users = this.functions.all.filter(({ nodes }) =>
      nodes.some((node) => node.kind === 'variable' && node.variable === global),
    );
    return users.every(({ nodes }) => {
      const [first] = nodes
        .filter((node) => node.kind === 'variable' && node.variable === global)
        .sort((a, b) => a.span.start - b.span.start);
      const sets = (node: Code): boolean =>
        node.kind !== 'update' &&
        targetsOf(node).includes(first as Expression) &&
        !(node.kind === 'assign' && mentions(node.value, global));
      return nodes.some(sets);
    });
  }

  /** A name that the files do not use at their top level. */
  freshName(wanted: string): string {
    const isTaken = (name: string): boolean =>
      this.units.some((unit) => unit.fileScope.find(name) !== undefined || unit.preprocessor.macros.has(name));
    let name = wanted || 'it';
    while (isTaken(name)) name += '_';
    return name;
  }

  /** A variable of `main` under a name that can stand at the top level. */
  slotFor(variable: Variable): { name: string; type: Type; variable: Variable } {
    return { name: this.nameOf(variable), type: variable.type, variable };
  }

  nameOf({ name, storage, owner }: Variable): string {
    return storage === 'local' || owner ? this.freshName(name) : name;
  }
}
