// Installs what a fresh clone lacks, or says how. It imports no package, so that it works before the first install.
import { existsSync, readFileSync } from 'node:fs';
import { projectPath } from './project.mjs';
import { findOnPath, isExecutable, run } from './shell.mjs';

const DEBIAN_PACKAGES = {
  chromium: ['chromium', 'fonts-dejavu-core'],
  dot: ['graphviz'],
  gcc: ['gcc', 'libc6-dev'],
  'g++': ['g++'],
  git: ['git'],
  make: ['make'],
  python3: ['python3'],
  rg: ['ripgrep'],
  valgrind: ['valgrind'],
};

export function findChromium() {
  const onPath = ['chromium', 'chromium-browser', 'google-chrome'].map(findOnPath);
  const candidates = [process.env.CHROMIUM, ...onPath, '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome'];
  return candidates.find((path) => path && isExecutable(path));
}

export function requirePrograms(...names) {
  const missing = names.filter((name) => !(name === 'chromium' ? findChromium() : findOnPath(name)));
  if (missing.length === 0) return;
  const packages = missing.flatMap((name) => DEBIAN_PACKAGES[name]);
  const advice =
    `Not installed: ${missing.join(', ')}. On Debian or Ubuntu, run: sudo apt-get install ${packages.join(' ')}` +
    (missing.includes('chromium') ? '\nCHROMIUM may also name the executable of another Chromium or Chrome.' : '');
  if (process.getuid?.() !== 0 || !findOnPath('apt-get')) throw new Error(advice);

  console.log(`Installing ${packages.join(', ')}`);
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  try {
    run('apt-get', ['update', '-qq'], { env });
    run('apt-get', ['install', '-qq', '--yes', '--no-install-recommends', ...packages], { env });
  } catch (error) {
    throw new Error(`${error.message}\n${advice}`, { cause: error });
  }
}

/** Runs `npm ci` unless each of the project's own packages is there in its locked version. */
export function requirePackages() {
  const { packages } = readJson('package-lock.json');
  const isCurrent = Object.keys(packages[''].devDependencies).every((name) => {
    const folder = `node_modules/${name}`;
    const manifest = `${folder}/package.json`;
    return existsSync(projectPath(manifest)) && readJson(manifest).version === packages[folder].version;
  });
  if (!isCurrent) run('npm', ['ci', '--include=dev', '--ignore-scripts']);
}

function readJson(path) {
  return JSON.parse(readFileSync(projectPath(path), 'utf8'));
}
