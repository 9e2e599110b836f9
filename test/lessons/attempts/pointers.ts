export default {
  'pointer-passed-by-value': [
    {
      idea: 'return the new block',
      verdict: 'pass',
      edits: [
        [
          `void allocate(int *array, int count) {
    array = malloc`,
          `int *allocate(int count) {
    return malloc`,
        ],
        ['allocate(scores, players);', 'scores = allocate(players);'],
      ],
    },
    {
      idea: 'allocate again in the caller',
      verdict: 'leak',
      edits: [['int *scores = NULL;', 'int *scores = malloc(players * sizeof(int));']],
    },
    {
      idea: 'return early on NULL',
      verdict: 'wrong-result',
      edits: [['    allocate(scores, players);', '    if (scores == NULL) return NULL;']],
    },
  ],
  'unset-next': [
    {
      idea: 'use calloc',
      verdict: 'pass',
      edits: [['malloc(sizeof(Stop))', 'calloc(1, sizeof(Stop))']],
    },
    {
      idea: 'end only the first stop',
      verdict: 'uninitialized-read',
      edits: [
        [
          '        return stop;',
          `        stop->next = NULL;
        return stop;`,
        ],
      ],
    },
  ],
  'pointer-to-dead-local': [
    {
      idea: 'keep the letters inside the ticket',
      verdict: 'pass',
      edits: [
        ['char *seat;', 'char seat[4];'],
        ['ticket->seat = label;', 'strcpy(ticket->seat, label);'],
      ],
    },
    {
      idea: 'make the buffer static',
      verdict: 'wrong-result',
      edits: [['    char label[4];', '    static char label[4];']],
    },
    {
      idea: 'copy the label and never free it',
      verdict: 'leak',
      edits: [['ticket->seat = label;', 'ticket->seat = strdup(label);']],
    },
  ],
  'sizeof-a-pointer': [
    {
      idea: 'name the type',
      verdict: 'pass',
      edits: [['sizeof(parcel)', 'sizeof(Parcel)']],
    },
    {
      idea: 'take the size of the pointer type',
      verdict: 'out-of-bounds',
      edits: [['sizeof(parcel)', 'sizeof(Parcel *)']],
    },
    {
      idea: "one pointer's size for each field",
      verdict: 'wrong-result',
      edits: [['sizeof(parcel)', '5 * sizeof(parcel)']],
    },
    {
      idea: 'double the size',
      verdict: 'out-of-bounds',
      edits: [['sizeof(parcel)', '2 * sizeof(parcel)']],
    },
  ],
  'no-room-for-terminator': [
    {
      idea: 'let snprintf measure',
      verdict: 'pass',
      edits: [
        [
          `    size_t length = strlen(first) + 1 + strlen(last);
    char *name = malloc(length);
    strcpy(name, first);
    strcat(name, " ");
    strcat(name, last);`,
          `    size_t size = snprintf(NULL, 0, "%s %s", first, last) + 1;
    char *name = malloc(size);
    snprintf(name, size, "%s %s", first, last);`,
        ],
      ],
    },
    {
      idea: 'guess a size',
      verdict: 'out-of-bounds',
      edits: [['malloc(length)', 'malloc(1024)']],
    },
    {
      idea: 'leave the terminator out',
      verdict: 'wrong-result',
      edits: [['strcat(name, last);', 'memcpy(name + strlen(name), last, strlen(last));']],
    },
  ],
};
