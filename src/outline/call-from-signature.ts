// Proposes a call of a function from its signature alone, for the user to edit.
import type { CompileRequest, Environment } from '../lang/environment';
import { unifyRecords } from '../lang/link/records';
import { readFiles } from '../lang/program-files';
import { placeOf } from '../lang/source';
import type { FunctionDefinition, Variable } from '../lang/tree';
import {
  type Field,
  type IntegerType,
  type RecordType,
  type Type,
  definitionOf,
  pointerTo,
  typeName,
} from '../lang/types';

const NUMBERS = [3, 2, 5, 1];
const WORDS = ['"hello"', '"world"'];
const ARRAY = [5, 2, 4, 1, 3];
const LISTS = [
  [1, 2, 3, 4],
  [5, 6, 7],
];
const TREES = [
  [4, 2, 6, 1, 3, 5],
  [8, 7, 9],
];

const LENGTH_NAME = /^(n|m|len|length|size|count|num)$|(size|len|length|count)$/i;
const LOW_NAME = /^(l|lo|low|left|start|first|begin|from)$/i;
const HIGH_NAME = /^(r|h|hi|high|right|end|last|to)$/i;
const ARRAY_NAME = /^(a|v|xs|arr\w*|nums|numbers|data|values|items|list|heap|buf\w*)$/i;

export function proposeCall(
  request: CompileRequest,
  environment: Environment,
  functionName: string,
): { call: string } | { problem: string } {
  const { result, diagnostics } = readFiles(request, environment, true, (session, { units }) => {
    unifyRecords(session.linkage.records);
    const unit = units.find((each) => each.definedFunctions.has(functionName));
    const definition = unit?.definedFunctions.get(functionName)?.definition;
    if (!unit || !definition) return { problem: `there is no function named '${functionName}'` };
    const builder = (name: string): string => (unit.fileScope.find(name) ? `ps_${name}` : name);
    const args = new Proposer(definition, builder, environment).propose();
    return { call: `${functionName}(${args.join(', ')})` };
  });
  if (result) return result;
  const { message, span } = diagnostics.find(({ kind }) => kind !== 'warning')!;
  const { file, line } = placeOf(span);
  return { problem: `${file}:${line}: ${message}` };
}

class Proposer {
  /** How many of each kind of value have been used, so that two parameters get different ones. */
  private readonly used = new Map<unknown[], number>();
  private readonly hasArray: boolean;
  private readonly parameters: Variable[];
  /** The last name in each argument of `free`: those values must come from the heap. */
  private readonly freed: Set<string>;

  constructor(
    { parameters, body }: FunctionDefinition,
    private readonly builder: (name: string) => string,
    private readonly environment: Environment,
  ) {
    this.parameters = parameters;
    this.hasArray = parameters.some((parameter) => this.isArray(parameter));
    const { file, start, end } = body.span;
    const frees = file.text.slice(start, end).matchAll(/\bfree ?\((?:[^;]{0,80}?\W)?(\w+) ?\) ?;/g);
    this.freed = new Set([...frees].map((match) => match[1]));
  }

  propose(): string[] {
    return this.parameters.map((parameter) => this.argument(parameter));
  }

  private next<T>(choices: T[]): T {
    const count = this.used.get(choices) ?? 0;
    this.used.set(choices, count + 1);
    return choices[count % choices.length];
  }

