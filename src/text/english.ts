// Numbers and nouns, as every message writes them.

export function withCommas(value: number | bigint): string {
  // `toLocaleString` would load locale data, which takes longer than a whole small run.
  return String(value).replace(/\B(?=(\d{3})+$)/g, ',');
}

export function counted(count: number, noun: string, many?: string): string {
  return `${withCommas(count)} ${count === 1 ? noun : (many ?? plural(noun))}`;
}

export function plural(noun: string): string {
  if (/(vertex|matrix)$/i.test(noun)) return `${noun.slice(0, -2)}ices`;
  // A type may be named in the plural already, as `struct records` is.
  if (/[^siua]s$/.test(noun)) return noun;
  if (/(s|x|z|ch|sh)$/.test(noun)) return `${noun}es`;
  return /[^aeiou]y$/.test(noun) ? `${noun.slice(0, -1)}ies` : `${noun}s`;
}

export function shortened(text: string, most: number): string {
  if (text.length <= most) return text;
  const characters = [...text];
  return characters.length <= most ? text : `${characters.slice(0, most - 1).join('')}…`;
}

/** For a type's name, where only the regular endings are safe. */
export function pluralOfType(name: string): string {
  return /(s|x|sh|ch|_t|[^aeiou]y)$/.test(name) ? `${name} values` : `${name}s`;
}

export function capitalized(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export function withArticle(noun: string): string {
  return `${/^([aeio]|un[^i]|8|1[18]-|[fhlmnrsx]$)/i.test(noun) ? 'an' : 'a'} ${noun}`;
}
