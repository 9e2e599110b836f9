// Files of V8's bytecode for a bundle. Wrong bytecode can crash V8, which checks little of it, so a file is used only if
// it is whole, and was made from the very same source by the same build of Node.
//
// A file holds a line that names its maker, the source, and the bytecode twice. Comparing is many times quicker than any
// checksum that could be loaded or run at this point.
import {
  type Stats,
  closeSync,
  existsSync,
  fstatSync,
  mkdirSync,
  openSync,
  readSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, isAbsolute, join } from 'node:path';

export interface Cache {
  readonly bytecode: Buffer;
  /** How many runs have added to it. */
  readonly runs: number;
}

/** Reading through one small buffer touches no fresh pages, which is most of what reading costs. */
const chunk = Buffer.allocUnsafeSlow(1 << 16);

function makerLine(): Buffer {
  const { version, platform, arch, execPath, env } = process;
  // V8 refuses bytecode that was made under other flags.
  return Buffer.from(`1 ${version} ${platform} ${arch} ${statSync(execPath).size} ${env.NODE_OPTIONS ?? ''}\n`);
}

/** Where the user's own cache of a bundle belongs. */
export function usersCachePath(bundle: string): string | undefined {
  const { env, platform, versions } = process;
  const inHome = env.HOME && join(env.HOME, platform === 'darwin' ? 'Library/Caches' : '.cache');
  const folder = (platform === 'win32' ? [env.LOCALAPPDATA] : [env.XDG_CACHE_HOME, inHome]).find(
    (path) => path && isAbsolute(path),
  );
  return folder && join(folder, 'pointerscope', `${basename(bundle)}.node${parseInt(versions.node)}.cache`);
}

/** Bytecode is a program, so nobody else may have had a hand in it. Windows keeps others out of the whole folder. */
function isUsersOwn({ uid, mode }: Stats): boolean {
  return !process.geteuid || (uid === process.geteuid() && (mode & 0o022) === 0);
}

export function readCache(path: string, source: Buffer, mustBeUsersOwn: boolean): Cache | undefined {
  let file = -1;
  const goesOnWith = (bytes: Buffer): boolean => {
    for (let done = 0; done < bytes.length;) {
      const count = readSync(file, chunk, 0, Math.min(chunk.length, bytes.length - done), null);
      if (count === 0 || chunk.compare(bytes, done, done + count, 0, count) !== 0) return false;
      done += count;
    }
    return true;
  };
  try {
    file = openSync(path, 'r');
    const [stats, maker] = [fstatSync(file), makerLine()];
    if ((mustBeUsersOwn && !isUsersOwn(stats)) || !goesOnWith(maker) || !goesOnWith(source)) return undefined;
    readSync(file, chunk, 0, 1, null);
    const runs = chunk[0];
    const bytecode = Buffer.allocUnsafeSlow((stats.size - maker.length - source.length - 1) >> 1);
    const isWhole = readSync(file, bytecode, 0, bytecode.length, null) === bytecode.length && goesOnWith(bytecode);
    return isWhole && bytecode.length > 0 ? { bytecode, runs } : undefined;
  } catch {
    return undefined;
  } finally {
    if (file >= 0) closeSync(file);
  }
}

/** Nobody sees half a file. */
export function writeCache(path: string, source: Buffer, { bytecode, runs }: Cache): void {
  const draft = `${path}.${process.pid}`;
  try {
    writeFileSync(draft, Buffer.concat([makerLine(), source, Buffer.of(runs), bytecode, bytecode]), {
      flag: 'wx',
      mode: 0o644,
    });
    renameSync(draft, path);
  } finally {
    rmSync(draft, { force: true });
  }
}

/** Makes the folder for `path` if that, or the nearest folder above it, is the user's own and can be written. */
export function claimFolderOf(path: string): boolean {
  try {
    let nearest = dirname(path);
    while (!existsSync(nearest) && nearest !== dirname(nearest)) nearest = dirname(nearest);
    const stats = statSync(nearest);
    // Many systems give each user a group of their own, and let it write their home.
    if (!isUsersOwn(nearest === dirname(path) ? stats : Object.assign(stats, { mode: stats.mode & ~0o020 })))
      return false;
    mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
    return true;
  } catch {
    return false;
  }
}
