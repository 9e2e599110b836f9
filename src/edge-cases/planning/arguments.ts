// Writes the call of one function on a structure, the way `main` makes it, with a gap for each value.
import type { Expression, Variable } from '../../lang/tree';
import { elementOf, isByte, isNumber } from '../../lang/type-questions';
import { type Type, arrayOf, typeName } from '../../lang/types';
import { nodesIn, variableOf, withoutConversions } from '../../lang/walk';
import { type OwnFunction, isGlobal } from '../reading/functions';
import type { Reading } from '../reading/reading';
import { isCounterName, isNode, isNodePointer, isStructure, pointerDepth, recordOf } from '../reading/structure-types';
import { codeOf, numberOf, passedVariable, rootOf, stringOf } from '../reading/syntax';
import type { Usage } from '../reading/usages';
import { choiceFor, isText, literalOf } from './choices';
import { type Choice, type Operation, Unfit } from './plan';
import { isStarter } from './roles';
import { type Slot, type Subject, TAIL_NAME, isArray, isGraph, isTree, structureParameter } from './subjects';

type Text = (texts: string[]) => string;

export const INNER_NODE_NAME = /prev|after|before|target|pos|del|given|parent|^(x|y|z|u|v)$/i;
export const ADDS = /(?<!conta)ins(?!ertion_?sort)|add(?!ress)|push|(ap|pre)pend|enq|(?<!in|out|com)put/i;
const LENGTH_NAME = /^(n|m|num|no)$|size|len|count/i;
const OUT_LENGTH = 64;

export class CallWriter {
  readonly choices: Choice[] = [];
  readonly outs: Operation['outs'] = [];
  /** Lookups among the arguments, which must find something. */
  readonly found: Text[] = [];
  private readonly slots: Slot[];
  takesBlock = false;

  constructor(
    private readonly owner: OwnFunction,
    private readonly subject: Subject,
    private readonly reading: Reading,
  ) {
    this.slots = [subject.holder ?? [], subject.companions].flat();
  }

  call(callee: OwnFunction, usages: Usage[]): Text {
    const parts = callee.parameters.map((parameter, index) => {
      const examples = usages.flatMap(({ call }) => call.arguments[index] ?? []);
      const part = this.argument(callee, parameter, examples, usages[0]?.caller);
      return typeof part === 'string' ? (): string => part : part;
    });
    return (texts) => `${callee.name}(${parts.map((part) => part(texts)).join(', ')})`;
  }

  slotOf(variable: Variable | undefined): Slot | undefined {
    const own = variable && this.slots.find((slot) => slot.variable === variable);
    return own ?? (variable && this.subject.twins.has(variable) ? this.subject.holder : undefined);
  }

  private argument(
    callee: OwnFunction,
    parameter: Variable,
    examples: Expression[],
    caller?: OwnFunction,
  ): Text | string {
    const { subject, reading } = this;
    const { type } = parameter;
    if (recordOf(type)?.alias === 'FILE') throw new Unfit(`it needs an open file as ${parameter.name}`);
    const isOwn = parameter === structureParameter(callee, reading);
    const path = recordOf(type) && examples.map((each) => this.pathOf(each)).find(Boolean);
    if (path) return path;
    if (isOwn && (callee === this.owner || recordOf(type) === subject.record)) {
      // As in `insert_after(find(head, key), value)`.
      const isFound = examples.length > 0 && !examples.some((each) => this.slotOf(passedVariable(each)));
      return isFound &&
        isNodePointer(type) &&
        ADDS.test(callee.name) &&
        examples.every((each) => withoutConversions(each).kind !== 'member') &&
        subject.kind === 'record'
        ? this.node(parameter, examples, caller)
        : this.structure(parameter, examples);
    }
    const companion = this.companionFor(parameter, examples);
    if (companion) return pass(companion, type);
    if (subject.kind === 'array' && isNumber(type)) {
      const bound = this.boundOfArray(parameter, examples);
      if (bound) return bound;
    }
    const global = examples
      .map(passedVariable)
      .find((each) => each && isGlobal(each) && (!isNumber(each.type) || isCounterName(each.name)));
    if (global && subject.members.some((member) => member.globals.has(global) || global.type.kind === 'array'))
      return pass(global, type);
    const setting = subject.kind === 'array' ? undefined : this.setting(parameter, callee, examples);
    if (setting) return setting;
    if (isStructure(recordOf(type))) return this.node(parameter, examples, caller);
    const target = elementOf(type);
    if (target?.kind === 'function') {
      const given = examples.find(
        (each) => [...nodesIn(each)].some(({ kind }) => kind === 'function') || numberOf(each) === 0,
      );
      if (given) return codeOf(given.span);
      throw new Unfit(`nothing shows which function to pass as ${parameter.name}`);
    }
    const uses = reading.usesOf(parameter, callee);
    const isString = isText(type) || (target?.kind === 'void' && examples.some((each) => stringOf(each) !== undefined));
    if (
      target &&
      target.kind !== 'void' &&
      uses.isWrittenThrough &&
      !(isString && examples.some((each) => stringOf(each) !== undefined))
    )
      return this.out(parameter, target, uses.isIndexed || isString);
    if (isString && uses.isParsed) throw new Unfit(`${parameter.name} is text in a format of its own`);
    if (
      isNumber(type) &&
      this.outs.some((out) => out.type.kind === 'array') &&
      /max|size|len|cap|^n$/i.test(parameter.name)
    )
      return String(OUT_LENGTH);
    if (target && !isString) return this.pointedValue(callee, parameter, target);
    if (subject.kind === 'table' && uses.isBound && examples.length > 0 && /cap|max|size|^n$/i.test(parameter.name)) {
      if (numberOf(examples[0]) !== undefined) return codeOf(examples[0].span);
      throw new Unfit(`main() itself keeps ${parameter.name} in step with the array`);
    }
    if (this.isArrayLength(callee, parameter)) return '3';
    // How deep a recursion has got, where it collects a path.
    if (
      uses.isSubscript &&
      !uses.isTested &&
      callee.callees.has(callee) &&
      examples.every((each) => numberOf(each) === 0)
    )
      return '0';
    const asType: Type =
      isString && target?.kind === 'void' ? withoutConversions(examples.find(stringOf) ?? examples[0]).type : type;
    if (isGraph(subject) && type.kind === 'integer' && !uses.isSize)
      return this.gap({
        kind: 'fixed',
        values: uses.base === 1 ? [1, 2] : isStarter(callee, subject, reading) ? [2, 4] : [0, 1],
      });
    const choice = choiceFor({ ...parameter, type: asType }, { uses, examples, isTree: isTree(subject) });
    if (!choice) throw new Unfit(`no value can be made up for ${typeName(type, parameter.name)}`);
    const isOwned = isString && uses.isStored && examples.some((each) => withoutConversions(each).kind === 'call');
    if (!isOwned && !(isString && uses.isFreed)) return this.gap(choice);
    this.takesBlock = true;
    const word = this.gap(choice);
    return (texts) => `strdup(${word(texts)})`;
  }

