// The statements that start a structure: those of `main` that lead up to its first operation.
import type { Statement, Variable } from '../../lang/tree';
import { isNumber } from '../../lang/type-questions';
import { type Type, arrayOf, typeName } from '../../lang/types';
import { nodesIn, variableOf } from '../../lang/walk';
import { type OwnFunction, isGlobal, isLibraryCall } from '../reading/functions';
import type { Reading } from '../reading/reading';
import { isNode, recordOf } from '../reading/structure-types';
import {
  type Call,
  type Code,
  callsIn,
  codeOf,
  numberOf,
  passedVariable,
  rootOf,
  targetsOf,
  variablesIn,
} from '../reading/syntax';
import { Unfit } from './plan';
import type { Subject } from './subjects';

const LONGEST_STATEMENT = 400;
/** Where a size goes, in the text of a set-up. */
export const SIZE = '\0';

export interface SetUp {
  statements: string[];
  calls: OwnFunction[];
  declared: Set<Variable>;
  /** The values for `SIZE`. */
  sizes: number[];
  /** Whether it does more than declare the holder, or set it to NULL. */
  builds: boolean;
  /** What `main` changes itself, later on. */
  editedLater: Set<Variable>;
}

export function setUpOf(subject: Subject, state: Set<Variable>, starters: OwnFunction[], reading: Reading): SetUp {
  const { functions, usages } = reading;
  const holder = subject.holder?.variable;
  const declares = (statement: Code): boolean =>
    statement.kind === 'declare' && statement.declarations.some(({ variable }) => variable === holder);
  const driver =
    usages.drivers.find(({ nodes }) => nodes.some(declares)) ??
    usages.drivers.find((each) => subject.members.some((member) => each.callees.has(member)));
  const blocks = [driver?.symbol.definition!.body, ...(driver?.nodes ?? [])].filter((node) => node?.kind === 'block');
  const body = (blocks.find((block) => block.body.some(declares)) ?? blocks[0])?.body ?? [];
  // A menu that `main` hands over to finds the globals as `main` has left them.
  const before =
    driver && driver !== usages.drivers[0] && (!holder || isGlobal(holder))
      ? usages.drivers[0].symbol.definition!.body.body
      : [];

  const touchesState = (call: Call): boolean =>
    call.arguments.flatMap(variablesIn).some((each) => state.has(each) && !isNumber(each.type)) ||
    [...(functions.calledBy(call)?.globals ?? [])].some((each) => state.has(each));
  const operates = (statement: Statement): boolean =>
    callsIn(statement).some((call) => {
      const callee = functions.calledBy(call);
      if (!callee) return false;
      const isRepeated = statement.kind !== 'expression' && statement.kind !== 'declare' && statement.kind !== 'if';
      return starters.includes(callee)
        ? isRepeated && isMenu(statement)
        : touchesState(call) && (subject.members.includes(callee) || usages.drivers.includes(callee));
    });
  const prefixOf = (statements: Statement[]): Statement[] => {
    const end = statements.findIndex((each) => operates(each) || each.kind === 'label' || isMenu(each));
    return end < 0 ? statements : statements.slice(0, end);
  };
  const prefix = [...prefixOf(before), ...prefixOf(body)];

  const changedBy = (root: Code): Variable[] =>
    [...nodesIn(root)].flatMap((node) => {
      const callee = functions.calledBy(node);
      const passed =
        node.kind === 'call' && callee?.changes ? node.arguments.filter(({ type }) => type.kind === 'pointer') : [];
      const written = [...(callee?.globals ?? [])].filter((global) => callee!.writes(global));
      return [...[...targetsOf(node), ...passed].flatMap((each) => rootOf(each) ?? []), ...written];
    });
  const needed = new Set(state);
  const kept = new Set<Statement>();
  for (const variable of needed) {
    for (const statement of prefix) {
      const declared =
        statement.kind === 'declare' ? statement.declarations.find((each) => each.variable === variable) : undefined;
      const values = declared?.initializer?.flatMap((part) => ('value' in part ? [part.value] : []));
      const sources =
        statement.kind === 'declare'
          ? (values ?? [])
          : changedBy(statement).includes(variable)
            ? [statement]
            : undefined;
      if (!sources || (statement.kind === 'declare' && !declared)) continue;
      kept.add(statement);
      for (const source of sources.flatMap(variablesIn)) needed.add(source);
    }
  }

  const writer = new SetUpWriter(needed, starters, reading);
  const statements = prefix.filter((each) => kept.has(each)).flatMap((each) => writer.write(each));
  const later = usages.drivers
    .flatMap(({ nodes }) => nodes)
    .filter(
      (node) =>
        !prefix.some(
          ({ span }) => node.span.file === span.file && node.span.start >= span.start && node.span.end <= span.end,
        ),
    );
  const isOwnEdit = (node: Code): boolean =>
    node.kind !== 'assign' || !(functions.calledBy(node.value) || numberOf(node.value) === 0);
  const givesValue = (node: Code): boolean =>
    (node.kind === 'assign' &&
      (variableOf(node.target) !== holder || numberOf(node.value) !== 0) &&
      state.has(rootOf(node.target)!) &&
      !isNumber(rootOf(node.target)!.type)) ||
    (node.kind === 'call' && functions.calledBy(node) !== undefined) ||
    (node.kind === 'declare' &&
      node.declarations.some(
        ({ variable, initializer = [] }) =>
          variable === holder &&
          initializer.some(
            (part) => variable.type.kind !== 'pointer' || !('value' in part) || numberOf(part.value) !== 0,
          ),
      ));
  return {
    statements: joined(statements),
    declared: new Set(
      [...kept].flatMap((each) => (each.kind === 'declare' ? each.declarations.map(({ variable }) => variable) : [])),
    ),
    calls: [...kept].flatMap(callsIn).flatMap((call) => functions.calledBy(call) ?? []),
    sizes: writer.sizes,
    builds: [...kept].some((statement) => [...nodesIn(statement)].some(givesValue)),
    editedLater: new Set(
      later
        .filter(isOwnEdit)
        .flatMap(targetsOf)
        .flatMap((each) => rootOf(each) ?? []),
    ),
  };
}

