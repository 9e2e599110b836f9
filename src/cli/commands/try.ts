// `pointerscope try`
import { NoSuchFunction, tryEdgeCases } from '../../edge-cases/try';
import { withCommas } from '../../text/english';
import { Arguments } from '../arguments';
import { ExitCode } from '../exit-code';
import { RUN_OPTIONS, runOptionsOf } from '../run-options';
import { formatFindings } from '../terminal/compiler-style';
import { writeOut } from '../terminal/streams';
import { Terminal } from '../terminal/terminal';
import { UsageError } from '../usage-error';
import { tryText } from './try-text';

const OWN_CHOICES = {
  '--call': 'its own calls',
  '--stdin': 'its own input',
  '--fail-alloc': 'every allocation succeed',
};

export async function run(words: string[]): Promise<number> {
  const args = new Arguments('try', words, { ...RUN_OPTIONS, '--json': 'flag', '--function': 'value' });
  const options = runOptionsOf(args);
  const terminal = new Terminal(options, false);
  for (const [option, own] of Object.entries(OWN_CHOICES))
    if (args.has(option)) terminal.tell(`pointerscope: ${option} has no effect, as try makes ${own}\n`);

  const search = tryEdgeCases(options.request, options.files, args.value('--function'));
  try {
    for (;;) {
      const { done, value } = search.next();
      if (!done) {
        terminal.showProgress(() => `tried ${withCommas(value)} sequences`);
        continue;
      }
      terminal.finish();
      if (!args.has('--json')) terminal.tell(formatFindings(value.findings));
      writeOut(args.has('--json') ? `${JSON.stringify(value)}\n` : tryText(value));
      const hasFailed = value.problems.length > 0 || value.findings.some(({ severity }) => severity === 'error');
      return hasFailed ? ExitCode.Findings : ExitCode.Clean;
    }
  } catch (error) {
    throw error instanceof NoSuchFunction ? new UsageError(error.message) : error;
  }
}
