// Runs the directives of one translation unit, and hands the parser its tokens.
import { LIMITS, exceed, quote, reject, unsupported } from '../errors/rejection';
import { suggestSpelling } from '../errors/spelling';
import { type SourceFile, type Span, placeOf } from '../source';
import { evaluateCondition } from './condition';
import { Expander, TokenStream, exceedTokens } from './expander';
import type { HeaderTrimmer } from './header-trimmer';
import type { Warn } from './literals';
import { type Macro, isSameMacro, macroName, parseMacro } from './macro';
import { Pragmas } from './pragmas';
import { type LineOverride, PREDEFINED, computedMacros } from './predefined';
import { CORE_HEADER, type IncludeName, type Sources, startOf } from './sources';
import { rejectStray } from './strays';
import { STARTS_LINE, type Token, closingIndex, spanning, spell, tokenAt } from './token';

const DIRECTIVES = 'include define undef if ifdef ifndef elif else endif pragma error warning line'.split(' ');
const FEATURE_TESTS = new Set(['__has_include', '__has_attribute', '__has_c_attribute', '__has_builtin']);

interface Conditional {
  directive: Token;
  isTaken: boolean;
  hasElse: boolean;
  /** The macro of an `#ifndef` that opens its file. */
  guard?: string;
}

interface OpenFile {
  file: SourceFile;
  tokens: Token[];
  next: number;
  conditionals: Conditional[];
}

export class Preprocessor {
  readonly macros = new Map<string, Macro>();
  readonly pragmas = new Pragmas(this.macros);
  includesCore = false;
  /** Only for the user's own C files. */
  trimmer?: HeaderTrimmer;
  private readonly expander: Expander;
  private readonly openFiles: OpenFile[] = [];
  private readonly guards = new Map<SourceFile, string>();
  private readonly lineOverrides = new Map<SourceFile, LineOverride>();
  private output: Token[] = [];

  /** With `inherited`, it starts from those macros in place of the predefined ones. */
  constructor(
    private readonly sources: Sources,
    private readonly warn: Warn,
    inherited?: Iterable<Macro>,
  ) {
    this.expander = new Expander(this.macros, sources.spent);
    for (const macro of inherited ?? computedMacros(this.lineOverrides)) this.macros.set(macro.name, { ...macro });
    if (!inherited) this.run(PREDEFINED);
  }