/** `int n;` and `n = 3;` as one statement, where nothing between them is needed for the value. */
export function joined(statements: string[]): string[] {
  const result: string[] = [];
  for (const statement of statements) {
    const [, name, value] = /^(\w+) ?= ?([^=].*)$/.exec(statement) ?? [];
    const mentions = (text: string): boolean => new RegExp(`\\b${name}\\b`).test(text);
    const index = name ? result.findIndex(mentions) : -1;
    const isBare =
      index >= 0 &&
      index === result.findLastIndex(mentions) &&
      new RegExp(`^[\\w *]+[ *]${name}( = NULL)?;$`).test(result[index]);
    result.push(
      isBare && !mentions(value) ? `${result.splice(index, 1)[0].replace(/( = NULL)?;$/, '')} = ${value}` : statement,
    );
  }
  return result;
}

function isMenu(statement: Statement): boolean {
  return statement.kind !== 'block' && [...nodesIn(statement)].some(({ kind }) => kind === 'switch');
}

class SetUpWriter {
  sizes = [2, 4];

  constructor(
    private readonly needed: Set<Variable>,
    private readonly starters: OwnFunction[],
    private readonly reading: Reading,
  ) {}

  write(statement: Statement): string[] {
    if (statement.kind === 'declare')
      return statement.declarations
        .filter(({ variable }) => this.needed.has(variable))
        .map(({ variable }) => this.declaration(variable, statement));
    if (
      statement.kind === 'expression' &&
      statement.expression.kind === 'call' &&
      isLibraryCall(statement.expression, /^scanf/)
    ) {
      const targets = targetsOf(statement.expression);
      if (targets.every(({ type }) => type.kind === 'integer'))
        return targets.map((target) => `${this.text(target.span, statement)} = ${SIZE};`);
    }
    const text = this.text(statement.span, statement);
    if (text.length > LONGEST_STATEMENT || [...nodesIn(statement)].some(({ kind }) => kind === 'goto'))
      throw new Unfit('main() itself builds the structure, in a way that cannot be copied');
    return [text];
  }

