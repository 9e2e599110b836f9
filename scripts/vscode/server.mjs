// A code-server on loopback, behind a random password, that touches nothing outside its profile folder.
import { spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { constants } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { runQuietly } from '../shell.mjs';
import { requireCodeServer } from './install.mjs';

const START_TIMEOUT_MS = 120_000;
const QUIET_SETTINGS = {
  'workbench.startupEditor': 'none',
  'workbench.tips.enabled': false,
  'workbench.welcomePage.walkthroughs.openOnInstall': false,
  'telemetry.telemetryLevel': 'off',
  'extensions.autoCheckUpdates': false,
  'extensions.ignoreRecommendations': true,
  'git.enabled': false,
  'remote.autoForwardPorts': false,
};

export function installExtension(vsix, { profile, extensions }) {
  const { args, env } = prepare({ profile, extensions });
  runQuietly(process.execPath, [...args, '--install-extension', vsix, '--force'], { env });
}

/** Resolves to `{ origin, password, stop }`. Port 0 takes any that is free. */
export async function startServer({ profile, extensions, settings, port = 0, isTrusted = true }) {
  const { args, env, password } = prepare({ profile, extensions, settings });
  args.push('--bind-addr', `127.0.0.1:${port}`, '--disable-proxy', '--disable-getting-started-override');
  args.push('--ignore-last-opened', ...(isTrusted ? ['--disable-workspace-trust'] : []));
  // A process group of its own, so that its extension hosts end with it.
  const server = spawn(process.execPath, args, { env, detached: true, stdio: ['ignore', 'pipe', 'pipe'] });
  const exited = once(server, 'exit');
  const forget = atExit(() => killGroup(server));
  const stop = async () => {
    forget();
    killGroup(server);
    await exited;
  };
  try {
    return { origin: await originOf(server), password, stop };
  } catch (error) {
    await stop();
    throw error;
  }
}

/** The address of a window on `folder`. `paths` are the workbench's own options: `openFile`, `extensionTestsPath`… */
export function windowAddress(origin, folder, paths) {
  const remote = (path) => `vscode-remote://${new URL(origin).host}${pathToFileURL(path).pathname}`;
  const payload = Object.entries(paths).flatMap(([name, path]) => (path ? [[name, remote(path)]] : []));
  return `${origin}/?${new URLSearchParams({ folder, payload: JSON.stringify(payload) })}`;
}

function prepare({ profile, extensions = join(profile, 'extensions'), settings }) {
  const [config, userData] = [join(profile, 'config.yaml'), join(profile, 'user')];
  const settingsFile = join(userData, 'User/settings.json');
  const password = randomBytes(12).toString('hex');
  mkdirSync(join(userData, 'User'), { recursive: true });
  writeFileSync(config, `auth: password\npassword: "${password}"\n`, { mode: 0o600 });
  if (!existsSync(settingsFile))
    writeFileSync(settingsFile, JSON.stringify({ ...QUIET_SETTINGS, ...settings }, null, 2));

  const env = { ...process.env, EXTENSIONS_GALLERY: '{}' };
  for (const name of ['XDG_DATA_HOME', 'XDG_CONFIG_HOME', 'XDG_CACHE_HOME']) env[name] = profile;
  // Each of these would overrule the address or the password, or hand the call to another VS Code.
  for (const name of ['PORT', 'CODE_SERVER_HOST', 'PASSWORD', 'HASHED_PASSWORD', 'VSCODE_IPC_HOOK_CLI'])
    delete env[name];
  const args = [requireCodeServer(), '--config', config, '--user-data-dir', userData, '--extensions-dir', extensions];
  return { args: [...args, '--disable-telemetry', '--disable-update-check'], env, password };
}

function originOf(server) {
  return new Promise((resolve, reject) => {
    let output = '';
    const fail = (reason) => reject(new Error(`code-server ${reason}:\n${output}`));
    const listen = (chunk) => {
      output = (output + chunk).slice(-4000);
      const origin = /listening on (http:\/\/127\.0\.0\.1:\d+)\//.exec(output)?.[1];
      if (origin) resolve(origin);
    };
    server.stdout.on('data', listen);
    server.stderr.on('data', listen);
    server.on('exit', () => fail('ended before it listened'));
    setTimeout(() => fail('did not start in time'), START_TIMEOUT_MS).unref();
  });
}

function killGroup(server) {
  try {
    process.kill(-server.pid, 'SIGKILL');
  } catch (error) {
    if (error.code !== 'ESRCH') throw error;
  }
}

/** Runs `cleanUp` however this process ends. Returns the function that takes that back. */
function atExit(cleanUp) {
  const signals = ['SIGINT', 'SIGTERM', 'SIGHUP'];
  const exit = (signal) => process.exit(128 + constants.signals[signal]);
  process.on('exit', cleanUp);
  for (const signal of signals) process.on(signal, exit);
  return () => {
    process.off('exit', cleanUp);
    for (const signal of signals) process.off(signal, exit);
  };
}