  /** A field of the handle, as in `inorder(tree->root)`. */
  pathOf(expression: Expression): string | undefined {
    const variable = rootOf(expression);
    const slot = this.slotOf(variable);
    const text = codeOf(expression.span, (name) => (name === variable?.name ? slot?.name : undefined));
    return slot && !isNode(this.subject.record) && /^&?\(?\w+ ?(->|\.) ?\w+\)?$/.test(text) ? text : undefined;
  }

  /** A number that `main` also gives to the constructor, such as a degree or a length, or always gives by one name. */
  private setting(parameter: Variable, callee: OwnFunction, examples: Expression[]): Text | string | undefined {
    const { subject, reading } = this;
    const uses = reading.usesOf(parameter, callee);
    if (!isNumber(parameter.type) || examples.length === 0 || uses.isSought || isStarter(callee, subject, reading))
      return undefined;
    const [name, ...others] = examples.map(({ span }) => codeOf(span));
    if (!/^[A-Za-z_]\w*$/.test(name) || others.some((other) => other !== name)) return undefined;
    if (numberOf(examples[0]) !== undefined)
      return parameter.type.kind === 'integer' && parameter.type.enumeration ? undefined : name;
    const starts = reading.usages.all.filter(
      (usage) => subject.members.includes(usage.callee) && isStarter(usage.callee, subject, reading),
    );
    const start = starts.find(({ call }) =>
      call.arguments.some((each) => variableOf(each) === variableOf(examples[0])),
    );
    const given =
      start?.callee.parameters[start.call.arguments.findIndex((each) => variableOf(each) === variableOf(examples[0]))];
    if (!start || !given || (uses.isStored && !uses.isBound && !uses.isSize)) return undefined;
    if (!reading.usesOf(given, start.callee).isSize && LENGTH_NAME.test(name)) return this.gap({ kind: 'length' });
    throw new Unfit(`${parameter.name} must be what ${start.callee.name}() was given`);
  }

  private gap(choice: Choice): Text {
    const index = this.choices.push(choice) - 1;
    return (texts) => texts[index];
  }

  private structure(parameter: Variable, examples: Expression[]): string {
    const { holder, record, kind } = this.subject;
    if (kind !== 'record') return holder!.name;
    const slot = examples.map((each) => this.slotOf(passedVariable(each))).find(Boolean);
    if (
      examples.length > 0
        ? !slot
        : isNode(record) && pointerDepth(parameter.type) === 1 && INNER_NODE_NAME.test(parameter.name)
    )
      throw new Unfit(`${parameter.name} is one node of the structure, and nothing shows which would be fair`);
    return pass(slot ?? holder!, parameter.type);
  }