  private isArray({ name, type, span }: Variable): boolean {
    if (type.kind !== 'pointer' || LENGTH_NAME.test(name)) return false;
    if (type.target.kind !== 'float' && (type.target.kind !== 'integer' || type.target.name === 'char')) return false;
    if (/^\s*\[/.test(span.file.text.slice(span.end, span.end + 8))) return true;
    const hasBound = this.parameters.some(
      (other) => other.type.kind === 'integer' && (LENGTH_NAME.test(other.name) || HIGH_NAME.test(other.name)),
    );
    return hasBound || (name.length > 1 && ARRAY_NAME.test(name));
  }

  private argument(parameter: Variable): string {
    const { name, type } = parameter;
    if (this.isArray(parameter)) return `{${ARRAY.join(', ')}}`;
    if (type.kind === 'integer' && this.hasArray) {
      if (LENGTH_NAME.test(name)) return String(ARRAY.length);
      if (LOW_NAME.test(name)) return '0';
      if (HIGH_NAME.test(name)) return String(ARRAY.length - 1);
    }
    const value = this.value(type);
    if (!this.freed.has(name) || type.kind !== 'pointer') return value;
    if (value.startsWith('"')) return `strdup(${value})`;
    return value.startsWith('&') ? `calloc(1, sizeof(${typeName(type.target)}))` : value;
  }

  private value(type: Type): string {
    if (type.kind === 'integer') return this.integer(type);
    if (type.kind === 'float') return `${this.next(NUMBERS)}.5`;
    if (type.kind !== 'pointer') return '{0}';
    const { target } = type;
    if (target.kind === 'integer' && target.name === 'char') return this.next(WORDS);
    if (target.kind === 'record') return this.structure(target)?.call ?? this.holder(target);
    if (target.kind === 'array' && target.length !== undefined) return '{{1, 2}, {3, 4}}';
    if (target.kind === 'void' || target.kind === 'function' || target.kind === 'array') return 'NULL';
    return `&${this.value(target)}`;
  }

  private integer({ name, enumeration }: IntegerType): string {
    if (name === 'char') return "'l'";
    return enumeration?.members[0]?.name ?? (name === '_Bool' ? '1' : String(this.next(NUMBERS)));
  }

  /** A builder for a struct that links to its own kind. */
  private structure(type: RecordType): { call: string; count: number } | undefined {
    const record = definitionOf(type);
    const isLink = ({ type: field }: Field): boolean =>
      field.kind === 'pointer' && field.target.kind === 'record' && definitionOf(field.target) === record;
    const links = record.fields?.filter(isLink) ?? [];
    if (links.length === 0) return undefined;
    const isDoublyLinked = links.some(({ name }) => /prev|pred|back|next/i.test(name));
    const kind = links.length === 1 ? 'list' : isDoublyLinked ? 'dlist' : 'bst';
    if (this.environment.core.adapt(kind, pointerTo(type)) !== true) return undefined;
    const payload = record.fields!.find((field) => !isLink(field))!;
    const numbers = this.next(kind === 'bst' ? TREES : LISTS);
    const values = numbers.map((number) => this.element(payload, number));
    return { call: `${this.builder(kind)}(${values.join(', ')})`, count: values.length };
  }

  private element({ name, type }: Field, number: number): string {
    const inner = type.kind === 'array' ? type.element : type.kind === 'pointer' ? type.target : undefined;
    const letter = String.fromCharCode(96 + number);
    if (type.kind === 'integer' && type.name === 'char') return `'${letter}'`;
    if (!inner) return String(number);
    if (inner.kind === 'integer' && inner.size === 1)
      return type.kind === 'pointer' && this.freed.has(name) ? `strdup("${letter}")` : `"${letter}"`;
    if (type.kind === 'array') return String(number);
    const stored = inner.kind === 'void' ? 'int' : typeName(inner);
    if (inner.kind === 'function' || (inner.kind === 'record' && !definitionOf(inner).fields)) return 'NULL';
    return this.freed.has(name)
      ? `calloc(1, sizeof(${stored}))`
      : `&(${stored}){${inner.kind === 'record' || inner.kind === 'pointer' ? 0 : number}}`;
  }

  /** A struct that is no node. It is filled if it has one pointer, to a list or a tree, and is zeroed otherwise. */
  private holder(type: RecordType): string {
    const { fields } = definitionOf(type);
    if (!fields) return 'NULL';
    const [head, ...others] = fields.filter((field) => field.type.kind === 'pointer');
    const target = head?.type.kind === 'pointer' && others.length === 0 ? head.type.target : undefined;
    const nodes = target?.kind === 'record' ? this.structure(target) : undefined;
    if (!nodes) return '&{0}';
    const counter = fields.find((field) => field.type.kind === 'integer' && LENGTH_NAME.test(field.name));
    return `&{.${head.name} = ${nodes.call}${counter ? `, .${counter.name} = ${nodes.count}` : ''}}`;
  }
}
