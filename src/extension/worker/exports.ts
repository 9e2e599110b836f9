import { toDot } from '../../picture/dot';
import { toHtml } from '../../picture/html';
import { toSvg } from '../../picture/svg';
import { toText } from '../../picture/text';
import type { ExportFormat } from '../messages';
import type { Session } from './session';

export type ExportRequest =
  { format: Exclude<ExportFormat, 'html'> } | { format: 'html'; page: Parameters<typeof toHtml>[2] };

const WRITERS = { svg: toSvg, dot: toDot, text: toText };

/** The current picture, or for HTML the whole run. `undefined` while there is none. */
export function exportFrom(session: Session, request: ExportRequest): string | undefined {
  const { run, sceneAt } = session;
  if (!run || !sceneAt) return undefined;
  return request.format === 'html'
    ? toHtml(run, sceneAt, request.page)
    : WRITERS[request.format](sceneAt(session.step));
}
