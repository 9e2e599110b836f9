import { TabInputText, TabInputTextDiff, type Uri, window } from 'vscode';

/** Never one with unsaved text. A diff goes by its right side. */
export async function closeTabs(isDoneWith: (uri: Uri) => boolean): Promise<void> {
  const tabs = window.tabGroups.all
    .flatMap((group) => group.tabs)
    .filter(({ input, isDirty }) => {
      const uri = input instanceof TabInputTextDiff ? input.modified : input instanceof TabInputText && input.uri;
      return !isDirty && uri && isDoneWith(uri);
    });
  // A tab that has gone by itself in the meantime makes this fail, and is no matter.
  await window.tabGroups.close(tabs, true).then(undefined, () => undefined);
}
