// Writes a call above a function as an `@visualize` comment, which then has a lens of its own.
import { EndOfLine, Position, type TextDocument, window, workspace, WorkspaceEdit } from 'vscode';
import { outline } from '../../outline/outline';
import { NO_SETTINGS, type SavedSettings } from '../program/saved-settings';

/** As a comment holds it. */
export function oneLine(call: string): string {
  return call.trim().replace(/\s*;$/, '');
}

/** A comment has no room for the call's input, so that is saved as if it had been typed. Returns the comment's line. */
export async function keepCall(
  document: TextDocument,
  name: string,
  { call, stdin }: { call: string; stdin?: string },
  savedSettings: SavedSettings,
): Promise<number | undefined> {
  const definition = outline(document.getText()).functions.find((each) => each.name === name);
  if (!definition) return void window.showWarningMessage(`${name}() is no longer in this file.`);
  if (stdin !== undefined) await savedSettings.save(document.uri.toString(), call, { ...NO_SETTINGS, input: stdin });
  const known = definition.visualize.find((comment) => comment.call === call);
  if (known) return known.line;
  const { text, firstNonWhitespaceCharacterIndex: indent, lineNumber } = document.lineAt(definition.firstLine - 1);
  const comment = `${text.slice(0, indent)}// @visualize ${call}${document.eol === EndOfLine.CRLF ? '\r\n' : '\n'}`;
  const edit = new WorkspaceEdit();
  edit.insert(document.uri, new Position(lineNumber, 0), comment);
  return (await workspace.applyEdit(edit)) ? definition.firstLine : undefined;
}
