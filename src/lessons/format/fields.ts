// The `name: value` lines of a lesson's header and of its predictions.
import { LessonError } from '../lesson';

export interface Field {
  name: string;
  value: string;
  line: number;
}

/** An indented line goes on with the value before it. A colon between double quotes is part of the name. */
export function readFields(lines: string[], firstLine: number): Field[] {
  const fields: Field[] = [];
  const names = new Set<string>();
  lines.forEach((text, index) => {
    const line = firstLine + index;
    const previous = fields.at(-1);
    if (text.trim() === '') return;
    if (previous && /^\s/.test(text)) {
      previous.value = `${previous.value} ${text.trim()}`.trim();
      return;
    }
    const match = /^([^:"]+(?:"[^"]*"\s*)?):(.*)$/s.exec(text);
    if (!match) throw new LessonError('expected a line of the form "name: value"', line);
    const name = match[1].trim();
    if (names.has(name)) throw new LessonError(`"${name}" is given twice`, line);
    names.add(name);
    fields.push({ name, value: match[2].trim(), line });
  });
  const empty = fields.find(({ value }) => value === '');
  if (empty) throw new LessonError(`"${empty.name}" has no value`, empty.line);
  return fields;
}

export function refuseUnknown(fields: Field[], known: string[]): void {
  const unknown = fields.find(({ name }) => !known.includes(name));
  if (unknown) throw new LessonError(`"${unknown.name}" is unknown here; expected ${known.join(', ')}`, unknown.line);
}

export function optional(fields: Field[], name: string): Field | undefined {
  return fields.find((field) => field.name === name);
}

/** `line` is where the block of fields starts. */
export function required(fields: Field[], name: string, line: number): Field {
  const field = optional(fields, name);
  if (!field) throw new LessonError(`a line "${name}: …" is missing`, line);
  return field;
}
