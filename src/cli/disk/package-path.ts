import { join } from 'node:path';

/** A file of our own package. Both src/cli and dist/commands lie two folders below its root. */
export function packagePath(path: string): string {
  return join(__dirname, '../..', path);
}
