import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { projectPath } from './project.mjs';

/** The licences of the packages that went into a bundle, as a comment for its end. `inputs` are the bundled files. */
export function licenceComment(inputs) {
  const folders = new Set(inputs.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []));
  return [...folders]
    .sort()
    .flatMap((folder) => ['', ...licenceOf(projectPath(folder.replace(/^\(disabled\):/, ''))).split(/\r?\n/)])
    .map((line) => `// ${line}\n`)
    .join('');
}

function licenceOf(folder) {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  return `Includes ${name} ${version} (${license})\n${file ? readFileSync(join(folder, file), 'utf8').trim() : ''}`;
}
