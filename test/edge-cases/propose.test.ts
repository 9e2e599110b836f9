import { expect, test } from 'vitest';
import { propose } from '../../src/edge-cases/propose';
import { runProgram } from '../support/run';
import { programText, settingFor, spoiled } from './support';

function proposed(text: string, name: string) {
  const proposal = propose(...settingFor(text), name);
  if ('problem' in proposal) throw new Error(proposal.problem);
  const run = runProgram(text, { call: proposal.call, stdin: proposal.stdin });
  const isEntered = run.findStep(1, 'forward', (step) => step.function === name) !== undefined;
  return { ...proposal, isEntered, kinds: run.findings().map(({ kind }) => kind) };
}

test('a function that can fail gets the calls that make it', () => {
  expect(proposed(spoiled('two-way-list', 'if (end == NULL)', 'if (0)'), 'append')).toMatchObject({
    call: 'Node *head = NULL; append(&head, 1); free_list(&head);',
    fails: true,
    kinds: ['null-dereference'],
  });
});

test.each([
  ['avl', 'rotate_left'],
  ['search-tree', 'leftmost'],
  ['two-way-list', 'unlink_node'],
  ['circular-menu', 'delete_front'],
  ['int-vector', 'vector_create'],
  ['int-vector', 'vector_destroy'],
])('in %s, %s() is entered and not blamed', (program, name) => {
  expect(proposed(programText(program), name)).toMatchObject({ isEntered: true, fails: false, kinds: [] });
});

test('where the file builds nothing, the core does', () => {
  const text =
    'struct n { int v; struct n *next; }; int size(struct n *head) { return head ? 1 + size(head->next) : 0; }';
  expect(proposed(text, 'size').call).toBe('size(list(1, 2, 3, 4))');
});
