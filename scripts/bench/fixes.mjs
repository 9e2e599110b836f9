// How much later than its finding a slip's fix comes, in homework of 300 lines.
import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { SLIPS, withSlip } from '../../test/causes/slips.mjs';
import { projectPath } from '../project.mjs';
import { median, report } from './figures.mjs';

const LINES = 300;

const filler = (n) => `int count_above${n}(Item *list) {
    int found = 0;
    for (Item *p = list; p != NULL; p = p->next) {
        if (p->count > ${n}) found++;
    }
    return found;
}

`;

export function fixes(scratch) {
  let right = readFileSync(projectPath('test/causes/homework.c'), 'utf8');
  for (let n = 0; right.split('\n').length < LINES; n++) right += filler(n);
  const source = join(scratch, 'main.c');
  const time = (text, ...flags) => {
    writeFileSync(source, text);
    const start = performance.now();
    const { stdout } = spawnSync(process.execPath, [projectPath('dist/cli.js'), 'check', '--json', ...flags, source]);
    const hasFix = JSON.parse(stdout).findings.some((finding) => finding.fixes.length > 0);
    if (text !== right && flags.length === 0 && !hasFix) throw new Error('a slip got no fix');
    return performance.now() - start;
  };
  const runs = SLIPS.map((slip) => withSlip(right, slip)).map((text) => [time(text, '--no-fixes'), time(text)]);
  const later = runs.map(([finding, all]) => all - finding);
  report('a clean run', median(runs.slice(0, 7).map(() => time(right))), 'ms');
  report(`findings with their trails, ${runs.length} slips: median`, median(runs.map(([finding]) => finding)), 'ms');
  report('fixes, after that: median', median(later), 'ms');
  report('fixes, after that: slowest', Math.max(...later), 'ms', 1000);
}
