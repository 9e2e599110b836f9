// code-server is VS Code in a browser tab, with a real extension host. It is large, so it is no dependency of the
// project: the first script that needs it installs it, from the lockfile in ./host.
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { requirePrograms } from '../prerequisites.mjs';
import { projectPath } from '../project.mjs';
import { findOnPath, runQuietly } from '../shell.mjs';

const DESCRIPTION = projectPath('scripts/vscode/host');
const FOLDER = projectPath('.cache/code-server');
const WORKBENCH = 'node_modules/code-server/lib/vscode';
const STAMP = join(FOLDER, 'installed-from');

/** Returns the script that starts it. */
export function requireCodeServer() {
  const wanted = `Node ABI ${process.versions.modules}\n${readFileSync(join(DESCRIPTION, 'package-lock.json'), 'utf8')}`;
  if (!existsSync(STAMP) || readFileSync(STAMP, 'utf8') !== wanted) {
    install();
    writeFileSync(STAMP, wanted);
  }
  linkRipgrep();
  return join(FOLDER, 'node_modules/code-server/out/node/entry.js');
}

function install() {
  requirePrograms('python3', 'make', 'g++');
  console.log('Installing code-server in .cache/code-server (once: 300 MB, and a minute or two)');
  // Not in place: the native modules do not compile in a path with a space, and a checkout's may have one.
  const draft = mkdtempSync(join(tmpdir(), 'pointerscope-code-server-'));
  try {
    installIn(draft);
    rmSync(FOLDER, { recursive: true, force: true });
    mkdirSync(dirname(FOLDER), { recursive: true });
    // Unlike a rename, this also works from one disk to another.
    runQuietly('mv', [draft, FOLDER]);
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
}

/** Install scripts would download binaries. Only the native modules named here are needed, and they are compiled. */
function installIn(folder) {
  const env = { ...withoutProjectSettings(process.env), npm_config_build_from_source: 'true', JOBS: 'max' };
  const workbench = join(folder, WORKBENCH);
  cpSync(DESCRIPTION, folder, { recursive: true });
  runQuietly('npm', ['ci', '--ignore-scripts'], { cwd: folder, env });
  runQuietly('npm', ['rebuild', 'argon2'], { cwd: folder, env });
  runQuietly('npm', ['install', '--omit=dev', '--ignore-scripts'], { cwd: workbench, env });
  runQuietly('npm', ['rebuild', '@vscode/spdlog', 'native-watchdog'], { cwd: workbench, env });
}

/** File search needs ripgrep, which VS Code's own install would have downloaded. All else works without it. */
function linkRipgrep() {
  const [ripgrep, link] = [findOnPath('rg'), join(FOLDER, WORKBENCH, 'node_modules/@vscode/ripgrep/bin/rg')];
  if (!ripgrep || existsSync(link)) return;
  mkdirSync(dirname(link), { recursive: true });
  rmSync(link, { force: true });
  symlinkSync(ripgrep, link);
}

/** `npm run` tells its children where the project is, which would send these installs there. */
function withoutProjectSettings(env) {
  return Object.fromEntries(Object.entries(env).filter(([name]) => !/^npm_(config_local_prefix|package_)/.test(name)));
}
