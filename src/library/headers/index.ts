import { classroomHeaders } from './classroom';
import { languageHeaders } from './language';
import { mathHeaders } from './math';
import { posixHeaders } from './posix';
import { standardHeaders } from './standard';
import { systemHeaders } from './system';

/** Where several headers declare a name, the first is the one to suggest. */
const bodies = new Map(
  Object.entries({
    ...languageHeaders,
    ...standardHeaders,
    ...mathHeaders,
    ...posixHeaders,
    ...systemHeaders,
    ...classroomHeaders,
  }),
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

interface Declaration {
  header: string;
  isFunction: boolean;
}

/** The functions, macros and typedefs that a header declares itself. It relies on how our headers are written. */
function declarationsIn(header: string): [string, Declaration][] {
  const body = bodies.get(header)?.() ?? '';
  const [asFunction, asOther] = [true, false].map((isFunction) => ({ header, isFunction }));
  const declarations: [string, Declaration][] = [];
  for (const [, macro, callee] of body.matchAll(DECLARED_NAME))
    if (macro ?? callee) declarations.push([macro ?? callee, macro ? asOther : asFunction]);
  for (const [, declarators] of body.matchAll(TYPEDEF))
    for (const name of declarators.match(/\w+(?=,|\[|$)/g) ?? []) declarations.push([name, asOther]);
  return declarations;
}

const declarationsByName = new Map<string, Declaration>();
let headersRead = 0;

/** It reads only as many headers as it must, since most names are in the first few. */
export function headerDeclaring(name: string): Declaration | undefined {
  while (!declarationsByName.has(name) && headersRead < headerNames.length)
    for (const [declared, declaration] of declarationsIn(headerNames[headersRead++]))
      if (!declarationsByName.has(declared)) declarationsByName.set(declared, declaration);
  return declarationsByName.get(name);
}
