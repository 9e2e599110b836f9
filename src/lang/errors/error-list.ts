// The errors of one reading. A wrong declaration spoils each of its uses, so those with a suspect in common are told once.
import { type Diagnostic, type Suspect, textOf } from '../source';

export class ErrorList {
  readonly told: Diagnostic[] = [];
  private readonly suspects = new Set<string>();

  /** `inside` names the function that the error stands in. */
  add(error: Diagnostic, inside = ''): void {
    const suspects = suspectsOf(error);
    const keyOf = ({ kind, name }: Suspect): string => `${kind} ${name} ${kind === 'variable' ? inside : ''}`;
    // A header is read once for each file that includes it.
    const isRepeat = this.told.some(({ span }) => span.file === error.span.file && span.start === error.span.start);
    if (!isRepeat && !suspects.some((suspect) => this.suspects.has(keyOf(suspect)))) this.told.push(error);
    for (const suspect of suspects) this.suspects.add(keyOf(suspect));
    // If a parameter's type is the mistake, the calls will not fit either.
    if (suspects.some(({ kind }) => kind === 'variable')) this.suspects.add(keyOf({ kind: 'name', name: inside }));
  }
}

function suspectsOf({ suspects, expected, span, message }: Diagnostic): Suspect[] {
  if (suspects || expected !== undefined) return suspects ?? [];
  const text = textOf(span);
  // Two errors that say the very same have one cause.
  return [message, ...(/^\w+$/.test(text) ? [text] : [])].map((name) => ({ kind: 'name', name }));
}
