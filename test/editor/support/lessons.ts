// For tests that take a lesson: its page in the side bar, and the picture beside the code.

function webviewOf(editor, selector: string) {
  return editor.page.locator(`iframe.webview.ready${selector}:visible`).contentFrame().frameLocator('#active-frame');
}

export const lessonPageOf = (editor) => webviewOf(editor, '[src*="purpose=webviewView"]');

/** Stands in for `editor` with the helpers of panel.ts, which expect only one webview. */
export const pictureOf = (editor) => ({ panel: webviewOf(editor, ':not([src*="purpose=webviewView"])') });

export function click(editor, name: string | RegExp) {
  const page = lessonPageOf(editor);
  const exactly = { name, exact: true };
  return page.getByRole('button', exactly).or(page.getByRole('link', exactly)).click();
}

export const lessonRow = (editor, name: string | RegExp) =>
  editor.page.locator('.sidebar').getByRole('treeitem', { name });

export async function openLessonsView(editor) {
  await editor.page.locator('.activitybar').getByRole('tab', { name: 'Pointerscope' }).click();
}

/** The visible lines of the code that is on show. */
export async function codeOf(editor) {
  const lines = await editor.page.locator('.editor-instance .view-line').allInnerTexts();
  return lines.join('\n').replaceAll('\u00a0', ' ');
}
