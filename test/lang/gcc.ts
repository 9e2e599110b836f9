import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const FLAGS = ['-std=gnu17', '-O0', '-w', '-fwrapv', '-Wno-packed-bitfield-compat'];

export function runWithGcc(source: string, stdin = '', flags: string[] = []) {
  const folder = mkdtempSync(join(tmpdir(), 'pointerscope-gcc-'));
  try {
    writeFileSync(join(folder, 'main.c'), source);
    execFileSync('gcc', [...FLAGS, ...flags, 'main.c', '-lm'], { cwd: folder, stdio: 'pipe' });
    const options = { cwd: folder, input: stdin, encoding: 'utf8', env: { TZ: 'UTC' }, maxBuffer: 1 << 26 } as const;
    const { stdout, stderr, status } = spawnSync('./a.out', [], options);
    return { stdout, stderr, exitCode: status };
  } finally {
    rmSync(folder, { recursive: true });
  }
}
