// The errors of one reading. A wrong declaration spoils each of its uses, so those with a suspect in common are told once.
import { type Diagnostic, textOf } from './source';

export const isSyntaxError = ({ message }: Diagnostic): boolean => message.startsWith('expected');

export class ErrorList {
  readonly told: Diagnostic[] = [];
  private readonly suspects = new Set<string>();

  /** `inside` names the function that the error stands in. */
  add(error: Diagnostic, inside = ''): void {
    const suspects = isSyntaxError(error) ? [] : suspectsOf(error, inside);
    if (!suspects.some((suspect) => this.suspects.has(suspect))) this.told.push(error);
    for (const suspect of suspects) this.suspects.add(suspect);
    // If a parameter's type is the mistake, the calls will not fit either.
    if (isTypeError(error)) this.suspects.add(`call ${inside}`);
  }
}

const isTypeError = ({ message }: Diagnostic): boolean => / has type | cannot be applied /.test(message);

/** The declarations that may be to blame. */
function suspectsOf(error: Diagnostic, inside: string): string[] {
  const { message, span } = error;
  // What a message quotes last is the name, field or struct that is unknown.
  if (!isTypeError(error))
    return [
      message.includes(' conflicts ') ? `call ${textOf(span)}` : (/'[^']*'(?=[^']*$)/.exec(message)?.[0] ?? message),
    ];
  const callee = /^argument \d+ of '(\w+)'/.exec(message)?.[1];
  const operands = [...message.matchAll(/'([^']*)' has type/g)]
    .map(([, text]) => text)
    .filter((text) => text !== callee);
  const named = (text: string): string => {
    const field = /(?:\.|->)(\w+)$/.exec(text)?.[1];
    return field ? `field ${field}` : `${inside} ${/\w+/.exec(text)?.[0]}`;
  };
  return [...(operands.length > 0 ? operands : [textOf(span)]).map(named), ...(callee ? [`call ${callee}`] : [])];
}
