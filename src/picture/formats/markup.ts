import type { Tone } from '../paint/brush';

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&#39;' };

/** Text for XML, which has no way to write most control characters or half of a surrogate pair. */
export function escapeMarkup(text: string): string {
  return text
    .replace(/\s/g, ' ')
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, '\ufffd')
    .replace(/[&<>"']/g, (character) => ENTITIES[character]);
}

/** Exports are made for slides and paper, so they are light. */
export const COLORS: Record<Tone, string> = {
  background: '#ffffff',
  text: '#1b2028',
  muted: '#566070',
  dimmed: '#98a1ae',
  box: '#f5f7fa',
  title: '#e6ebf2',
  border: '#8792a2',
  pointer: '#1d63c4',
  'pointer-faint': '#8fb1e1',
  'pointer-fill': '#dbe8fa',
  changed: '#17803a',
  'changed-fill': '#cdeed3',
  danger: '#c4271f',
  'danger-fill': '#fbe0de',
  leak: '#96620a',
  'leak-fill': '#fdeec6',
  focus: '#7b3fbf',
  'red-node': '#b8322b',
  'black-node': '#16181d',
  'on-node': '#ffffff',
};
