import { readFileSync } from 'node:fs';
import { join } from 'node:path';

export const RELEASE = join(import.meta.dirname, '0.1.0');
export const STORED = join(RELEASE, 'stored');

export const jsonIn = (...path: string[]) => JSON.parse(readFileSync(join(...path), 'utf8'));

/** Every path to a plain value, with its type: `findings[].at.line: number`. */
export function fieldsOf(value: unknown, path = ''): string[] {
  if (value === null || typeof value !== 'object') return [`${path}: ${value === null ? 'null' : typeof value}`];
  const nameOf = (key: string) => (Array.isArray(value) ? `${path}[]` : path ? `${path}.${key}` : key);
  return [...new Set(Object.entries(value).flatMap(([key, part]) => fieldsOf(part, nameOf(key))))];
}
