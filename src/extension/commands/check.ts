// "Check": the findings of a whole run, without the picture.
import { ProgressLocation, type TextDocument, window } from 'vscode';
import { outline } from '../../outline/outline';
import { nameOf } from '../../text/paths';
import type { Program } from '../program/program';
import type { Verdict } from '../worker/jobs';
import { chosenDocument, type CommandContext } from './context';
import { withoutLinks } from './plain-text';
import { summarize } from './summary';

const VISUALIZE = 'Visualize';

export async function check(context: CommandContext, given?: unknown): Promise<Verdict | undefined> {
  const document = await chosenDocument(given);
  if (!document) return undefined;
  const program = await programOf(document, context);
  const name = nameOf(program.file.path);
  const settings = context.savedSettings.load(program.file.toString(), program.call);
  const progress = {
    location: ProgressLocation.Notification,
    title: withoutLinks(`Checking ${name}`),
    cancellable: true,
  };
  const verdict = await window.withProgress(progress, (_progress, token) => {
    const controller = new AbortController();
    token.onCancellationRequested(() => controller.abort());
    return context.checker.check(program, { settings, signal: controller.signal });
  });

  const tell = verdict.findings.length > 0 ? window.showWarningMessage : window.showInformationMessage;
  void tell(withoutLinks(summarize(program.call ?? name, verdict)), VISUALIZE).then(
    (choice) => choice && context.visualizer.show(program, undefined, { focus: 'panel' }),
  );
  return verdict;
}

/** A file that no `main` uses is checked through its first `// @visualize` call. */
async function programOf(document: TextDocument, { programs }: CommandContext): Promise<Program> {
  const program = await programs.programOf(document);
  if (program) return program;
  const comments = outline(document.getText()).functions.flatMap(({ visualize }) => visualize);
  return { file: document.uri, call: comments[0]?.call };
}
