// The state of one translation unit's parse. The functions of this folder read C's grammar with it, and call those of
// ../check as they go, because C cannot be parsed without knowing what each name means.
import type { MissingHeaders } from '../errors/missing-headers';
import type { Entity } from '../link/linkage';
import type { Preprocessor } from '../preprocess/preprocessor';
import { type Token, tokenAt } from '../preprocess/token';
import type { Session } from '../session';
import type { SourceFile, Span } from '../source';
import type { Expression, FunctionSymbol, StatementOf, Variable } from '../tree';
import type { Type } from '../types';
import { Cursor } from './cursor';
import { findDefinitions } from './definitions';
import type { FunctionContext } from './function-context';
import { C23_WORDS, GNU_SPELLINGS } from './keywords';
import { type BindingOf, Scope } from './scope';

export type Declared = StatementOf<'declare'>['declarations'][number];

export class Parser extends Cursor {
  readonly fileScope = new Scope();
  scope = this.fileScope;
  /** The function being read. */
  function?: FunctionContext;
  /** The locals of the innermost block. */
  blockVariables?: Variable[];
  /** The hidden sizes of variable-length arrays that no statement sets yet. */
  readonly pendingSizes: Declared[] = [];
  /** The latest declaration of each name with linkage, in whatever scope it stood. */
  readonly linked = new Map<string, BindingOf<'variable' | 'function'>>();
  /** The globals that this file defines, each with the name in its latest definition. */
  readonly globals = new Map<Variable, Token>();
  readonly definedFunctions = new Map<string, FunctionSymbol>();
  readonly nestedFunctions = new Map<FunctionSymbol, FunctionContext>();
  /** The names that this file declares `weak`. */
  readonly weakNames = new Set<string>();
  /** The value of each const global that starts with a constant. clang lets it size a global array. */
  readonly constGlobals = new Map<Variable, Expression>();
  foldsConstVariables = false;
  /** The value of each const local that starts with a constant. gcc lets a static's initializer read it. */
  readonly constLocals = new Map<Variable, Expression>();
  /** Equal string literals are one object. */
  readonly literals = new Map<string, Variable>();
  /** Above 0 inside `sizeof` and its kin. */
  unevaluated = 0;
  isInStaticInitializer = false;
  /** A sketch or a call: it needs no includes. */
  isInformal = false;
  /** Whether an error is noted and read past. Whoever sets it must look at the session's errors. */
  recovers = false;
  /** The names that a declaration with an error was to declare. What goes wrong with them is no news. */
  readonly spoiled = new Set<string>();
  /** For a C file of the library, the function that it is read for. */
  libraryTarget?: FunctionSymbol;
  /** How many more `{` than `}` the text has, once someone has asked. */
  braceBalance?: number;
  private ownFunctionNames?: Set<string>;
  private ownTags?: Set<string>;

  constructor(
    readonly session: Session,
    readonly preprocessor: Preprocessor,
    readonly file: SourceFile,
  ) {
    super();
  }

  /** Where standard headers are supplied. A sketch and a call have their own. */
  get missingHeaders(): MissingHeaders | undefined {
    return this.isInformal || this.file.isLibrary ? undefined : this.session.missingHeaders;
  }

  /** Goes on with the tokens of another text, in the same scope and with the same macros. */
  open(file: SourceFile): void {
    const tokens = this.preprocessor.run(file);
    tokens.forEach((token, index) => {
      const plain = token.text[0] === '_' ? GNU_SPELLINGS.get(token.text) : undefined;
      if (plain) tokens[index] = tokenAt(token, 'name', plain, token.flags, token.within);
    });
    this.load(tokens);
    this.ownFunctionNames = this.ownTags = this.braceBalance = undefined;
  }

  /** The keyword that a token stands for here, else its text. */
  word(token = this.token): string {
    const keyword = C23_WORDS.get(token.text);
    return keyword && !this.scope.find(token.text) ? keyword : token.text;
  }

  /** Whether the user's text defines this function, above or below. */
  definesFunction(name: string): boolean {
    if (!this.ownFunctionNames) {
      const own = this.tokens.filter((token) => !token.file.isLibrary);
      this.ownFunctionNames = new Set(findDefinitions(own).map((definition) => own[definition.name].text));
    }
    return this.ownFunctionNames.has(name);
  }

  /** Whether the text defines this struct, above or below. */
  definesTag(name: string): boolean {
    const { tokens } = this;
    this.ownTags ??= new Set(
      tokens
        .filter((_, at) => tokens[at - 1]?.text === 'struct' && tokens[at + 1]?.text === '{')
        .map(({ text }) => text),
    );
    return this.ownTags.has(name);
  }

  /** The type that a name stands for: a typedef, or else a struct of the core. */
  namedType(name: string): Type | undefined {
    const binding = this.scope.find(name);
    if (binding) return binding.kind === 'typedef' ? binding.type : undefined;
    const core = this.coreType(name);
    return core && (this.scope.findTag(name)?.type ?? core);
  }

  coreType(name: string): Type | undefined {
    const binding = this.preprocessor.includesCore ? this.fileScope.names.get(`ps_${name}`) : undefined;
    return binding?.kind === 'typedef' ? binding.type : undefined;
  }

  /** Returns what puts back the state that an error leaves half changed. */
  checkpoint(): () => void {
    const { scope, blockVariables, function: context, isInStaticInitializer, unevaluated } = this;
    const { loopDepth, switch: enclosingSwitch, barrier } = context ?? {};
    const [depths, sizes] = [{ ...this.depths }, this.pendingSizes.length];
    return () => {
      Object.assign(this, { scope, blockVariables, function: context, isInStaticInitializer, unevaluated, depths });
      if (context) Object.assign(context, { loopDepth, switch: enclosingSwitch, barrier });
      this.pendingSizes.length = sizes;
    };
  }

  noteUse(entity: Entity, span: Span): void {
    if (this.unevaluated === 0) this.session.linkage.noteUse(this.function?.symbol, entity, span);
  }

  warn(span: Span, message: string, help?: string): void {
    this.session.warn(span, message, help);
  }

  withoutEvaluating<T>(parse: () => T): T {
    this.unevaluated++;
    const result = parse();
    this.unevaluated--;
    return result;
  }
}
