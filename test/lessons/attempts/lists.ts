export default {
  'list-comes-out-backwards': [
    {
      idea: 'walk the array from its end',
      verdict: 'pass',
      edits: [['int i = 0; i < count; i++', 'int i = count - 1; i >= 0; i--']],
    },
    {
      idea: 'turn the array round in main',
      verdict: 'wrong-result',
      edits: [['{1, 2, 3}', '{3, 2, 1}']],
    },
    {
      idea: 'number the songs downwards',
      verdict: 'wrong-result',
      edits: [['song->track = tracks[i];', 'song->track = count - i;']],
    },
  ],
  'overwriting-the-only-pointer': [
    {
      idea: 'put the pointer back afterwards',
      verdict: 'pass',
      edits: [
        [
          '    int sum = 0;',
          `    int sum = 0;
    Item *saved = cart->first;`,
        ],
        [
          '    return sum;',
          `    cart->first = saved;
    return sum;`,
        ],
      ],
    },
    {
      idea: 'free each item on the way',
      verdict: 'wrong-result',
      edits: [
        [
          '        cart->first = cart->first->next;',
          `        Item *counted = cart->first;
        cart->first = counted->next;
        free(counted);`,
        ],
      ],
    },
  ],
  'reading-next-after-free': [
    {
      idea: 'free the rest first, by recursion',
      verdict: 'pass',
      edits: [
        [
          `    int count = 0;
    Edit *cur = history;
    while (cur != NULL) {
        free(cur);
        count++;
        cur = cur->next;
    }`,
          `    if (history == NULL) return 0;
    int count = 1 + forget_all(history->next);
    free(history);`,
        ],
      ],
    },
    {
      idea: 'swap the two lines',
      verdict: 'use-after-free',
      edits: [
        [
          `        free(cur);
        count++;
        cur = cur->next;`,
          `        cur = cur->next;
        count++;
        free(cur);`,
        ],
      ],
    },
    {
      idea: 'free only the first edit, at the end',
      verdict: 'leak',
      edits: [
        [
          `        free(cur);
        count++;`,
          '        count++;',
        ],
        [
          '    return count;',
          `    free(history);
    return count;`,
        ],
      ],
    },
  ],
  'node-freed-without-payload': [
    {
      idea: 'put the node and its name in one block',
      verdict: 'pass',
      edits: [
        [
          `malloc(sizeof(Guest));
    guest->name = malloc(strlen(name) + 1);`,
          `malloc(sizeof(Guest) + strlen(name) + 1);
    guest->name = (char *)(guest + 1);`,
        ],
      ],
    },
    {
      idea: 'free the name second',
      verdict: 'use-after-free',
      edits: [
        [
          '    free(head);',
          `    free(head);
    free(head->name);`,
        ],
      ],
    },
    {
      idea: "borrow the caller's string",
      verdict: 'wrong-result',
      edits: [
        [
          `malloc(strlen(name) + 1);
    strcpy(guest->name, name);`,
          '(char *)name;',
        ],
      ],
    },
  ],
  'deleting-the-head': [
    {
      idea: 'treat the head as a case of its own',
      verdict: 'pass',
      edits: [
        [
          `                prev->next = next;
            }`,
          `                prev->next = next;
            } else {
                *head = next;
            }`,
        ],
      ],
    },
    {
      idea: 'assign to the parameter',
      verdict: 'use-after-free',
      edits: [
        [
          `                prev->next = next;
            }`,
          `                prev->next = next;
            } else {
                head = &next;
            }`,
        ],
      ],
    },
    {
      idea: 'handle only one job at the front',
      verdict: 'use-after-free',
      edits: [
        [
          '    Job *prev = NULL;',
          `    if (*head != NULL && (*head)->user == user) {
        Job *first = *head;
        *head = first->next;
        free(first);
    }
    Job *prev = NULL;`,
        ],
      ],
    },
  ],
};
