// The typed syntax tree of a whole, linked program. Every conversion is spelled out, except that an lvalue standing
// where a value is needed is read. Parentheses leave no node; they only widen the span of what contains them.
import type { SourceFile, Span } from './source';
import type { BitRange, Field, FunctionType, Type } from './types';

export interface Program {
  /** Every function that the program defines or refers to: one symbol for an external name, whatever the file. */
  functions: FunctionSymbol[];
  /** Every object with static storage: globals, static locals and literals. */
  statics: Variable[];
  /** `main`, or the function made from a sketch's top level or from a call expression. */
  entry: FunctionSymbol;
  /** The functions with these attributes, in the order in which they run. */
  constructors: FunctionSymbol[];
  destructors: FunctionSymbol[];
  files: SourceFile[];
}

/** What to say of a name that has no definition. */
export interface Absence {
  message: string;
  help: string;
}

export interface FunctionSymbol {
  /** For one that a fragment calls and does not define. */
  absence?: Absence;
  readonly name: string;
  /** The definition's type where there is one; for a library function, its header's. */
  type: FunctionType;
  /** The name in the definition, else in the first declaration. */
  span: Span;
  /** Missing for a function that the library implements natively. */
  definition?: FunctionDefinition;
}

export interface FunctionDefinition {
  parameters: Variable[];
  /** `body.variables` leaves the parameters out. */
  body: Block;
  /** Made from a sketch's top level or a call expression; what it declares at its own level is static. */
  isTopLevel?: boolean;
}

export interface Variable {
  /** Empty for a literal and for what the compiler adds. */
  readonly name: string;
  type: Type;
  span: Span;
  /** `literal` is a string literal; a compound literal is `local` in a function and `static` outside. */
  readonly storage: 'local' | 'static' | 'literal';
  /** True once `&` is applied to it. Other scalar locals live in registers. */
  isAddressed: boolean;
  /** The function of a static local. */
  owner?: FunctionSymbol;
  /** For static storage: applied before the run starts. A sketch's top-level variable is `declare`d instead. */
  initializer?: Initializer;
  /** Bytes beyond the type's size that the initializer of a flexible array member needs. */
  extraBytes?: number;
  /** From `_Alignas` or the `aligned` attribute; the type's own alignment holds too. */
  align?: number;
  /** From the `cleanup` attribute: the call to make when its scope ends. */
  cleanup?: Expression;
}

/** Stores to apply in order. An array, struct or union is zeroed first. A scalar has one part. */
export type Initializer = InitializerPart[];

/** `value` already has the type of what it initializes, which may be a whole struct. */
export type InitializerPart =
  { offset: number; value: Expression; bits?: BitRange } | { offset: number; bytes: Uint8Array };

export type ArithmeticOperator = '+' | '-' | '*' | '/' | '%' | '&' | '|' | '^' | '<<' | '>>';
export type ComparisonOperator = '==' | '!=' | '<' | '<=' | '>' | '>=';

export type Expression = { type: Type; span: Span } & ExpressionForm;

