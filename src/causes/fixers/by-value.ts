// A pointer that a function changes in its own copy only: it should get the pointer's address.
import { calledSymbol } from '../../lang/check/calls';
import type { FunctionSymbol } from '../../lang/tree';
import { withoutConversions } from '../../lang/walk';
import type { Failure } from '../failure';
import { type TextEdit, insertAt, prepend, replace } from '../fixes/edits';
import { type Candidate, Support } from '../fixes/fixer';
import { missedWrites } from '../flow/missed-writes';
import { type Syntax, isLvalue, partsOf } from '../syntax';

export function* passedByValue(failure: Failure): Generator<Candidate> {
  const { syntax } = failure;
  const missed = missedWrites(failure).filter(({ write }) => write.kind === 'store');
  for (const { call, write } of new Map(missed.reverse().map((each) => [each.write.variable, each])).values()) {
    const { symbol } = call;
    const { variable } = write;
    if (!variable || !symbol.definition) continue;
    const index = symbol.definition.parameters.indexOf(variable);
    const calls = syntax.functions
      .flatMap(({ definition }) => partsOf(definition.body, 'call'))
      .filter(({ callee }) => calledSymbol(callee) === symbol);
    const given = calls.map((each) => withoutConversions(each.arguments[index]));
    if (!given.every(isLvalue)) continue;
    const uses = partsOf(symbol.definition.body, 'variable').filter(
      (use) => use.variable === variable && !given.includes(use),
    );
    const followed = uses.map((use) => {
      const isBound = /^\s*(->|\[|\+\+|--)/.test(use.span.file.text.slice(use.span.end, use.span.end + 20));
      return replace(use, isBound ? `(*${variable.name})` : `*${variable.name}`);
    });
    const addresses = given
      .filter((argument) => argument.kind !== 'variable' || argument.variable !== variable)
      .map((argument) => prepend(argument, '&'));
    const edits = [prepend(variable, '*'), ...prototypeEdits(syntax, symbol, index), ...followed, ...addresses];
    const why = `${symbol.name}() changes only its own copy of ${variable.name}, so its caller never sees the change`;
    yield {
      title: `pass the address of the pointer to ${symbol.name}()`,
      why,
      edits,
      cause: write.step.span,
      support: Support.Shown,
    };
  }
}

/** The tree keeps no declarations, so they are found in the text: a type, the name and its parameters, at a line's start. */
function prototypeEdits({ program }: Syntax, { name }: FunctionSymbol, index: number): TextEdit[] {
  const prototype = new RegExp(
    `^(?![ \\t]*(?:return|else)\\b)[ \\t]*\\w[\\w \\t*]*[ \\t*]${name}\\s*\\(([^()]+)\\)\\s*;`,
    'gmd',
  );
  return program.files.flatMap((file) =>
    [...(file.isLibrary ? [] : file.text.matchAll(prototype))].flatMap((match) => {
      const parameters = match[1].split(',');
      const parameter = parameters.at(index)?.trimEnd();
      const start =
        (match.indices?.[1]?.[0] ?? 0) + parameters.slice(0, index).reduce((sum, each) => sum + each.length + 1, 0);
      if (!parameter) return [];
      const own = /(?<=\*\s*|(?<!struct|const)\s+)(?<=\S\s*)\w+$/.exec(parameter);
      return insertAt(file, start + (own?.index ?? parameter.length), '*');
    }),
  );
}