  /** Each is `NAME` or `NAME=VALUE`. The last one of a name counts. */
  predefine(defines: string[]): void {
    const byName = new Map(defines.map((define) => [define.split(/[=(]/)[0], define.replace(/[\r\n]/g, ' ')]));
    const lines = [...byName.values()].map(
      (line) => `#define ${line.includes('=') ? line.replace('=', ' ') : `${line} 1`}`,
    );
    if (lines.length > 0) this.run({ path: '<command line>', text: lines.join('\n'), isLibrary: false });
  }

  /** The file's tokens, and an `end`. Macros stay defined for the next run. */
  run(file: SourceFile): Token[] {
    const output: Token[] = (this.output = []);
    const { spent } = this.sources;
    this.pragmas.restart();
    this.enter(file, startOf(file));
    const stream = new TokenStream(() => this.readSource());
    for (let token = this.expander.next(stream); token; token = this.expander.next(stream)) {
      if (token.kind === 'stray') rejectStray(token);
      if (++spent.tokens > LIMITS.tokens) exceedTokens(token);
      if (token.text === '_Pragma') this.pragmas.runOperator(token, () => this.expander.next(stream), output.length);
      else output.push(token);
    }
    this.trimmer?.confirm(output);
    const end = file.text.trimEnd().length;
    output.push(tokenAt({ file, start: end, end }, 'end', ''));
    return output;
  }

  private enter(file: SourceFile, from: Span): void {
    if (this.pragmas.onceOnly.has(file) || this.macros.has(this.guards.get(file) ?? '')) return;
    if (!file.isLibrary && this.openFiles.length > LIMITS.includeDepth) {
      const isCycle = this.openFiles.some((open) => open.file === file);
      exceed(
        from,
        `includes are nested more than ${LIMITS.includeDepth} deep, which is the limit`,
        isCycle ? `${file.path} includes itself: start it with #pragma once, or remove the #include` : undefined,
      );
    }
    const isCore = file === this.sources.header(CORE_HEADER);
    this.includesCore ||= isCore;
    const tokens = (file.isLibrary && !isCore && this.trimmer?.read(file)) || this.sources.read(file, from);
    this.openFiles.push({ file, tokens, next: 0, conditionals: [] });
  }

  /** The next token that is neither in a directive nor skipped. */
  private readSource(): Token | undefined {
    while (this.openFiles.length > 0) {
      const open = this.openFiles[this.openFiles.length - 1];
      if (open.next === open.tokens.length) {
        const last = open.tokens.at(-1);
        if (last?.text === '/*') rejectStray(last);
        const unclosed = open.conditionals.pop()?.directive;
        if (unclosed) reject(unclosed, `this #${unclosed.text} has no #endif`);
        this.openFiles.pop();
        continue;
      }
      const token = open.tokens[open.next++];
      if (!startsDirective(token)) return token;
      const start = open.next;
      while (open.next < open.tokens.length && !(open.tokens[open.next].flags & STARTS_LINE)) open.next++;
      if (open.next > start) this.directive(open, open.tokens[start], open.tokens.slice(start + 1, open.next));
    }
    return undefined;
  }

  private directive(open: OpenFile, name: Token, line: Token[]): void {
    switch (name.text) {
      case 'define':
        return this.define(parseMacro(name, line));
      case 'undef':
        return void this.macros.delete(macroName(name, line).text);
      case 'include':
      case 'import':
        return this.include(open, name, line);
      case 'if':
      case 'ifdef':
      case 'ifndef': {
        const isTaken = this.holds(name, line);
        const guard = name.text === 'ifndef' && name === open.tokens[1] ? line[0].text : undefined;
        open.conditionals.push({ directive: name, isTaken, hasElse: false, guard });
        return isTaken ? undefined : skipGroup(open);
      }
      case 'elif':
      case 'elifdef':
      case 'elifndef':
      case 'else':
        return this.alternative(open, name, line);
      case 'endif': {
        const { guard } = open.conditionals.pop() ?? reject(name, 'this #endif has no #if');
        if (guard && open.next === open.tokens.length) this.guards.set(open.file, guard);
        return;
      }
      case 'error':
        return reject(name, `#error ${spell(line)}`);
      case 'warning':
        return this.warn(name, `#warning ${spell(line)}`);
      case 'pragma':
        return this.pragmas.run(name, line, this.output.length);
      case 'line':
        return this.renumber(name, line.length > 0 ? this.expander.expandAll(line) : line);
      case 'ident':
        return;
      case 'embed':
      case 'include_next':
        return unsupported(name, `#${name.text}`);
    }
    if (name.kind === 'number') return this.renumber(name, [name, ...line]);
    if (name.kind === 'stray') rejectStray(name);
    reject(name, `${quote(`#${name.text}`)} is not a preprocessor directive`, {
      help: suggestSpelling(name.text, DIRECTIVES) ?? 'a comment starts with //',
    });
  }

  private define(macro: Macro): void {
    const earlier = this.macros.get(macro.name);
    if (earlier && !isSameMacro(earlier, macro))
      this.warn(macro.span!, `the macro ${quote(macro.name)} is defined again, differently`);
    this.macros.set(macro.name, macro);
  }

  private include(open: OpenFile, directive: Token, line: Token[]): void {
    const name = includeName(directive, line[0]?.kind === 'name' ? this.expander.expandAll(line) : line);
    this.enter(this.sources.include(name, open.file), name.span);
  }

