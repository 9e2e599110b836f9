// Proved fixes as edits: a Quick Fix on the faulting line and on the causing one, and what the panel's button does.
import {
  CodeAction,
  CodeActionKind,
  type CodeActionProvider,
  type Range,
  type TextDocument,
  window,
  workspace,
  WorkspaceEdit,
} from 'vscode';
import { capitalized } from '../../text/english';
import type { Finding, Fix } from '../messages';
import { codeColumn } from '../panel/columns';
import { isSameUri } from '../program/folder';
import type { Places } from '../program/places';
import type { Diagnostics } from './diagnostics';

export class QuickFixes implements CodeActionProvider {
  constructor(private readonly diagnostics: Diagnostics) {}

  async provideCodeActions({ uri }: TextDocument, { start, end }: Range): Promise<CodeAction[]> {
    const actions = new Map<string, CodeAction>();
    for (const { finding, diagnostic, places } of this.diagnostics.problems) {
      if (!finding) continue;
      for (const fix of finding.fixes) {
        const isHere = placesOf(finding, fix).some(({ at, end: last }) => {
          const location = places.locate(at, last);
          const { start: from, end: to } = location?.range ?? {};
          return location && isSameUri(location.uri, uri) && from!.line <= end.line && to!.line >= start.line;
        });
        const edit = isHere && (await editFor(fix, places));
        if (!edit) continue;
        const action = new CodeAction(capitalized(fix.title), CodeActionKind.QuickFix);
        Object.assign(action, { edit, diagnostics: [diagnostic], isPreferred: fix === finding.fixes[0] });
        // One mistake may be behind several findings.
        actions.set(JSON.stringify(fix.edits), action);
      }
    }
    return [...actions.values()];
  }
}

function placesOf({ at, end, cause }: Finding, { edits }: Fix): Pick<Finding, 'at' | 'end'>[] {
  return [{ at, end }, ...(cause ? [{ at: cause, end: cause }] : []), ...edits];
}

/** Returns whether the text was changed. The keys go to it, so that the next Undo takes the fix back. */
export async function applyFix(fix: Fix, places: Places): Promise<boolean> {
  const edit = await editFor(fix, places);
  const first = places.locate(fix.edits[0].at);
  if (!edit || !first || !(await workspace.applyEdit(edit))) return false;
  await window.showTextDocument(first.uri, { viewColumn: codeColumn(), selection: first.range });
  return true;
}

/** `undefined` unless the lines that it changes are still those that were run. */
async function editFor({ edits, diff }: Fix, places: Places): Promise<WorkspaceEdit | undefined> {
  const isIntact = async ({ file, line, text }: Fix['diff'][number]): Promise<boolean> => {
    const uri = places.uriOf(file);
    if (!uri || workspace.fs.isWritableFileSystem(uri.scheme) === false) return false;
    const document = await workspace.openTextDocument(uri).then(undefined, () => undefined);
    return line === undefined || (!!document && line <= document.lineCount && document.lineAt(line - 1).text === text);
  };
  if (!(await Promise.all(diff.map(isIntact))).every(Boolean)) return undefined;
  const edit = new WorkspaceEdit();
  for (const { at, end, text } of edits) {
    const { uri, range } = places.locate(at, end)!;
    edit.replace(uri, range, text);
  }
  return edit;
}
