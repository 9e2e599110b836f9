import { toDot } from '../../picture/formats/dot';
import { type Page, toHtml } from '../../picture/formats/html';
import { toSvg } from '../../picture/formats/svg';
import { toText } from '../../picture/formats/text';
import { findingsAt } from '../../picture/paint/finding-events';
import type { ExportFormat, RunState } from '../messages';
import type { Session } from './session';

/** With the findings and hints as the panel shows them. */
export type ExportRequest = Pick<RunState, 'findings' | 'hints'> &
  ({ format: Exclude<ExportFormat, 'html'> } | { format: 'html'; page: Page });

/** The current picture, or for HTML the whole run. `undefined` while there is none. */
export function exportFrom({ run, sceneAt, step }: Session, request: ExportRequest): string | undefined {
  if (!run || !sceneAt) return undefined;
  const { format, findings, hints } = request;
  if (format === 'html') return toHtml(run, sceneAt, { ...request.page, step, findings, hints });
  if (format === 'svg') return toSvg(sceneAt(step), findingsAt(findings, step, run.lastStep));
  return (format === 'dot' ? toDot : toText)(sceneAt(step));
}