  private alternative(open: OpenFile, name: Token, line: Token[]): void {
    const conditional = open.conditionals.at(-1) ?? reject(name, `this #${name.text} has no #if`);
    if (conditional.hasElse) reject(name, `#${name.text} cannot follow #else`);
    conditional.hasElse = name.text === 'else';
    conditional.guard = undefined;
    if (conditional.isTaken || !(conditional.hasElse || this.holds(name, line))) skipGroup(open);
    else conditional.isTaken = true;
  }

  private holds(directive: Token, line: Token[]): boolean {
    if (directive.text.endsWith('def'))
      return this.isDefined(macroName(directive, line)) !== directive.text.endsWith('ndef');
    const stream = new TokenStream().push(line);
    const tokens: Token[] = [];
    for (let token = this.expander.next(stream); token; token = this.expander.next(stream)) {
      if (token.kind === 'stray') rejectStray(token);
      const isTest = token.text === 'defined' || FEATURE_TESTS.has(token.text);
      tokens.push(isTest ? tokenAt(token, 'number', this.test(token, readOperand(token, stream)) ? '1' : '0') : token);
      if (tokens.length > LIMITS.tokens) exceedTokens(token);
    }
    return evaluateCondition(directive, tokens, this.warn);
  }

  private isDefined(name: Token): boolean {
    return this.macros.has(name.text) || FEATURE_TESTS.has(name.text);
  }

  private test(operator: Token, operand: Token[]): boolean {
    if (operator.text === '__has_include') {
      const file = this.sources.find(includeName(operator, operand), operator.file);
      return file !== undefined && !('refused' in file);
    }
    if (operator.text !== 'defined') return false;
    if (operand.length !== 1 || operand[0].kind !== 'name') reject(operator, "expected one name after 'defined'");
    return this.isDefined(operand[0]);
  }

  /** Changes `__LINE__` and `__FILE__` only: messages and steps keep the places that the user sees. */
  private renumber(directive: Token, [number, path]: Token[]): void {
    if (!/^\d{1,10}$/.test(number?.text ?? '')) reject(directive, 'expected a line number after #line');
    const { file } = directive;
    this.lineOverrides.set(file, {
      shift: Number(number.text) - placeOf(directive).line - 1,
      path: path?.kind === 'string' ? path.text.slice(1, -1) : (this.lineOverrides.get(file)?.path ?? file.path),
    });
  }
}

function startsDirective(token: Token): boolean {
  return (token.flags & STARTS_LINE) !== 0 && token.text === '#';
}

/** Moves to the directive that ends the current group. */
function skipGroup(open: OpenFile): void {
  const { tokens } = open;
  for (let depth = 0; open.next < tokens.length; open.next++) {
    const name = tokens[open.next + 1];
    if (!startsDirective(tokens[open.next]) || !name || name.flags & STARTS_LINE) continue;
    if (/^if(n?def)?$/.test(name.text)) depth++;
    else if (name.text === 'endif' ? depth-- === 0 : depth === 0 && /^el(se|if(n?def)?)$/.test(name.text)) return;
  }
}

/** One token, or those in parentheses, unexpanded. */
function readOperand(operator: Token, stream: TokenStream): Token[] {
  const tokens: Token[] = [];
  do tokens.push(stream.read() ?? reject(operator, `${quote(operator.text)} is not complete`));
  while (tokens[0].text === '(' && tokens.at(-1)!.text !== ')');
  return tokens[0].text === '(' ? tokens.slice(1, closingIndex(tokens, 0)) : tokens;
}

function includeName(directive: Token, line: Token[]): IncludeName {
  const [first] = line;
  if (first?.kind === 'string') return { path: first.text.slice(1, -1), isQuoted: true, span: first };
  if (first?.kind === 'stray') rejectStray(first);
  if (first?.text !== '<') reject(first ?? directive, 'expected <header.h> or "header.h" after #include');
  const close = line.findIndex((token) => token.text === '>');
  if (close < 0) reject(spanning(first, line.at(-1)!), "the name of this header has no closing '>'");
  return { path: spell(line.slice(1, close)), isQuoted: false, span: spanning(first, line[close]) };
}
