// Reads the files of a request, up to the point where they can be linked.
import type { CompileRequest, Environment } from './environment';
import { HeaderSupplied, MissingHeaders } from './errors/missing-headers';
import { Rejection, reject } from './errors/rejection';
import { withRootCause } from './errors/root-causes';
import type { Parser } from './parse/parser';
import { Abandoned } from './parse/recovery/recovery';
import { HeaderNeeded, HeaderTrimmer } from './preprocess/header-trimmer';
import { startOf } from './preprocess/sources';
import { Session } from './session';
import { type Diagnostic, type Span, isWithin } from './source';
import { isSketch, parseSketch } from './top-level/sketch';
import type { FunctionSymbol, Program } from './tree';
import { parseUnit } from './units';

interface ParsedFiles {
  units: Parser[];
  /** The top level of the sketch, if there is one. */
  sketch?: FunctionSymbol;
}

/** The scopes and macros of a program's files, for the debugger's expressions. */
export const unitsOfProgram = new WeakMap<Program, Parser[]>();

/** The errors come in the order of the text, each behind the warnings that stand inside it. */
interface Reading<T> {
  result?: T;
  diagnostics: Diagnostic[];
}

/** Parses the files, and if they have no error, hands them to `use`. A fragment may lack its standard headers. */
export function readFiles<T>(
  request: CompileRequest,
  environment: Environment,
  isFragment: boolean,
  use: (session: Session, parsed: ParsedFiles) => T,
): Reading<T> {
  const missingHeaders = isFragment ? new MissingHeaders() : undefined;
  let trimmer = request.trimsHeaders && !isFragment ? new HeaderTrimmer() : undefined;
  for (; ; trimmer = undefined) {
    const session = new Session(request, environment, missingHeaders, trimmer);
    try {
      const parsed = parseFiles(session);
      if (session.errors.told.length === 0) return { result: use(session, parsed), diagnostics: session.warnings() };
    } catch (error) {
      if (error instanceof HeaderSupplied || error instanceof HeaderNeeded) continue;
      if (!(error instanceof Abandoned)) session.errors.add(diagnosticOf(error, firstPlace(session)));
    }
    if (trimmer) continue;
    const warnings = session.warnings();
    const explained = (error: Diagnostic): Diagnostic[] => [
      ...warnings.filter(({ span }) => isInside(span, error.span)),
      error,
    ];
    return { diagnostics: session.errors.told.flatMap(explained) };
  }
}

const isInside = (inner: Span, outer: Span): boolean =>
  isWithin(inner, outer) && inner.end - inner.start < outer.end - outer.start;

function parseFiles(session: Session): ParsedFiles {
  const parsed: ParsedFiles = { units: [] };
  const files = new Set(session.request.paths.map((path) => session.sources.open(path)));
  if (files.size === 0) reject(firstPlace(session), 'there is no file to compile');
  for (const file of files) {
    if (!isSketch(file.path)) parsed.units.push(parseUnit(session, file));
    else if (parsed.sketch) reject(startOf(file), 'only one sketch can run at a time');
    else {
      const { parser, entry } = parseSketch(session, file);
      parsed.units.push(parser);
      parsed.sketch = entry;
    }
  }
  return parsed;
}

/** For a message about the program as a whole. */
export function firstPlace(session: Session): Span {
  const path = session.request.paths[0] ?? '';
  return startOf(session.sources.files().find((file) => file.path === path) ?? { path, text: '', isLibrary: false });
}

/** What a caught error means for the user. Any other than ours is thrown again. */
export function diagnosticOf(error: unknown, place: Span): Diagnostic {
  if (error instanceof Rejection) return withRootCause(error.diagnostic, place.file.path);
  // Syntax is counted as it nests, but a type can still be built up without end, one typedef at a time.
  if (error instanceof RangeError && /call stack/i.test(error.message))
    return { kind: 'limit', message: 'a type or an expression is nested too deeply to compile', span: place };
  throw error;
}
