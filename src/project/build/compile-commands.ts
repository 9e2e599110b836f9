// compile_commands.json gives each file's flags, but does not say what is linked.
import { startsAtRoot, normalPath } from '../../text/paths';
import { join } from '../layout';
import type { BuildFiles } from './builds';
import { commandsOf } from './shell';
import { BuildError, type Plan } from './targets';
import { flagsOf } from './toolchain';

interface Entry {
  directory: string;
  file: string;
  words: string[];
}

/** `home` is the folder of the sources, which may be the one around the file's own. */
export function readCompileCommands(files: BuildFiles, path: string, home: string): Plan {
  const entries = entriesOf(path, files.textOf(path) ?? '');
  const written = ({ directory }: Entry, name: string): string =>
    normalPath((startsAtRoot(name) ? name : `${directory}/${name}`).replaceAll('\\', '/'));
  const prefix = prefixOf(entries.map((entry) => written(entry, entry.file)).filter(startsAtRoot), files, home);
  const locate = (entry: Entry, name: string): string | undefined => {
    const full = written(entry, name);
    if (!startsAtRoot(full)) return join(path, `../${full}`);
    return prefix !== undefined && `${full}/`.startsWith(prefix) ? join(home, full.slice(prefix.length)) : undefined;
  };
  const compiled = entries.flatMap((entry) => {
    const source = locate(entry, entry.file);
    return source === undefined ? [] : [{ path: source, ...flagsOf(entry.words, (name) => locate(entry, name)) }];
  });
  if (compiled.length === 0 && entries.length > 0) throw new BuildError(`${path} names no file of this folder`);
  return { targets: [], compiled, usualFlags: compiled[0] };
}

function entriesOf(path: string, text: string): Entry[] {
  let list: unknown;
  try {
    list = JSON.parse(text);
  } catch {
    throw new BuildError(`${path} is not valid JSON`);
  }
  if (!Array.isArray(list)) throw new BuildError(`${path} is not a list of commands`);
  return list.map((item: Partial<Record<string, unknown>> | null, index) => {
    const { directory = '.', file, command, arguments: words } = item ?? {};
    if (
      typeof directory !== 'string' ||
      typeof file !== 'string' ||
      !(Array.isArray(words) || typeof command === 'string')
    )
      throw new BuildError(`entry ${index + 1} of ${path} lacks its file or its command`);
    // On Windows a backslash parts folders, and escapes only a quote.
    const line = /^[a-z]:/i.test(directory) ? String(command).replace(/\\(?!")/g, '/') : String(command);
    return { directory, file, words: Array.isArray(words) ? words.map(String) : commandsOf(line).flat() };
  });
}

/** Where `home` was when the file was written, maybe on another machine: the start that leaves the longest true path. */
function prefixOf(paths: string[], { tree }: BuildFiles, home: string): string | undefined {
  const starts = paths.slice(0, 20).flatMap((path) => {
    const slashes = [...path.matchAll(/\//g)].map(({ index }) => index + 1);
    const end = slashes.find((at) => tree.has(join(home, path.slice(at))));
    return end === undefined ? [] : [path.slice(0, end)];
  });
  return starts.sort((a, b) => a.length - b.length)[0];
}
