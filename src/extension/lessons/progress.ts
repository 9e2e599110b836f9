// progress.json: what a learner has done in one lesson. Within a version, fields are only ever added.

const PROGRESS_VERSION = 1;

export interface Progress {
  version: typeof PROGRESS_VERSION;
  /** The starter as it was when the learner's copy was made: a copy that still equals it holds no work. */
  starter?: string;
  /** By their text, so that they outlast a change in the order of a lesson's questions or choices. */
  predictions: { question: string; claim: string }[];
  hintsShown: number;
  hasSeenSolution: boolean;
  hasPassed: boolean;
}

export function noProgress(): Progress {
  return { version: PROGRESS_VERSION, predictions: [], hintsShown: 0, hasSeenSolution: false, hasPassed: false };
}

/** Fields that this release does not know are kept. */
export function parseProgress(text: string): Progress | 'newer' | 'damaged' {
  let stored: Partial<Record<keyof Progress, unknown>> | null;
  try {
    stored = JSON.parse(text);
  } catch {
    return 'damaged';
  }
  if (typeof stored?.version === 'number' && stored.version > PROGRESS_VERSION) return 'newer';
  if (stored?.version !== PROGRESS_VERSION) return 'damaged';
  const progress = { ...noProgress(), ...stored } as Progress;
  const isSound =
    Array.isArray(progress.predictions) &&
    progress.predictions.every((each) => typeof each?.question === 'string' && typeof each.claim === 'string') &&
    Number.isInteger(progress.hintsShown) &&
    progress.hintsShown >= 0 &&
    typeof progress.hasSeenSolution === 'boolean' &&
    typeof progress.hasPassed === 'boolean';
  return isSound ? progress : 'damaged';
}
