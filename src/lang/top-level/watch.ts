// Types one expression in the scope of a paused program, for the debugger.
import { quote, reject } from '../errors/rejection';
import { expression } from '../parse/expressions/expressions';
import { Parser } from '../parse/parser';
import { Scope } from '../parse/scope';
import { Preprocessor } from '../preprocess/preprocessor';
import { startOf } from '../preprocess/sources';
import { diagnosticOf, unitsOfProgram } from '../program-files';
import { Session } from '../session';
import type { SourceFile } from '../source';
import type { Expression, Program, Variable } from '../tree';

export interface WatchScope {
  program: Program;
  /** Besides the file's globals. A later one hides an earlier one of the same name. */
  variables: Variable[];
  /** The path of the file whose macros, types and statics are seen; by default the first. */
  file?: string;
}

/** The result is not decayed, so an array stays an array. The program is not changed. */
export function compileExpression(text: string, scope: WatchScope): { expression: Expression } | { problem: string } {
  const file: SourceFile = { path: '<expression>', text, isLibrary: false };
  const wasAddressed = scope.variables.map((variable) => variable.isAddressed);
  try {
    const p = parserFor(file, scope);
    p.open(file);
    const result = expression(p);
    if (!p.atEnd()) reject(p.token, `expected the end of the expression before ${quote(p.token.text)}`);
    return { expression: result };
  } catch (error) {
    const { message, help } = diagnosticOf(error, startOf(file));
    return { problem: help ? `${message}; ${help}` : message };
  } finally {
    scope.variables.forEach((variable, index) => (variable.isAddressed = wasAddressed[index]));
  }
}

function parserFor(file: SourceFile, { program, variables, file: path }: WatchScope): Parser {
  const units = unitsOfProgram.get(program);
  if (!units) reject(startOf(file), 'this program was not compiled here');
  const unit = units.find((each) => each.file.path === path) ?? units[0];
  const session = new Session({ paths: [] }, unit.session.environment);
  const preprocessor = new Preprocessor(session.sources, session.warn, unit.preprocessor.macros.values());
  preprocessor.includesCore = unit.preprocessor.includesCore;
  if (!preprocessor.macros.has('NULL')) preprocessor.run({ ...file, text: '#define NULL ((void *)0)' });

  // What the other files declare is seen too, unless this one has the same name.
  const p = new Parser(session, preprocessor, file);
  const { fileScope } = p;
  fileScope.tags = new Map();
  for (const each of [...units, unit]) {
    for (const [name, binding] of each.fileScope.names) fileScope.names.set(name, binding);
    for (const [name, tag] of each.fileScope.tags ?? []) fileScope.tags.set(name, tag);
  }
  p.scope = new Scope(fileScope);
  for (const variable of variables)
    p.scope.names.set(variable.name, { kind: 'variable', span: variable.span, variable, type: variable.type });
  return p;
}
