// From a launch configuration to a program that is running in the panel.
import { type DebugConfiguration, type TextDocument, Uri, window, workspace, type WorkspaceFolder } from 'vscode';
import { rejectionText } from '../../debugger/finding-lines';
import { inputOf, readLaunchConfiguration } from '../../debugger/launch-configuration';
import { Refusal, refuse } from '../../debugger/refusal';
import type { Finding } from '../../trace/report';
import type { CommandContext } from '../commands/context';
import { isProgramText } from '../languages';
import { codeColumn } from '../panel/columns';
import type { Viewing } from '../panel/viewing';
import { ProgramFolder } from '../program/folder';
import type { Program } from '../program/program';
import { Abandoned } from '../worker/transport/connection';
import { looksLikeUri, uriOfProtocolPath } from './protocol-paths';

export type LaunchContext = Pick<CommandContext, 'visualizer' | 'programs'>;

async function openSource(uri: Uri, path: string): Promise<TextDocument> {
  const document = await workspace
    .openTextDocument(uri)
    .then(undefined, () => refuse(`Cannot read the program ${path}.`));
  return isProgramText(document) ? document : refuse(`The program ${path} is neither a C file nor a sketch.`);
}

async function programOf(
  { programs }: LaunchContext,
  given: DebugConfiguration,
  folder?: WorkspaceFolder,
): Promise<Program> {
  const { program, args, stdin, call } = readLaunchConfiguration(given);
  const documents = await Promise.all(program.map((path) => openSource(uriOfProtocolPath(path, folder?.uri), path)));
  const files = documents.length > 1 ? documents.map(({ uri }) => uri) : undefined;
  const { file = documents[0].uri, part } = (files || call ? undefined : await programs.programOf(documents[0])) ?? {};
  const base = new ProgramFolder(file).root;
  const readFile = async (uri: Uri): Promise<Uint8Array | undefined> =>
    workspace.fs.readFile(uri).then(undefined, () => undefined);
  const read = async (path: string): Promise<Uint8Array | undefined> => {
    // Input such as "note: hi" only looks like a URI.
    if (!base || looksLikeUri(path)) return undefined;
    return (
      (await readFile(uriOfProtocolPath(path, base))) ?? readFile(uriOfProtocolPath(path, Uri.joinPath(file, '..')))
    );
  };
  const input = stdin === undefined ? undefined : new TextDecoder().decode(await inputOf(stdin, read));
  return { file, files, part, call, input, args: args?.length ? args : undefined };
}

/** Throws a `Refusal` if the configuration is wrong or the program does not compile. */
export async function launchInPanel(
  context: LaunchContext,
  given: DebugConfiguration,
  folder?: WorkspaceFolder,
): Promise<Viewing> {
  const { visualizer } = context;
  const program = await programOf(context, given, folder);
  // The debugger opens its source in the active group, which must not be the picture's.
  const code = window.visibleTextEditors.find(({ document, viewColumn }) => viewColumn && isProgramText(document));
  await window.showTextDocument(code?.document.uri ?? program.file, { viewColumn: code?.viewColumn ?? codeColumn() });
  let findings: Finding[] = [];
  const listener = visualizer.onDidUpdate((update) => update.type === 'run' && (findings = update.run.findings));
  const arrival = await visualizer
    .show(program, { kind: 'start' }, { focus: 'stays' })
    .finally(() => listener.dispose());
  if (arrival === 'rejected') refuse(rejectionText(findings) || 'The program does not compile.');
  return (arrival === 'reached' && visualizer.viewing) || refuse('The run was ended before debugging could start.');
}

/** Tells the user why not. Left to the adapter, VS Code would answer a compile error by offering launch.json. */
export async function canLaunch(
  context: LaunchContext,
  given: DebugConfiguration,
  folder?: WorkspaceFolder,
): Promise<boolean> {
  try {
    await launchInPanel(context, given, folder);
    return true;
  } catch (error) {
    if (error instanceof Abandoned) return false;
    if (!(error instanceof Refusal)) throw error;
    // Only a dialog shows the program's text as plain text: a notification would make links of it.
    void window.showErrorMessage('Debugging cannot start.', { modal: true, detail: error.message });
    return false;
  }
}
