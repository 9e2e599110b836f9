// Numbers and counted nouns, as every message writes them.

export function withCommas(value: number | bigint): string {
  // `toLocaleString` would load locale data, which takes longer than a whole small run.
  return String(value).replace(/\B(?=(\d{3})+$)/g, ',');
}

export function counted(count: number, noun: string): string {
  return `${withCommas(count)} ${count === 1 ? noun : plural(noun)}`;
}

export function plural(noun: string): string {
  if (/(vertex|matrix)$/i.test(noun)) return `${noun.slice(0, -2)}ices`;
  // A type may be named in the plural already, as `struct records` is.
  if (/[^siua]s$/.test(noun)) return noun;
  if (/(s|x|z|ch|sh)$/.test(noun)) return `${noun}es`;
  return /[^aeiou]y$/.test(noun) ? `${noun.slice(0, -1)}ies` : `${noun}s`;
}
