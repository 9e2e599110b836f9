import { statSync } from 'node:fs';
import { build } from './bundles.mjs';
import { packageCommand, runQuietly } from './shell.mjs';

const MOST_BYTES = 2_000_000;
/** With no public repository to lead to, the README's links and image would be broken on the extension's page. */
export const CONTENT_FLAGS = ['--no-dependencies', '--readme-path', 'docs/marketplace.md'];

/** Builds the extension and packs it into the file at `path`, which it returns. */
export async function packageExtension(path) {
  await build('extension', 'webview', 'web');
  const flags = [...CONTENT_FLAGS, '--allow-missing-repository'];
  runQuietly(process.execPath, [packageCommand('@vscode/vsce', 'vsce'), 'package', ...flags, '--out', path]);
  const { size } = statSync(path);
  if (size > MOST_BYTES) throw new Error(`${path} has ${size} bytes, and may have ${MOST_BYTES}.`);
  return path;
}
