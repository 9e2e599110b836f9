// Two editor groups, all day: one for the code and one for the picture. package.json has VS Code lock the picture's.
import { commands, type Tab, type TabGroup, TabInputWebview, ViewColumn, window } from 'vscode';

/** VS Code puts a prefix of its own before a view type. */
function isPicture({ input }: Tab): boolean {
  return input instanceof TabInputWebview && /(^|-)pointerscope\./.test(input.viewType);
}

function pictureGroup(): TabGroup | undefined {
  return window.tabGroups.all.find(({ tabs }) => tabs.some(isPicture));
}

/** Where text is to open: never over a picture. */
export function codeColumn(): ViewColumn {
  const taken = pictureGroup()?.viewColumn;
  const { activeTabGroup, all } = window.tabGroups;
  const columns = [activeTabGroup, ...window.visibleTextEditors, ...all].map(({ viewColumn }) => viewColumn);
  return columns.find((column) => column && column !== taken) ?? ViewColumn.Two;
}

/** Where a picture is to open: with the others, else in a group beside the code, which is new only if it must be. */
export function pictureColumn(): ViewColumn {
  const code = codeColumn();
  const others = window.tabGroups.all.map(({ viewColumn }) => viewColumn).filter((column) => column !== code);
  return pictureGroup()?.viewColumn ?? others.find((column) => column > code) ?? others.at(-1) ?? ViewColumn.Two;
}

/** The last group stays when its last tab closes. Were it left locked, files would open beside an empty half. */
export function releaseEmptyGroup(): void {
  const { all } = window.tabGroups;
  if (all.length === 1 && all[0].tabs.every(isPicture))
    void commands.executeCommand('workbench.action.unlockEditorGroup');
}
