import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export function runWithGcc(source: string): { stdout: string; exitCode: number | null } {
  const folder = mkdtempSync(join(tmpdir(), 'pointerscope-lang-'));
  try {
    const program = join(folder, 'program');
    const flags = ['-std=gnu17', '-w', '-fwrapv', '-Wno-packed-bitfield-compat'];
    execFileSync('gcc', [...flags, '-x', 'c', '-', '-o', program, '-lm'], { input: source, stdio: 'pipe' });
    const { stdout, status } = spawnSync(program, { encoding: 'utf8', maxBuffer: 1 << 26 });
    return { stdout, exitCode: status };
  } finally {
    rmSync(folder, { recursive: true });
  }
}
