export function grouped(number: number): string {
  return number < 1000 && number > -1000 ? String(number) : String(number).replace(/\B(?=(\d{3})+$)/g, ',');
}

export function counted(count: number, one: string, many = `${one}s`): string {
  return `${grouped(count)} ${count === 1 ? one : many}`;
}

export function shortened(text: string, most: number): string {
  if (text.length <= most) return text;
  const characters = [...text];
  return characters.length <= most ? text : `${characters.slice(0, most - 1).join('')}…`;
}

export function withArticle(noun: string): string {
  return `${/^(?!uint|union)[aeiou]/i.test(noun) ? 'an' : 'a'} ${noun}`;
}

/** For a type's name, where only the regular endings are safe. */
export function plural(name: string): string {
  return /(s|x|sh|ch|_t|[^aeiou]y)$/.test(name) ? `${name} values` : `${name}s`;
}

export function capitalized(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
