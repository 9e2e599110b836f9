// Reads one file, with all that it includes.
import { Rejection } from './errors/rejection';
import { completeGlobals, translationUnit } from './parse/declarations/declarations';
import { Parser } from './parse/parser';
import { Abandoned } from './parse/recovery/recovery';
import { Preprocessor } from './preprocess/preprocessor';
import type { Session } from './session';
import type { SourceFile } from './source';
import type { FunctionSymbol } from './tree';
import type { FunctionType } from './types';

/** A parser for a file of the user's, with the request's macros defined. */
export function createParser(session: Session, file: SourceFile): Parser {
  const preprocessor = new Preprocessor(session.sources, session.warn);
  const { fileDefines, defines = [] } = session.request;
  preprocessor.predefine([...(fileDefines?.[file.path] ?? []), ...defines]);
  return new Parser(session, preprocessor, file);
}

export function parseUnit(session: Session, file: SourceFile): Parser {
  const p = createParser(session, file);
  p.preprocessor.trimmer = session.sources.trimmer;
  const supplied = session.missingHeaders?.suppliedTo(file) ?? [];
  if (supplied.length > 0) includeHeaders(p, supplied);
  const [{ sources, errors }, errorsBefore] = [session, session.errors.told.length];
  sources.lackedHeader = undefined;
  p.recovers = true;
  try {
    parseText(p, file);
    completeGlobals(p);
  } catch (error) {
    if (!sources.lackedHeader || !(error instanceof Rejection || error instanceof Abandoned)) throw error;
    if (error instanceof Rejection) errors.add(error.diagnostic);
  }
  blameLackedHeader(session, errorsBefore);
  p.recovers = false;
  return p;
}

/** Any of a file's errors may come from a declaration that only that header has. */
function blameLackedHeader({ sources: { lackedHeader }, errors }: Session, errorsBefore: number): void {
  const [first] = lackedHeader ? errors.told.splice(errorsBefore) : [];
  if (first)
    throw new Rejection({ ...lackedHeader!, notes: [{ message: `without it, ${first.message}`, span: first.span }] });
}

export function includeHeaders(p: Parser, headers: string[]): void {
  parseText(p, { path: '<includes>', text: headers.map((name) => `#include <${name}>\n`).join(''), isLibrary: true });
}

function parseText(p: Parser, file: SourceFile): void {
  p.open(file);
  translationUnit(p);
}

function libraryParser(session: Session, file: SourceFile): Parser {
  return new Parser(session, new Preprocessor(session.sources, session.warn), file);
}

/** As its header declares it, whether or not the program includes that. */
export function libraryFunctionType(session: Session, name: string): FunctionType | undefined {
  const { libraryTypes, readHeaders } = session.linkage;
  const header = libraryTypes.has(name) ? undefined : session.environment.library.headerOf(name);
  const file = header && !readHeaders.has(header) && session.sources.header(header);
  if (file) {
    readHeaders.add(header);
    parseText(libraryParser(session, file), file);
  }
  return libraryTypes.get(name);
}

/** Returns every function that the text defines. */
export function parseLibrarySource(session: Session, symbol: FunctionSymbol, text: string): FunctionSymbol[] {
  const file: SourceFile = { path: `<${symbol.name}.c>`, text, isLibrary: true };
  const p = libraryParser(session, file);
  p.libraryTarget = symbol;
  parseText(p, file);
  completeGlobals(p);
  return [...p.definedFunctions.values()];
}
