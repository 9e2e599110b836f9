// For a function that nothing calls: proposes a call, lets the user edit it, and offers to keep it as a comment.
import { type TextDocument, window } from 'vscode';
import type { Proposal } from '../../edge-cases/propose';
import { keepCall, oneLine } from '../edge-cases/keep-call';
import type { Target } from '../program/program';
import { plainSpec } from '../program/run-spec';
import type { SavedSettings } from '../program/saved-settings';
import type { CommandContext } from './context';
import { withoutLinks } from './plain-text';

const KEEP = 'Keep as Comment';

export async function askForCall(
  { jobs, visualizer, savedSettings }: CommandContext,
  document: TextDocument,
  name: string,
  reason: string,
  target: Target = { kind: 'function', name },
): Promise<void> {
  const proposal = await jobs.run('proposeCall', [plainSpec(document.uri), name]);
  const value = 'call' in proposal ? proposal.call : `${name}()`;
  const typed = await window.showInputBox({
    title: `Visualize ${name}()`,
    prompt: `${reason} ${withoutLinks(adviceFor(proposal))}`,
    value,
    valueSelection: [value.length - 1, value.length - 1],
    ignoreFocusOut: true,
    validateInput: (text) => (text.trim() === '' ? `Type a call, such as ${withoutLinks(value)}` : undefined),
  });
  if (typed === undefined) return;
  const call = oneLine(typed);
  // Other calls may read other input.
  const stdin = 'call' in proposal && typed === value ? proposal.stdin : undefined;
  const arrival = await visualizer.show({ file: document.uri, call, input: stdin }, target, { focus: 'panel' });
  // The offer may stand for long, and the command is done.
  if (arrival !== 'rejected') void offerToKeep(document, name, { call, stdin }, savedSettings);
}

async function offerToKeep(
  document: TextDocument,
  name: string,
  kept: { call: string; stdin?: string },
  savedSettings: SavedSettings,
): Promise<void> {
  const question = `Keep this call above ${name}(), to run it again with one click?`;
  if ((await window.showInformationMessage(question, KEEP)) === KEEP)
    await keepCall(document, name, kept, savedSettings);
}

function adviceFor(proposal: Proposal): string {
  if ('problem' in proposal) return proposal.problem;
  if (proposal.fails) return 'These calls make it fail.';
  return proposal.call.includes(';')
    ? 'These calls show it at work.'
    : 'Build arguments with list(1, 2, 3), bst(5, 3, 8) and the like.';
}
