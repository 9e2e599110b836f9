// For a function that nothing calls: proposes a call, lets the user edit it, and offers to keep it as a comment.
import { EndOfLine, Position, type TextDocument, window, workspace, WorkspaceEdit } from 'vscode';
import { outline } from '../../lang/outline';
import type { Target } from '../program/program';
import { type CommandContext, plainSpec } from './context';
import { withoutLinks } from './plain-text';

const KEEP = 'Keep as Comment';

export async function askForCall(
  { jobs, visualizer }: CommandContext,
  document: TextDocument,
  name: string,
  reason: string,
  target: Target = { kind: 'function', name },
): Promise<void> {
  const proposal = await jobs.run('proposeCall', [plainSpec(document.uri), name]);
  const value = 'call' in proposal ? proposal.call : `${name}()`;
  const advice =
    'call' in proposal ? 'Build arguments with list(1, 2, 3), bst(5, 3, 8) and the like.' : proposal.problem;
  const typed = await window.showInputBox({
    title: `Visualize ${name}()`,
    prompt: `${reason} ${withoutLinks(advice)}`,
    value,
    valueSelection: [value.length - 1, value.length - 1],
    ignoreFocusOut: true,
    validateInput: (text) => (text.trim() === '' ? `Type a call, such as ${withoutLinks(value)}` : undefined),
  });
  if (typed === undefined) return;
  const call = typed.trim().replace(/\s*;$/, '');
  const arrival = await visualizer.show({ file: document.uri, call }, target, { focus: 'panel' });
  // The offer may stand for long, and the command is done.
  if (arrival !== 'rejected') void offerToKeep(document, name, call);
}

async function offerToKeep(document: TextDocument, name: string, call: string): Promise<void> {
  const question = `Keep this call above ${name}(), to run it again with one click?`;
  if ((await window.showInformationMessage(question, KEEP)) !== KEEP) return;
  const definition = outline(document.getText()).functions.find((each) => each.name === name);
  if (!definition) return void window.showWarningMessage(`${name}() is no longer in this file.`);
  if (definition.visualize.some((comment) => comment.call === call)) return;
  const { text, firstNonWhitespaceCharacterIndex: indent, lineNumber } = document.lineAt(definition.firstLine - 1);
  const comment = `${text.slice(0, indent)}// @visualize ${call}${document.eol === EndOfLine.CRLF ? '\r\n' : '\n'}`;
  const edit = new WorkspaceEdit();
  edit.insert(document.uri, new Position(lineNumber, 0), comment);
  await workspace.applyEdit(edit);
}
