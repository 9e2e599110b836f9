// Copies of a big array that share the pages which have not changed since the copy before.

const PAGE = 1024;

/** By the index of each page's first word. */
export type Pages = Map<number, Int32Array>;

/** From and to, as indexes. */
export type Range = readonly [number, number];

function isSame(page: Int32Array, words: Int32Array, start: number): boolean {
  for (let index = 0; index < page.length; index++) if (page[index] !== words[start + index]) return false;
  return true;
}

export function savePages(words: Int32Array, ranges: Range[], earlier?: Pages): Pages {
  const pages: Pages = new Map();
  for (const [from, to] of ranges) {
    for (let start = from - (from % PAGE); start < to; start += PAGE) {
      const length = Math.min(PAGE, words.length - start);
      const old = earlier?.get(start);
      pages.set(start, old?.length === length && isSame(old, words, start) ? old : words.slice(start, start + length));
    }
  }
  return pages;
}

export function restorePages(words: Int32Array, pages: Pages): void {
  for (const [start, page] of pages) words.set(page, start);
}

/** Zeroes what `restorePages` would leave as it is. */
export function clearOtherPages(words: Int32Array, ranges: Range[], pages: Pages): void {
  for (const [from, to] of ranges) {
    for (let start = from - (from % PAGE); start < to; start += PAGE) {
      if (pages.get(start)?.length !== PAGE) words.fill(0, start, start + PAGE);
    }
  }
}
