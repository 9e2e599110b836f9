/** VS Code turns `[words](command:…)` in a notification or a prompt into a link, and a program's text must stay text. */
export function withoutLinks(text: string): string {
  return text.replaceAll('](', '] (');
}
