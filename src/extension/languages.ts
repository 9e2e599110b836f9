// The languages of the documents that can be run. package.json names the same ones.
import type { DocumentSelector, TextDocument } from 'vscode';

export const SKETCH_LANGUAGE = 'pointerscope';

interface SourceLanguage {
  /** Tells the engine what an untitled text is. */
  ending: string;
  /** VS Code takes every header for C++, and much C is saved as `.cpp`. Only the text can tell. */
  mayBeCpp?: boolean;
}

/** By VS Code's id. */
export const SOURCE_LANGUAGES: Record<string, SourceLanguage | undefined> = {
  c: { ending: '.c' },
  cpp: { ending: '.c', mayBeCpp: true },
  [SKETCH_LANGUAGE]: { ending: '.ptr' },
};

export const PROGRAM_SELECTOR: DocumentSelector = Object.keys(SOURCE_LANGUAGES).map((language) => ({ language }));

/** A user may have given C files another language, for the sake of its colours. */
export function languageOf({ languageId, uri }: TextDocument): SourceLanguage | undefined {
  return SOURCE_LANGUAGES[languageId] ?? (/\.[ch]$/i.test(uri.path) ? SOURCE_LANGUAGES.c : undefined);
}

export function isSketch(document: TextDocument): boolean {
  return document.languageId === SKETCH_LANGUAGE;
}

/** A quick look, so that C++ is not offered a lens. The compiler decides, and names what it cannot run. */
export function looksLikeCpp(document: TextDocument): boolean {
  return (
    languageOf(document)?.mayBeCpp === true &&
    /\w::\w|^\s*(#\s*include\s*<\w+>|(using|namespace|class|template)\b)/m.test(document.getText())
  );
}

export function isProgramText(document: TextDocument): boolean {
  return languageOf(document) !== undefined;
}
