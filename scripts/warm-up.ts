// Run by the build, in a process of its own: puts a command through typical work and saves its bytecode.
// Usage: node - BUNDLE FILE...
import { renameSync, writeFileSync } from 'node:fs';
import { CommandBundle } from '../src/cli/command-bundle';

async function warmUp(path: string, programs: string[]): Promise<void> {
  const bundle = new CommandBundle(path);
  if (bundle.isCached) return;
  const command = bundle.load();
  for (const program of programs) await command.run(['--max-steps', '5000', program]);
  const draft = `${bundle.cachePath}.${process.pid}`;
  writeFileSync(draft, bundle.makeCache());
  renameSync(draft, bundle.cachePath);
}

void warmUp(process.argv[2], process.argv.slice(3));
