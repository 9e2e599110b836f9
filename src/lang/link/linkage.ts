// What the parser notes down for the linker.
import type { Span } from '../source';
import type { ExpressionOf, FunctionSymbol, Variable } from '../tree';
import type { FunctionType, RecordDefinition } from '../types';

export type Entity = FunctionSymbol | Variable;

export class Linkage {
  /** By external name. */
  readonly functions = new Map<string, FunctionSymbol>();
  readonly variables = new Map<string, Variable>();
  /** Every function with a body, static ones too. */
  readonly definitions = new Set<FunctionSymbol>();
  /** Those that several files may define. */
  readonly inlineDefinitions = new Set<FunctionSymbol>();
  /** Those that another file's definition replaces. */
  readonly weakDefinitions = new Set<Entity>();
  /** The uses of functions that were declared `weak`, which are null if no file defines them. */
  readonly weakUses: ExpressionOf<'function'>[] = [];
  /** For each function that a header which we lack may declare, what to say of that header. */
  readonly foreignNames = new Map<string, string>();
  /** With their priorities. */
  readonly constructors = new Map<FunctionSymbol, number>();
  readonly destructors = new Map<FunctionSymbol, number>();
  /** Those of the library's functions that some included header has declared. */
  readonly libraryTypes = new Map<string, FunctionType>();
  /** The header that declared each of them. */
  readonly libraryHeaders = new Map<string, string>();
  /** The functions that the program's own text declares. */
  readonly ownPrototypes = new Set<string>();
  /** The headers that were read only to fill `libraryTypes`. */
  readonly readHeaders = new Set<string>();
  /** For each function, and for the initializers of globals, what it refers to and where it first does. */
  readonly uses = new Map<FunctionSymbol | undefined, Map<Entity, Span>>();
  /** Calls made where the function's definition could not be seen. */
  readonly openCalls: ExpressionOf<'call'>[] = [];
  /** The structs and unions of each file's own scope. */
  readonly records: RecordDefinition[] = [];

  noteUse(user: FunctionSymbol | undefined, used: Entity, span: Span): void {
    let uses = this.uses.get(user);
    if (!uses) this.uses.set(user, (uses = new Map<Entity, Span>()));
    if (!uses.has(used)) uses.set(used, span);
  }
}
