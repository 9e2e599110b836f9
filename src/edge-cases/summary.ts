// What a search came to, in words. It never says that the code is right.
import { counted } from '../text/english';
import type { Effect, TryReport } from './report';

export function summaryOf({ tried, depth, longest, problems, findings }: TryReport): string {
  if (findings.some(({ severity }) => severity === 'error'))
    return 'Nothing was tried, as the program does not compile.';
  const outcome = problems.length === 1 ? 'One problem.' : `${problems.length} problems.`;
  if (tried === 0) return problems.length > 0 ? outcome : 'Nothing was tried: no function here could be called fairly.';
  const reach =
    longest > depth + 1
      ? `: most of up to ${counted(depth, 'call')}, some of up to ${longest}`
      : ` of up to ${longest} calls`;
  const extent = longest > 1 ? counted(tried, 'sequence') + reach : counted(tried, 'call');
  return problems.length > 0
    ? `${outcome} Tried ${extent}.`
    : `Tried ${extent}. None showed a memory error, a leak or an endless loop; wrong results are not judged.`;
}

export function outcomeText({ before, after, gives, prints }: Effect): string {
  const parts = [gives !== undefined && `gives ${gives}`, prints !== undefined && `prints “${prints}”`];
  return [after === before ? 'unchanged' : after, ...parts.filter(Boolean)].join('; ');
}

export function inputText(input: string[]): string {
  return input.length > 0 ? `reads ${input.map((line) => line || '⏎').join(', ')}` : '';
}