type ExpressionForm =
  /** Within the range of `type`, which is an integer or a pointer type. A `sizeof` keeps what it `measured`. */
  | { kind: 'integer'; value: bigint; measured?: Type }
  | { kind: 'float'; value: number }
  /** An lvalue; also a string literal. */
  | { kind: 'variable'; variable: Variable }
  /** Has a function type, so it stands under `address`. */
  | { kind: 'function'; symbol: FunctionSymbol }
  /** An lvalue. `a[i]` is the `dereference` of an `offset`, and `p->x` a `member` of a `dereference` with p's span. */
  | { kind: 'dereference'; pointer: Expression }
  /** A field of an anonymous member is a `member` of a `member`. `record` need not be an lvalue. */
  | { kind: 'member'; record: Expression; field: Field }
  /** `&x`, and the decay of an array or function to a pointer. */
  | { kind: 'address'; operand: Expression }
  /** Between scalar types, or to `void`. */
  | { kind: 'convert'; operand: Expression }
  /** The operand of `-` and `~` has the result's type; that of `!` is any scalar. */
  | { kind: 'unary'; operator: '-' | '~' | '!'; operand: Expression }
  /** Both sides have the result's type, except that the right of a shift is an `int`. */
  | { kind: 'arithmetic'; operator: ArithmeticOperator; left: Expression; right: Expression }
  /** Both sides have one promoted arithmetic type, or both are pointers. */
  | { kind: 'comparison'; operator: ComparisonOperator; left: Expression; right: Expression }
  | { kind: 'logical'; operator: '&&' | '||'; left: Expression; right: Expression }
  | { kind: 'comma'; left: Expression; right: Expression }
  /** Pointer plus or minus a promoted integer, scaled by the size of the pointer's target. */
  | { kind: 'offset'; operator: '+' | '-'; pointer: Expression; index: Expression }
  | { kind: 'difference'; left: Expression; right: Expression }
  /** Without `whenTrue` it is GNU's `a ?: b`, and `condition` has the result's type. */
  | { kind: 'conditional'; condition: Expression; whenTrue?: Expression; whenFalse: Expression }
  /** `value` has the target's type. */
  | { kind: 'assign'; target: Expression; value: Expression }
  /**
   * `+=` and the like, and `++` and `--` with a value of 1. The target is converted to `operationType`, combined with
   * `value` as `arithmetic` or `offset` would, and converted back.
   */
  | {
      kind: 'update';
      operator: ArithmeticOperator;
      target: Expression;
      value: Expression;
      operationType: Type;
      yieldsOldValue: boolean;
    }
  /** `callee` is a pointer to a function. Arguments are converted to the parameters, or promoted where there is none. */
  | { kind: 'call'; callee: Expression; arguments: Expression[] }
  /** A call of the data-structure core, under its plain name. An `undefined` argument is the hole `_`. */
  | { kind: 'operation'; name: string; arguments: (Expression | undefined)[] }
  /** An lvalue. A local `variable` is listed in the `variables` of the innermost block. */
  | { kind: 'compoundLiteral'; variable: Variable; initializer: Initializer }
  /** Unless `type` is void, the block's last statement is an expression statement of that type. */
  | { kind: 'statements'; block: Block }
  /** `list` is a pointer to the one element of a `va_list`, whose first 8 bytes are the machine's to use. */
  | { kind: 'vaStart'; list: Expression }
  | { kind: 'vaArg'; list: Expression };

export type ExpressionOf<Kind extends Expression['kind']> = Extract<Expression, { kind: Kind }>;

export interface Block {
  kind: 'block';
  span: Span;
  /** Every local that belongs to this block itself, in order, hidden ones included. */
  variables: Variable[];
  body: Statement[];
  /** The closing brace, where the variables end. */
  end: Span;
}

/** A place to jump to: a named label, a `case` or a `default`. */
export interface Label {
  readonly name: string;
}

export interface SwitchCase {
  /** Within the range of the switch value's type. Equal, unless this is a GNU case range. */
  low: bigint;
  high: bigint;
  label: Label;
}

export type Statement = Block | ({ span: Span } & StatementForm);

type StatementForm =
  /** One declaration of locals. The hidden size of a variable-length array is declared before what uses it. */
  | { kind: 'declare'; declarations: { variable: Variable; initializer?: Initializer }[] }
  | { kind: 'expression'; expression: Expression }
  | { kind: 'if'; condition: Expression; then: Statement; otherwise?: Statement }
  /** `while`, and `for`. A `for` with a first clause is a block of that clause and the loop, ending with its body. */
  | { kind: 'loop'; condition?: Expression; advance?: Expression; body: Statement }
  | { kind: 'do'; body: Statement; condition: Expression }
  /** `value` is promoted. */
  | { kind: 'switch'; value: Expression; cases: SwitchCase[]; otherwise?: Label; body: Statement }
  /** Marks a position among its block's statements; as the body of an `if` or a loop it is wrapped in a block. */
  | { kind: 'label'; label: Label }
  | { kind: 'goto'; label: Label }
  | { kind: 'break' }
  | { kind: 'continue' }
  /** `value` has the function's result type, which may be void. */
  | { kind: 'return'; value?: Expression }
  | { kind: 'empty' };

export type StatementOf<Kind extends Statement['kind']> = Extract<Statement, { kind: Kind }>;
