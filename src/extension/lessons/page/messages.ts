// What the lesson's page and the extension tell each other.

export interface ToPage {
  html: string;
  /** The page starts at its top when this changes. */
  lessonId: string;
  /** The id of the element that the last action brought up. */
  reveal?: string;
}

export type PageAction =
  | 'ready'
  | 'moment'
  | 'predict'
  | 'prediction-step'
  | 'hint'
  | 'solution'
  | 'check'
  | 'failure'
  | 'my-code'
  | 'next'
  | 'list';

/** `index` counts the lesson's moments, predictions or checks. */
export interface FromPage {
  action: PageAction;
  index: number;
  choice: number;
}
