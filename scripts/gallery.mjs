// Draws the pictures of docs/pictures.md: each program in scripts/gallery, just before its line marked `// draw`.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from './bundles.mjs';

const root = fileURLToPath(new URL('..', import.meta.url));
const programs = join(root, 'scripts', 'gallery');
const images = join(root, 'docs', 'images', 'pictures');

await build('cli');
mkdirSync(images, { recursive: true });
for (const name of readdirSync(programs)) {
  const lines = readFileSync(join(programs, name), 'utf8').split('\n');
  const line = lines.findIndex((text) => text.endsWith('// draw')) + 1;
  if (line === 0) {
    console.error(`scripts/gallery/${name}: no line ends with "// draw"`);
    process.exit(1);
  }
  const image = join(images, `${basename(name, '.c')}.svg`);
  const command = [join(root, 'dist', 'cli.js'), 'draw', '--line', String(line), '--width', '500', '-o', image, name];
  execFileSync(process.execPath, command, { cwd: programs, stdio: ['ignore', 'pipe', 'pipe'] });
  console.log(`drew ${basename(image)}`);
}
