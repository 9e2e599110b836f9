const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&#39;' };

/** Text for XML, which has no way to write most control characters or half of a surrogate pair. */
export function escapeMarkup(text: string): string {
  return text
    .replace(/\s/g, ' ')
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, '\ufffd')
    .replace(/[&<>"']/g, (character) => ENTITIES[character]);
}

/** Exports are made for slides and paper, so they are light. */
export const COLORS = {
  paper: '#ffffff',
  box: '#fbfcfd',
  title: '#e6ebf2',
  frameTitle: '#e9e6f4',
  border: '#8792a2',
  rule: '#c9d0da',
  text: '#1b2028',
  muted: '#566070',
  arrow: '#1d63c4',
  changed: '#cdeed3',
  changedArrow: '#17803a',
  freed: '#c4271f',
  freedFill: '#fbe4e2',
  leaked: '#96620a',
  leakedFill: '#fdeec6',
  hint: '#7b3fbf',
};
