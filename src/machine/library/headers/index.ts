import { classroomHeaders } from './classroom';
import { languageHeaders } from './language';
import { mathHeaders } from './math';
import { posixHeaders } from './posix';
import { standardHeaders } from './standard';

/** Where several headers declare a name, the first is the one to suggest. */
const bodies = new Map(
  Object.entries({ ...languageHeaders, ...standardHeaders, ...mathHeaders, ...posixHeaders, ...classroomHeaders }),
);

export const headerNames: readonly string[] = [...bodies.keys()];

export function headerText(name: string): string | undefined {
  const body = bodies.get(name)?.();
  // assert.h follows NDEBUG anew each time that it is included.
  if (body === undefined || name === 'assert.h') return body?.concat('\n');
  const guard = `__INCLUDED_${name.toUpperCase().replace(/\W/g, '_')}`;
  return `#ifndef ${guard}\n#define ${guard}\n${body}\n#endif\n`;
}

const DECLARED_NAME = /^#define (\w+)|^#.*|(\w+)\((?!\*)/gm;
const TYPEDEF = /^typedef (?:struct[^{]*\{[^}]*\})?([^;(]*);/gm;

/** The functions, macros and typedefs that a header declares itself. It relies on how our headers are written. */
export function namesDeclaredIn(header: string): string[] {
  const body = bodies.get(header)?.() ?? '';
  const functionsAndMacros = [...body.matchAll(DECLARED_NAME)].flatMap(([, macro, callee]) => macro ?? callee ?? []);
  const typedefs = [...body.matchAll(TYPEDEF)].flatMap(([, declarators]) => declarators.match(/\w+(?=,|\[|$)/g) ?? []);
  return [...functionsAndMacros, ...typedefs];
}

let headersByName: Map<string, string> | undefined;

export function headerDeclaring(name: string): string | undefined {
  headersByName ??= new Map(
    headerNames.toReversed().flatMap((header) => namesDeclaredIn(header).map((declared) => [declared, header])),
  );
  return headersByName.get(name);
}
