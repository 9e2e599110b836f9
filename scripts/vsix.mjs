import { statSync } from 'node:fs';
import { build } from './bundles.mjs';
import { packageCommand, runQuietly } from './shell.mjs';

const MOST_BYTES = 2_000_000;

/** Builds the extension and packs it into the file at `path`, which it returns. */
export async function packageExtension(path) {
  await build('extension', 'webview', 'web');
  // The project names no repository, so the README's links are left as they are.
  const flags = ['--no-dependencies', '--allow-missing-repository', '--no-rewrite-relative-links'];
  runQuietly(process.execPath, [packageCommand('@vscode/vsce', 'vsce'), 'package', ...flags, '--out', path]);
  const { size } = statSync(path);
  if (size > MOST_BYTES) throw new Error(`${path} has ${size} bytes, and may have ${MOST_BYTES}.`);
  return path;
}
