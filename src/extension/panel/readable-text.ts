const BYTES_PER_LINE = 16;
const MOST_BYTES_IN_HEX = 1 << 20;

/** A file's text; for binary data, its bytes in hexadecimal. */
export function readableText(bytes: Uint8Array): string {
  if (!bytes.includes(0)) return new TextDecoder().decode(bytes);
  const lines: string[] = [];
  for (let offset = 0; offset < Math.min(bytes.length, MOST_BYTES_IN_HEX); offset += BYTES_PER_LINE) {
    const row = [...bytes.subarray(offset, offset + BYTES_PER_LINE)];
    const numbers = row.map((byte) => hex(byte, 2)).join(' ');
    const letters = row.map((byte) => (byte >= 32 && byte < 127 ? String.fromCharCode(byte) : '.')).join('');
    lines.push(`${hex(offset, 8)}  ${numbers.padEnd(BYTES_PER_LINE * 3)} ${letters}`);
  }
  if (bytes.length > MOST_BYTES_IN_HEX) lines.push(`… and ${bytes.length - MOST_BYTES_IN_HEX} more bytes`);
  return `${lines.join('\n')}\n`;
}

function hex(value: number, digits: number): string {
  return value.toString(16).padStart(digits, '0');
}
