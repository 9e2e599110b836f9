import type { Place } from '../src/extension/messages';
import { nameOf } from '../src/text/paths';

/** What the compiler names the text of a `// @visualize` call. */
export const CALL_FILE = '<call>';

/** "line 12" in the file that the reader already has in mind, else "list.c:12". */
export function placeText(place: Place, knownFile: string | undefined): string {
  if (place.file === CALL_FILE) return 'the call';
  return place.file === knownFile ? `line ${place.line}` : `${nameOf(place.file)}:${place.line}`;
}
