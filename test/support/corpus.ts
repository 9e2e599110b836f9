import { existsSync, readFileSync, readdirSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type RunOptions, runProgram } from './run';

const root = fileURLToPath(new URL('../corpus', import.meta.url));

export const corpus = readdirSync(root, { recursive: true, encoding: 'utf8' })
  .filter((path) => basename(path) === 'main.c')
  .sort()
  .map((path) => {
    const folder = join(root, dirname(path));
    const files = Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name))]));
    const stdin = join(folder, 'stdin.txt');
    const input = existsSync(stdin) ? readFileSync(stdin) : new Uint8Array(0);
    return {
      name: basename(folder),
      folder,
      expected: JSON.parse(files['expected.json'].toString()),
      run: (options: RunOptions = {}) => runProgram(files, { input, ...options }),
    };
  });