  private companionFor({ name, type }: Variable, examples: Expression[]): Slot | undefined {
    const { companions, kind } = this.subject;
    if (kind === 'array') return undefined;
    if (examples.length > 0)
      return companions.find(({ variable }) => examples.some((each) => passedVariable(each) === variable));
    const isLike = (slot: Slot): boolean =>
      isNumber(slot.type)
        ? isCounterName(name) && isNumber(elementOf(type) ?? type)
        : TAIL_NAME.test(name) && recordOf(type) === recordOf(slot.type);
    return companions.find((slot) => slot.name === name) ?? companions.find(isLike);
  }

  /** The count of a made-up array, or an end of the range that is to be worked on. */
  private boundOfArray(parameter: Variable, examples: Expression[]): string | undefined {
    const { name } = parameter;
    const count = this.subject.companions[0].name;
    const isLessOne = (each: Expression): boolean => /-\s*1$/.test(codeOf(each.span));
    if (
      /^(l|lo|low|lb|left|start|first|begin|beg|from|p|s)$/i.test(name) &&
      examples.some((each) => numberOf(each) === 0)
    )
      return '0';
    if (/^(r|h|hi|high|ub|right|end|last|to|e)$/i.test(name)) {
      if (examples.length > 0 && examples.every(isLessOne)) return `${count} - 1`;
      throw new Unfit(`nothing shows whether ${name} is the last index or the count`);
    }
    const uses = this.reading.usesOf(parameter, this.owner);
    if (!LENGTH_NAME.test(name) || uses.isSought || uses.isStored) return undefined;
    return examples.length > 0 && examples.every(isLessOne) ? `${count} - 1` : count;
  }

  /** A new node that `main` makes for the call, or one that it finds. */
  private node({ name, type }: Variable, examples: Expression[], caller?: OwnFunction): Text | string {
    const { functions, usages } = this.reading;
    const sources = examples.flatMap((example) => {
      const variable = variableOf(example);
      return variable && caller && !this.slotOf(variable) ? caller.valuesOf(variable) : [withoutConversions(example)];
    });
    const makers = new Set(sources.filter((each) => numberOf(each) !== 0).map((each) => functions.calledBy(each)));
    const [maker] = makers;
    const isNew = maker?.allocates === true && !structureParameter(maker, this.reading);
    if (!maker || makers.size > 1 || maker === this.owner || pointerDepth(type) !== 1 || (!isNew && maker.changes))
      throw new Unfit(`${name} is a second structure, or a node that no function gives`);
    const text = this.call(maker, usages.of(maker));
    if (isNew) this.takesBlock = true;
    else this.found.push(text);
    return text;
  }

  private out({ name }: Variable, target: Type, isMany: boolean): string {
    if (isMany && !isNumber(target)) throw new Unfit(`no room can be made up for ${name}`);
    const plain: Type = { ...target, isConst: false };
    const wanted = this.reading.freshName(this.slots.some((slot) => slot.name === name) ? `${name}_out` : name);
    const out = { name: wanted, type: isMany ? arrayOf(plain, isByte(plain) ? 4 * OUT_LENGTH : OUT_LENGTH) : plain };
    this.outs.push(out);
    return pass(out, { kind: 'pointer', target: plain });
  }

  /** An array or a struct that the function only reads. */
  private pointedValue(callee: OwnFunction, parameter: Variable, target: Type): Text {
    const { name, type } = parameter;
    const plain: Type = { ...target, isConst: false };
    if (
      isArray(parameter, callee, this.reading) &&
      isNumber(target) &&
      callee.parameters.filter((each) => elementOf(each.type) && !recordOf(each.type)).length === 1
    ) {
      const orders = ['{1, 2, 3}', '{2, 1, 3}'];
      if (callee.parameters.some((each) => this.isArrayLength(callee, each)))
        return this.gap({
          kind: 'fixed',
          values: [0, 1],
          text: (index) => `(${typeName(arrayOf(plain))})${orders[index]}`,
        });
    }
    const uses = this.reading.usesOf(parameter, callee);
    if (target.kind !== 'record' || uses.isStored || uses.isIndexed || uses.isFreed || !literalOf(target, 1))
      throw new Unfit(`no value can be made up for ${typeName(type, name)}`);
    const text = (value: number): string => `&(${typeName(plain)})${literalOf(target, value)}`;
    return this.gap({ kind: 'key', values: [1, 2, 3], isSought: false, text });
  }

  private isArrayLength(callee: OwnFunction, parameter: Variable): boolean {
    const before = callee.parameters[callee.parameters.indexOf(parameter) - 1];
    const isOwn = before === structureParameter(callee, this.reading);
    return (
      before !== undefined &&
      !isOwn &&
      parameter.type.kind === 'integer' &&
      /^n$|size|len|count/i.test(parameter.name) &&
      isArray(before, callee, this.reading)
    );
  }
}

/** `head` or `&head`, as the parameter needs. */
function pass({ name, type }: Pick<Slot, 'name' | 'type'>, wanted: Type): string {
  const lack = type.kind === 'array' ? 0 : pointerDepth(wanted) - pointerDepth(type);
  if (lack > 1) throw new Unfit(`${name} cannot be passed as ${typeName(wanted)}`);
  return ['*', '', '&'][lack + 1] + name;
}
