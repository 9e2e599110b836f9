// Follows the commands of CMakeLists.txt that say what is compiled and linked, and passes over the others.
import { nameOf } from '../../text/paths';
import { absolute, folderOf, isSource, join, resolve } from '../layout';
import { matcherOf } from '../tree';
import type { BuildFiles } from './builds';
import { type Command, holds, parseCMake } from './cmake-commands';
import { commandsOf } from './shell';
import { Budget, BuildError, type Flags, type Plan, type Source } from './targets';
import { flagsOf } from './toolchain';

const MOST_NESTED = 32;
const KEYWORD = /^(PUBLIC|PRIVATE|INTERFACE|SYSTEM|BEFORE|AFTER|STATIC|SHARED|OBJECT|MODULE|ALIAS|CONFIGURE_DEPENDS)$/;
const PLATFORM = { UNIX: '1', CMAKE_SYSTEM_NAME: 'Linux', CMAKE_C_COMPILER_ID: 'GNU', CMAKE_COMPILER_IS_GNUCC: '1' };

interface Scope {
  folder: string;
  variables: Map<string, string>;
  /** The compiler's options for all targets of the folder, with absolute paths. */
  options: string[];
}

interface CMakeTarget {
  isExecutable: boolean;
  scope: Scope;
  sources: string[];
  options: string[];
  /** For the targets that link it. */
  passedOn: string[];
  links: string[];
}

export function readCMake(files: BuildFiles, path: string): Plan {
  const reader = new CMakeReader(files, new Budget(path));
  const folder = folderOf(path);
  const variables = new Map(Object.entries({ ...PLATFORM, CMAKE_SOURCE_DIR: absolute(folder) }));
  reader.readFolder({ folder, variables, options: [] });
  return reader.plan();
}

class CMakeReader {
  private readonly targets = new Map<string, CMakeTarget>();
  private readonly functions = new Map<string, Command>();
  private depth = 0;
  private problem?: string;

  constructor(
    private readonly files: BuildFiles,
    private readonly budget: Budget,
  ) {}

  readFolder(scope: Scope): void {
    for (const name of ['SOURCE', 'LIST']) scope.variables.set(`CMAKE_CURRENT_${name}_DIR`, absolute(scope.folder));
    this.readFile(join(scope.folder, 'CMakeLists.txt'), scope);
  }

  plan(): Plan {
    const withLinks = (target: CMakeTarget): CMakeTarget[] => {
      const all = new Set([target]);
      for (const { links } of all) for (const name of links) all.add(this.targets.get(name) ?? target);
      return [...all];
    };
    const sourcesOf = (target: CMakeTarget): Source[] => {
      const { options, variables } = target.scope;
      const common = commandsOf(`cc ${variables.get('CMAKE_C_FLAGS') ?? ''}`).flat();
      const words = [
        ...common,
        ...options,
        ...target.options,
        ...withLinks(target).flatMap(({ passedOn }) => passedOn),
      ];
      const flags: Flags = flagsOf(words, (path) => resolve(target.scope.folder, path));
      this.budget.spend(100 * (words.length + target.sources.length));
      return [...new Set(target.sources)].filter(isSource).map((path) => ({ path, ...flags }));
    };
    const all = [...this.targets];
    const targets = all
      .filter(([, { isExecutable }]) => isExecutable)
      .map(([name, target]) => ({
        name,
        sources: sourcesOf(target),
        libraries: withLinks(target).slice(1).flatMap(sourcesOf),
      }));
    const compiled = all.flatMap(([, target]) => sourcesOf(target));
    return { targets, compiled, usualFlags: compiled[0], problem: this.problem };
  }

  private readFile(path: string, scope: Scope): void {
    this.run(parseCMake(path, this.files.textOf(path) ?? ''), scope);
  }

