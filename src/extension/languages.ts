import type { TextDocument } from 'vscode';

export const SKETCH_LANGUAGE = 'pointerscope';

export function isSketch(document: TextDocument): boolean {
  return document.languageId === SKETCH_LANGUAGE;
}

/** VS Code takes a header for C++, whatever includes it. */
export function isC(document: TextDocument): boolean {
  return document.languageId === 'c' || /\.[ch]$/.test(document.uri.path);
}

export function isProgramText(document: TextDocument): boolean {
  return isSketch(document) || isC(document);
}
