// Makes pointerscope-VERSION.vsix in the project's root.
import { readFileSync, statSync } from 'node:fs';
import { requirePackages } from './prerequisites.mjs';
import { projectPath } from './project.mjs';
import { runScript } from './shell.mjs';

await runScript(async () => {
  requirePackages();
  const { packageExtension } = await import('./vsix.mjs');
  const { name, version } = JSON.parse(readFileSync(projectPath('package.json'), 'utf8'));
  const file = `${name}-${version}.vsix`;
  const { size } = statSync(await packageExtension(projectPath(file)));
  console.log(`Made ${file} (${Math.round(size / 1000)} kB). Install it with: code --install-extension ${file}`);
});
