// code-server is VS Code in a browser tab, with a real extension host. It is large, so it is no dependency of the
// project: the first script that needs it installs it, from the lockfile in ./host.
import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { requirePrograms } from '../prerequisites.mjs';
import { projectPath } from '../project.mjs';
import { findOnPath, runQuietly } from '../shell.mjs';

const DESCRIPTION = projectPath('scripts/vscode/host');
const FOLDER = projectPath('.cache/code-server');
const PACKAGE = join(FOLDER, 'node_modules/code-server');
const WORKBENCH = join(PACKAGE, 'lib/vscode');
const STAMP = join(FOLDER, 'installed-from');

/** Returns the script that starts it. */
export function requireCodeServer() {
  const wanted = `Node ABI ${process.versions.modules}\n${readFileSync(join(DESCRIPTION, 'package-lock.json'), 'utf8')}`;
  if (!existsSync(STAMP) || readFileSync(STAMP, 'utf8') !== wanted) {
    install();
    writeFileSync(STAMP, wanted);
  }
  linkRipgrep();
  return join(PACKAGE, 'out/node/entry.js');
}

function install() {
  requirePrograms('python3', 'make', 'g++');
  console.log('Installing code-server in .cache/code-server (once: 300 MB, and a minute or two)');
  rmSync(FOLDER, { recursive: true, force: true });
  cpSync(DESCRIPTION, FOLDER, { recursive: true });
  // Install scripts would download binaries. Only the native modules named here are needed, and they are compiled.
  const env = { ...withoutProjectSettings(process.env), npm_config_build_from_source: 'true', JOBS: 'max' };
  runQuietly('npm', ['ci', '--ignore-scripts'], { cwd: FOLDER, env });
  runQuietly('npm', ['rebuild', 'argon2'], { cwd: FOLDER, env });
  runQuietly('npm', ['install', '--omit=dev', '--ignore-scripts'], { cwd: WORKBENCH, env });
  runQuietly('npm', ['rebuild', '@vscode/spdlog', 'native-watchdog'], { cwd: WORKBENCH, env });
}

/** File search needs ripgrep, which VS Code's own install would have downloaded. All else works without it. */
function linkRipgrep() {
  const [ripgrep, link] = [findOnPath('rg'), join(WORKBENCH, 'node_modules/@vscode/ripgrep/bin/rg')];
  if (!ripgrep || existsSync(link)) return;
  mkdirSync(dirname(link), { recursive: true });
  rmSync(link, { force: true });
  symlinkSync(ripgrep, link);
}

/** `npm run` tells its children where the project is, which would send these installs there. */
function withoutProjectSettings(env) {
  return Object.fromEntries(Object.entries(env).filter(([name]) => !/^npm_(config_local_prefix|package_)/.test(name)));
}
