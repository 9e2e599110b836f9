// Run by the build, in a process of its own: puts a command through typical work and saves its bytecode.
// Usage: node - BUNDLE FILE...
import { CommandBundle } from '../src/cli/start-up/command-bundle';

async function warmUp(path: string, programs: string[]): Promise<void> {
  const bundle = new CommandBundle(path, true);
  if (bundle.isCached) return;
  const command = bundle.load();
  for (const program of programs) await command.run(['--max-steps', '100000', program]);
  bundle.save();
}

void warmUp(process.argv[2], process.argv.slice(3));
