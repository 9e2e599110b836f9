export default {
  'freeing-one-element': [
    {
      idea: 'close the gap with memmove',
      verdict: 'pass',
      edits: [['free(leaving);', 'memmove(leaving, leaving + 1, (team->count - index - 1) * sizeof(Player));']],
    },
    {
      idea: 'only delete the free',
      verdict: 'wrong-result',
      edits: [['    free(leaving);', '']],
    },
    {
      idea: 'put the last player in the gap',
      verdict: 'wrong-result',
      edits: [['free(leaving);', '*leaving = team->players[team->count - 1];']],
    },
    {
      idea: 'shift one player too many',
      verdict: 'out-of-bounds',
      edits: [['free(leaving);', 'for (int i = index; i < team->count; i++) team->players[i] = team->players[i + 1];']],
    },
  ],
  'pointer-left-behind-by-realloc': [
    {
      idea: 'point into the new block again',
      verdict: 'pass',
      edits: [
        [
          '        laps->times = realloc(laps->times, bytes);',
          `        long index = laps->best - laps->times;
        laps->times = realloc(laps->times, bytes);
        laps->best = laps->times + index;`,
        ],
      ],
    },
    {
      idea: 'start with more room',
      verdict: 'use-after-free',
      edits: [['laps->capacity = 2;', 'laps->capacity = 1000;']],
    },
    {
      idea: 'point at the start of the new block',
      verdict: 'wrong-result',
      edits: [
        [
          '        laps->times = realloc(laps->times, bytes);',
          `        laps->times = realloc(laps->times, bytes);
        laps->best = laps->times;`,
        ],
      ],
    },
  ],
  'flexible-array-without-room': [
    {
      idea: 'grow the packet sample by sample',
      verdict: 'pass',
      edits: [
        [
          '        packet->samples[i] = samples[i];',
          `        packet = realloc(packet, sizeof *packet + (i + 1) * sizeof *samples);
        packet->samples[i] = samples[i];`,
        ],
      ],
    },
    {
      idea: 'add the count as bytes',
      verdict: 'out-of-bounds',
      edits: [['malloc(sizeof(Packet))', 'malloc(sizeof(Packet) + count)']],
    },
    {
      idea: 'multiply the header',
      verdict: 'out-of-bounds',
      edits: [['malloc(sizeof(Packet))', 'malloc(count * sizeof(Packet))']],
    },
    {
      idea: 'give the array a fixed length',
      verdict: 'out-of-bounds',
      edits: [['int samples[];', 'int samples[100];']],
    },
  ],
  'vector-freed-at-its-elements': [
    {
      idea: 'step back in bytes',
      verdict: 'pass',
      edits: [['free(vector);', 'free((char *)vector - sizeof(Header));']],
    },
    {
      idea: 'step back by one int',
      verdict: 'invalid-free',
      edits: [['free(vector);', 'free(vector - 1);']],
    },
    {
      idea: 'cast without stepping back',
      verdict: 'invalid-free',
      edits: [['free(vector);', 'free((Header *)vector);']],
    },
  ],
  'pointer-arithmetic-scales': [
    {
      idea: 'count in headers',
      verdict: 'pass',
      edits: [['piece + step;', 'piece + step / sizeof(Header);']],
    },
    {
      idea: 'enlarge the pool',
      verdict: 'wrong-result',
      edits: [['pool[128]', 'pool[65536]']],
    },
    {
      idea: 'cast after adding',
      verdict: 'out-of-bounds',
      edits: [['piece + step;', '(Header *)(char *)(piece + step);']],
    },
    {
      idea: 'forget the header',
      verdict: 'wrong-result',
      edits: [['piece + step;', '(Header *)((char *)piece + size);']],
    },
  ],
};
