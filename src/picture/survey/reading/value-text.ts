// Numbers, characters and strings as a C programmer would write them.
import { isPlainChar } from '../../../lang/type-questions';
import { shortened } from '../../../text/english';
import type { Pointer, Snapshot, Type, Value } from '../../../trace/snapshot';

const ESCAPES: Record<string, string> = { '\0': '\\0', '\n': '\\n', '\t': '\\t', '\r': '\\r', '\\': '\\\\' };
/** Programs use these for "none yet", and their digits would only widen every cell. */
const LIMITS = new Map([
  [2n ** 31n - 1n, 'INT_MAX'],
  [-(2n ** 31n), 'INT_MIN'],
  [2n ** 63n - 1n, 'LONG_MAX'],
  [-(2n ** 63n), 'LONG_MIN'],
]);
const decoder = new TextDecoder();

function escaped(text: string, quote: string): string {
  return text.replace(/[\p{Cc}\p{Cf}\\"']/gu, (character) => {
    if (character === '"' || character === "'") return character === quote ? `\\${character}` : character;
    const code = character.codePointAt(0) ?? 0;
    const digits = code.toString(16);
    return ESCAPES[character] ?? (code < 0x100 ? `\\x${digits.padStart(2, '0')}` : `\\u${digits.padStart(4, '0')}`);
  });
}

export function quoted(text: string): string {
  return `"${escaped(text, '"')}"`;
}

/** The string that these bytes start with, if they hold one that is set up to its end and reads as text. */
export function stringIn(bytes: (number | undefined)[], mayBeCut = false): string | undefined {
  const end = bytes.findIndex((byte) => !byte);
  if (end < 0 ? !mayBeCut : bytes[end] === undefined) return undefined;
  const codes = (end < 0 ? bytes : bytes.slice(0, end)) as number[];
  if (codes.some((code) => code < 32 && code !== 9 && code !== 10 && code !== 13 && code !== 27)) return undefined;
  if (codes.every((code) => code < 128)) return String.fromCharCode(...codes);
  const text = decoder.decode(Uint8Array.from(codes), { stream: end < 0 });
  decoder.decode();
  return text.includes('\ufffd') ? undefined : text;
}

/** The start of the string at this place, in quotes. */
export function stringAt(snapshot: Snapshot, at: Pointer, most = 24): string | undefined {
  const text = stringIn(snapshot.bytes(at, most + 1), true);
  return text === undefined ? undefined : quoted(shortened(text, most));
}

function floatText(value: number, size: number): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? 'nan' : value > 0 ? 'inf' : '-inf';
  const rounded = Number(value.toPrecision(size === 4 ? 6 : 8));
  const magnitude = Math.abs(rounded);
  if (magnitude >= 1e9 || (magnitude > 0 && magnitude < 1e-4)) return Number(value.toPrecision(4)).toExponential();
  return Number.isInteger(rounded) ? `${rounded}.0` : String(rounded);
}

function limitName(value: bigint, size: number): string | undefined {
  const name = LIMITS.get(value);
  return name?.startsWith(size === 4 ? 'INT' : 'LONG') ? name : undefined;
}

function integerText(value: bigint, type: Type): string {
  if (type.kind !== 'integer') return String(value);
  if (type.name === '_Bool') return value === 0n ? 'false' : 'true';
  const code = Number(value);
  const character = isPlainChar(type) && code >= 0 && code < 127 ? String.fromCharCode(code) : undefined;
  if (character !== undefined && (code >= 32 || character in ESCAPES)) return `'${escaped(character, "'")}'`;
  return (
    type.enumeration?.members.find((member) => member.value === value)?.name ??
    limitName(value, type.size) ??
    String(value)
  );
}

/** Pointers are not put into text here, as what they say depends on what they lead to. */
export function numberText(value: Value, type: Type): string | undefined {
  if (value.kind === 'integer') return integerText(value.value, type);
  return value.kind === 'float' ? floatText(value.value, type.kind === 'float' ? type.size : 8) : undefined;
}