  private run(commands: Command[], scope: Scope): void {
    if (++this.depth > MOST_NESTED && commands.length > 0)
      throw new BuildError(`${commands[0].place} is reached inside itself without end`);
    let wasTaken = false;
    for (const command of commands) {
      const { name, body } = command;
      const words = this.expanded(command, scope);
      if (/^(if|elseif|else)$/.test(name)) {
        wasTaken &&= name !== 'if';
        if (wasTaken || !(name === 'else' || holds(words, (variable) => scope.variables.get(variable)))) continue;
        wasTaken = true;
        this.run(body, scope);
      } else if (name === 'function' || name === 'macro') this.functions.set(words[0]?.toLowerCase(), command);
      else if (this.functions.has(name)) this.call(this.functions.get(name)!, words, scope);
      else if (name === 'foreach') this.repeat(body, words, scope);
      else if (name.startsWith('target_')) this.extendTarget(name, words, scope);
      else this.follow(command, words, scope);
    }
    this.depth--;
  }

  private expanded({ words }: Command, { variables }: Scope): string[] {
    return words.flatMap(({ text, isQuoted }) => {
      for (let rounds = 0, earlier = ''; earlier !== text && rounds < MOST_NESTED; rounds++) {
        earlier = text;
        text = text.replace(/\$\{([\w./+-]*)\}/g, (_, name: string) => {
          const value = variables.get(name) ?? '';
          this.budget.spend(value.length);
          return value;
        });
      }
      this.budget.spend(text.length);
      text = text.replace(/^\$<BUILD_INTERFACE:(.*)>$/, '$1').replace(/\\(["\\ ])/g, '$1');
      return isQuoted && !text.includes(';') ? [text] : text.split(';').filter(Boolean);
    });
  }

  private call({ name, words, body }: Command, values: string[], outer: Scope): void {
    const scope = name === 'macro' ? outer : { ...outer, variables: new Map(outer.variables) };
    const parameters = words.slice(1);
    parameters.forEach(({ text }, index) => scope.variables.set(text, values[index] ?? ''));
    scope.variables.set('ARGN', values.slice(parameters.length).join(';')).set('ARGV', values.join(';'));
    this.run(body, scope);
  }

  private repeat(body: Command[], [name, ...words]: string[], scope: Scope): void {
    const values =
      words[1] === 'LISTS'
        ? words.slice(2).flatMap((list) => listIn(scope, list))
        : words.slice(words[0] === 'IN' ? 2 : 0);
    for (const value of values) {
      this.budget.spend(100);
      scope.variables.set(name, value);
      this.run(body, scope);
    }
  }

  private extendTarget(command: string, [name, ...words]: string[], scope: Scope): void {
    const target = this.targets.get(name);
    let reach = 'PUBLIC';
    for (const word of target ? words : []) {
      if (KEYWORD.test(word)) reach = word;
      else if (command === 'target_sources') target!.sources.push(resolve(scope.folder, word) ?? '');
      else if (command === 'target_link_libraries') target!.links.push(word);
      else (reach === 'PRIVATE' ? target!.options : target!.passedOn).push(...optionFor(command, word, scope));
    }
  }

  private follow({ name, place }: Command, words: string[], scope: Scope): void {
    const { folder, variables } = scope;
    const [first = '', ...rest] = words;
    const set = (variable: string, values: string[]): void => void variables.set(variable, values.join(';'));
    const path = resolve(folder, first);
    switch (name) {
      case 'project':
        for (const variable of ['PROJECT_SOURCE_DIR', `${first}_SOURCE_DIR`]) set(variable, [absolute(folder)]);
        if (!variables.has('CMAKE_PROJECT_NAME')) set('CMAKE_PROJECT_NAME', [first]);
        return set('PROJECT_NAME', [first]);
      case 'set':
        if (rest.includes('PARENT_SCOPE')) this.problem ??= `${place} uses PARENT_SCOPE, which is not followed here`;
        return set(first, rest.includes('CACHE') ? rest.slice(0, rest.indexOf('CACHE')) : rest);
      case 'option':
        return set(first, [variables.get(first) ?? rest[1] ?? 'OFF']);
      case 'list': {
        const changed = changedList(first, listIn(scope, rest[0]), rest.slice(1));
        if (changed) return set(rest[0], changed);
        break;
      }
      case 'file':
        if (first.startsWith('GLOB')) set(rest[0], this.glob(folder, rest.slice(1), first === 'GLOB_RECURSE'));
        return;
      case 'aux_source_directory':
        return set(rest[0], [...listIn(scope, rest[0]), ...this.glob(folder, [`${first}/*.c`], false)]);
      case 'get_filename_component': {
        const part = componentOf(rest[0] ?? '', rest[1], folder);
        if (part !== undefined) return set(first, [part]);
        break;
      }
      case 'add_executable':
      case 'add_library': {
        const sources = rest.flatMap((word) => resolve(folder, word) ?? []);
        const links = rest.flatMap(
          (word) => /^\$<TARGET_OBJECTS:(.*)>$/.exec(word)?.[1] ?? (rest[0] === 'ALIAS' ? word : []),
        );
        return void this.targets.set(first, {
          isExecutable: name === 'add_executable',
          scope,
          sources,
          links,
          options: [],
          passedOn: [],
        });
      }
      case 'add_subdirectory':
        return path === undefined
          ? undefined
          : this.readFolder({ folder: path, variables: new Map(variables), options: [...scope.options] });
      case 'include':
        return path?.endsWith('.cmake') ? this.readFile(path, scope) : undefined;
      case 'string':
      case 'while':
      case 'execute_process':
      case 'fetchcontent_makeavailable':
        break;
      default:
        return void scope.options.push(
          ...words.filter((word) => !KEYWORD.test(word)).flatMap((word) => optionFor(name, word, scope)),
        );
    }
    this.problem ??= `${place} uses ${name}(), which is not followed here`;
  }

  private glob(folder: string, patterns: string[], isRecursive: boolean): string[] {
    const { tree } = this.files;
    const paths = patterns.filter((word) => !KEYWORD.test(word)).flatMap((word) => resolve(folder, word) ?? []);
    return paths
      .flatMap((path) => {
        const matches = matcherOf(nameOf(path));
        return isRecursive
          ? tree.filesAround(folderOf(path), true).filter((file) => matches(nameOf(file)))
          : tree.glob('.', path);
      })
      .map(absolute);
  }
}

const listIn = ({ variables }: Scope, name: string): string[] => variables.get(name)?.split(';').filter(Boolean) ?? [];

function changedList(operation: string, list: string[], values: string[]): string[] | undefined {
  if (operation === 'APPEND') return [...list, ...values];
  if (operation === 'REMOVE_ITEM') return list.filter((item) => !values.includes(item));
  return operation === 'REMOVE_DUPLICATES' || operation === 'SORT' ? [...new Set(list)] : undefined;
}

function componentOf(path: string, component: string | undefined, folder: string): string | undefined {
  if (component === 'NAME') return nameOf(path);
  if (component === 'NAME_WE') return nameOf(path).split('.')[0];
  if (component === 'PATH' || component === 'DIRECTORY') return path.replace(/\/?[^/]*$/, '');
  const resolved = component === 'ABSOLUTE' || component === 'REALPATH' ? resolve(folder, path) : undefined;
  return resolved && absolute(resolved);
}

/** What an argument of a command such as `include_directories` means to the compiler. */
function optionFor(command: string, word: string, { folder }: Scope): string[] {
  const path = resolve(folder, word);
  if (command.endsWith('include_directories')) return path === undefined ? [] : [`-I${absolute(path)}`];
  if (command.endsWith('compile_definitions')) return [`-D${word.replace(/^-D/, '')}`];
  return /(compile_options|add_definitions)$/.test(command) ? [word] : [];
}
