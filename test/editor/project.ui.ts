import { expect, test } from 'vitest';
import { eventually, heapOf, openTab } from './support/panel';
import { openEditor } from './support/ui';

const STACK = `#include <stdlib.h>
#include "stack.h"
Cell *push(Cell *top) {
    Cell *cell = malloc(sizeof *cell);
    *cell = (Cell){VALUE, top};
    return cell;
}
`;
const pushing = (times: number) => `#include <stdlib.h>
#include "stack.h"
int main(void) {
    Cell *top = NULL;
    for (int i = 0; i < ${times}; i++) top = push(top);
    for (Cell *next; top; top = next) next = top->next, free(top);
}
`;
const MAKEFILE =
  'CFLAGS = -Iapi -DVALUE=7\napp: app/main.o core/stack.o\n\tcc $^ -o $@\ncheck: tests/check.o core/stack.o\n\tcc $^ -o $@\n';

test('a file with no main runs as its Makefile says, after one question', async () => {
  const files = {
    Makefile: MAKEFILE,
    'api/stack.h': 'typedef struct Cell { int value; struct Cell *next; } Cell;\nCell *push(Cell *top);\n',
    'core/stack.c': STACK,
    'app/main.c': pushing(2),
    'tests/check.c': pushing(3),
  };
  const editor = await openEditor({ files, open: 'core/stack.c' });
  const sources = () => editor.panel.locator('#sources li').allTextContents();
  await editor.runCommand('Pointerscope: Visualize');
  await editor.pick('tests/check.c');
  await eventually(async () => (await heapOf(editor)).length).toBe(3);
  await openTab(editor, 'Files');
  expect(await sources()).toEqual(['tests/check.c', 'core/stack.c']);
  await editor.panel.getByText('as check in Makefile').waitFor();

  await editor.openFile('stack.c');
  await editor.runCommand('Pointerscope: Choose Program');
  await editor.pick('app/main.c');
  await eventually(sources).toEqual(['app/main.c', 'core/stack.c']);

  await editor.runCommand('View: Close All Editors');
  await editor.openFile('stack.c');
  await editor.runCommand('Pointerscope: Visualize');
  await eventually(sources).toEqual(['app/main.c', 'core/stack.c']);

  await editor.openFile('Makefile');
  await editor.goToLine(1);
  await editor.page.keyboard.insertText('ifdef OPEN\n');
  await editor.panel.locator('#remark', { hasText: 'lacks an endif' }).waitFor();
});