  private declaration(variable: Variable, statement: Statement): string {
    const { file, end } = variable.span;
    const isSized = variable.type.kind === 'array' && variable.type.length === undefined;
    const type: Type = variable.type.kind === 'array' && isSized ? arrayOf(variable.type.element, 4) : variable.type;
    const rest = this.text({ file, start: end, end: statement.span.end }, statement);
    return `${typeName(type, this.reading.nameOf(variable))}${initializerIn(rest)};`;
  }

  /** With a small size in place of a large one that is given to a constructor. */
  private text(span: Statement['span'], statement: Statement): string {
    const names = new Map([...this.needed].map((variable) => [variable.name, this.reading.nameOf(variable)]));
    const write = (start: number, end: number): string =>
      codeOf({ file: span.file, start, end }, (name) => names.get(name));
    const size = callsIn(statement)
      .flatMap((call) => this.sizeArguments(call))
      .find(({ start, end }) => start > span.start && end < span.end);
    return size
      ? `${write(span.start, size.start).replace(/,$/, ', ')}${SIZE}${write(size.end, span.end)}`
      : write(span.start, span.end);
  }

  private sizeArguments(call: Call): Statement['span'][] {
    const { functions, usages } = this.reading;
    const callee = functions.calledBy(call);
    if (!callee || !this.starters.includes(callee)) return [];
    return call.arguments.flatMap((argument, index) => {
      const parameter = callee.parameters[index];
      const uses = parameter && this.reading.usesOf(parameter, callee);
      const variable = passedVariable(argument);
      const values = variable ? usages.drivers.flatMap((driver) => driver.valuesOf(variable)) : [argument];
      const arrays = call.arguments.filter(({ type }) => type.kind === 'pointer' && isNumber(type.target));
      const isCount =
        uses &&
        !uses.isSize &&
        !uses.isStored &&
        /^(n|num|len|length|count|size)$/i.test(parameter.name) &&
        isNumber(parameter.type);
      if (uses?.isBound && !uses.isSize && variable) this.sizes = [1, 3];
      if (
        isCount &&
        arrays.length <= 1 &&
        isNode(recordOf(callee.symbol.type.result) ?? recordOf(callee.parameters[0].type)) &&
        values.every((value) => numberOf(value)! >= 3)
      ) {
        this.sizes = [0, 1, 2, 3];
        return values.length > 0 ? [argument.span] : [];
      }
      const size = numberOf(argument);
      if (!uses?.isSize || size === undefined || size <= 4 || arrays.length > 0) return [];
      // The other functions may count on that very size.
      const isKnown = (node: Code): boolean =>
        node.kind === 'integer' && !node.measured && Math.abs(Number(node.value) - size) <= 1;
      return functions.all.some((each) => !usages.drivers.includes(each) && each.nodes.some(isKnown))
        ? []
        : [argument.span];
    });
  }
}

/** ` = VALUE`, if the rest of a declaration, from just after a name, gives that one a value. */
function initializerIn(rest: string): string {
  let [depth, start] = [0, -1];
  for (const { 0: mark, index } of rest.matchAll(/"(?:\\.|[^"])*"|'(?:\\.|[^'])*'|[()[\]{},;=]/g)) {
    if ('([{'.includes(mark)) depth++;
    else if (')]}'.includes(mark)) depth--;
    else if (depth <= 0 && mark === '=' && start < 0) start = index;
    else if (depth <= 0 && (mark === ',' || mark === ';'))
      return start < 0 ? '' : ` = ${rest.slice(start + 1, index).trim()}`;
  }
  return '';
}
