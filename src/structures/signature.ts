// Types a call of a built-in from its prototype in the catalogue.
import type { OperationArgument, OperationSignature } from '../lang/environment';
import { isNumber, isPlainChar } from '../lang/type-questions';
import { CHAR, INT, LONG, type Type, VOID, pointerTo, typeName } from '../lang/types';
import { counted } from '../text/english';
import type { BuiltIn, Parameter } from './catalogue';
import { coreNameOf } from './declarations';
import { type Misfit, listShapeOf, treeShapeOf } from './nodes/node-shape';
import { isString } from './nodes/scalars';
import { ValueField } from './nodes/value-field';

const PLAIN_TYPES: Record<string, Type | undefined> = { int: INT, long: LONG, char: CHAR, void: VOID };
const NOUNS: Record<string, string | undefined> = {
  List: 'list',
  BinaryTree: 'binary tree',
  Item: 'vector',
  char: 'text',
};

/** What an argument is converted to, if anything. */
type Fit = { type?: Type } | Misfit;

function splitStars(written: string): { base: string; stars: number } {
  const base = written.replaceAll('*', '');
  return { base, stars: written.length - base.length };
}

function unwrap(type: Type): { target: Type; depth: number } {
  let [target, depth] = [type, 0];
  for (; target.kind === 'pointer'; depth++) target = target.target;
  return { target, depth };
}

export class CallTyper {
  /** What the first argument turned out to be, for `List`, `BinaryTree` and `T` further on. */
  private node?: Type;
  private value?: ValueField;

  constructor(
    private readonly builtIn: BuiltIn,
    private readonly coreType: (name: string) => Type,
  ) {}

  signature(args: OperationArgument[]): OperationSignature | (Misfit & { argument?: number }) {
    const { name, parameters, example } = this.builtIn;
    const least = parameters.filter(({ isOptional, repeats }) => !isOptional && !repeats).length;
    const most = parameters.at(-1)?.repeats ? Infinity : parameters.length;
    const help = `call it as in ${example}`;
    if (args.length < least || args.length > most) {
      const range = most === Infinity ? 'at least ' : most > least ? `${least} or ` : '';
      const wanted = counted(most === Infinity ? least : most, 'argument');
      return { problem: `${name} takes ${range}${wanted}, but is given ${args.length}`, help };
    }
    const types: (Type | undefined)[] = [];
    for (const [index, argument] of args.entries()) {
      const fit = this.fit(parameters[Math.min(index, parameters.length - 1)], argument);
      if ('problem' in fit) return { problem: `${name}: ${fit.problem}`, argument: index, help: fit.help ?? help };
      types.push(fit.type);
    }
    return { parameters: types, result: this.result() };
  }

  private result(): Type {
    const { result } = this.builtIn;
    if (result === 'T') return this.value?.isReturnable ? this.value.keyType : VOID;
    return this.node && splitStars(result).base in NOUNS ? this.node : this.resolve(result);
  }

  private resolve(written: string): Type {
    if (written.endsWith('*')) return pointerTo(this.resolve(written.slice(0, -1)));
    return PLAIN_TYPES[written] ?? this.coreType(written);
  }

  private fit(parameter: Parameter, { type, text }: OperationArgument): Fit {
    if (!type)
      return this.builtIn.name === 'tree' ? {} : { problem: '_ stands for a missing child, and only in tree()' };
    if (type.kind === 'void') return { problem: `${text} has no value` };
    const mismatch = (wanted: string): Misfit => ({
      problem: `${parameter.name} must be ${wanted}, but ${text} has the type ${typeName(type)}`,
    });
    switch (parameter.type) {
      case 'any':
        return {};
      case 'T':
        return this.fitValue(type, text);
      case 'int':
        return isNumber(type) ? { type: INT } : mismatch('a number');
      case 'long':
        return type.kind === 'integer' ? { type: LONG } : mismatch('a whole number');
      case 'char*':
        return isString(type) || (type.kind === 'pointer' && type.target.kind === 'void') ? {} : mismatch('a string');
      case 'void*':
        return type.kind === 'pointer' ? {} : mismatch('a pointer');
      default:
        return this.fitStructure(parameter, type, text, mismatch);
    }
  }

  private fitValue(type: Type, text: string): Fit {
    const { value } = this;
    if (!value) return {};
    const problem = value.misfit(type, text);
    if (problem) return { problem };
    // A pointer is converted so that a builder among the arguments learns its struct.
    return value.keyType.kind === 'pointer' && type.kind === 'pointer' && !isString(type)
      ? { type: value.keyType }
      : {};
  }

  private fitStructure(parameter: Parameter, type: Type, text: string, mismatch: (wanted: string) => Misfit): Fit {
    const { base, stars } = splitStars(parameter.type);
    const noun = NOUNS[base] ?? `${base} *`;
    const wanted = stars === 2 ? `the address of a ${noun}` : `a ${noun}`;
    if (stars === 1 && (text === 'NULL' || text === '0')) {
      const standIn = this.resolve(`${{ List: 'Node', BinaryTree: 'Tree', Item: 'int' }[base] ?? base}*`);
      const fit = this.fitTarget(base, unwrap(standIn).target);
      return typeof fit === 'object' ? fit : { type: standIn };
    }
    const { target, depth } = unwrap(type);
    const fit = this.fitTarget(base, target);
    if (fit === false) return mismatch(wanted);
    if (fit !== true) return fit;
    if (depth === stars) return {};
    if (depth === stars - 1) {
      const reason = stars === 2 ? `${this.builtIn.name} may change where ${text} points, so ` : '';
      return { ...mismatch(wanted), help: `${reason}write &${text}` };
    }
    return text.startsWith('&') && depth === stars + 1
      ? { ...mismatch(wanted), help: 'leave out the &' }
      : mismatch(wanted);
  }

  private fitTarget(base: string, target: Type): boolean | Misfit {
    if (base === 'char') return isPlainChar(target);
    if (base === 'Item') {
      this.value = ValueField.of({ name: 'element', type: target, offset: 0 });
      return isNumber(target);
    }
    if (!(base in NOUNS)) return coreNameOf(target) === base;
    if (target.kind !== 'record') return false;
    const shape = base === 'List' ? listShapeOf(target) : treeShapeOf(target);
    if ('problem' in shape) return coreNameOf(target) ? false : shape;
    this.node = shape.pointer;
    this.value = shape.value;
    return true;
  }
}
