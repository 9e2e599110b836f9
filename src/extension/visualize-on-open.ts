// With `pointerscope.visualizeOnOpen`, the first program that is opened in a window is drawn at once.
import { commands, Disposable, TabInputWebview, type TextEditor, window } from 'vscode';
import { isProgramText } from './languages';
import { PANEL_TYPE } from './panel/panel';
import { readSettings } from './settings';

export function visualizeOnOpen(): Disposable {
  if (!readSettings().visualizeOnOpen) return Disposable.from();
  const draw = (editor: TextEditor | undefined): void => {
    if (!editor || !isProgramText(editor.document)) return;
    listener.dispose();
    if (!hasPanelTab())
      void commands.executeCommand('pointerscope.visualize', editor.document.uri, { preserveFocus: true });
  };
  const listener = window.onDidChangeActiveTextEditor(draw);
  draw(window.activeTextEditor);
  return listener;
}

/** After a reload the tab is there before its panel is revived. */
function hasPanelTab(): boolean {
  const tabs = window.tabGroups.all.flatMap((group) => group.tabs);
  return tabs.some(({ input }) => input instanceof TabInputWebview && input.viewType.endsWith(PANEL_TYPE));
}
