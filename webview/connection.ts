import type { SavedPanel, ToHost } from '../src/extension/messages';

export type Send = (message: ToHost) => void;

/** The panel's host: VS Code, or the player of an exported page. */
export interface Connection {
  /** A recording has no engine behind it: it can be stepped through, but not asked, refolded or run again. */
  isRecording: boolean;
  send: Send;
  saved?: SavedPanel;
  save?(state: SavedPanel): void;
}
