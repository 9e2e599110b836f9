// Text to a typed, linked program.
import type { Compilation, CompileRequest, Environment } from './environment';
import { reject } from './errors/rejection';
import { nearestName } from './errors/spelling';
import { link } from './link/link';
import { unifyRecords } from './link/records';
import { firstPlace, readFiles, unitsOfProgram } from './program-files';
import type { Session } from './session';
import { parseCall } from './top-level/call';
import type { FunctionSymbol } from './tree';

export function compile(request: CompileRequest, environment: Environment): Compilation {
  const { call } = request;
  const { result, diagnostics } = readFiles(request, environment, call !== undefined, (session, { units, sketch }) => {
    // A call may build a struct that its own file knows only by name.
    if (call !== undefined) unifyRecords(session.linkage.records);
    const entry = call === undefined ? (sketch ?? findMain(session)) : parseCall(units, call, sketch);
    const program = link(session, entry, call !== undefined);
    unitsOfProgram.set(program, units);
    return program;
  });
  return { program: result, diagnostics };
}

function findMain(session: Session): FunctionSymbol {
  const definitions = [...session.linkage.definitions];
  const main = definitions.find(({ name }) => name === 'main');
  if (main) return main;
  const slip = definitions.find(({ name }) => nearestName('main', [name]) && name.length === 4);
  reject(slip?.span ?? firstPlace(session), "there is no function named 'main' to start from", {
    help: slip ? "did you mean 'main'?" : 'add one, or name a function to run with // @visualize CALL or --call',
  });
}
