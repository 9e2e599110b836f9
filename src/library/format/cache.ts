const MOST_FORMATS = 1000;
const LONGEST_FORMAT = 1000;

/** Programs use a few formats many times, so each is parsed once. */
export function cachingFormats<Parsed>(parse: (format: string) => Parsed): (format: string) => Parsed {
  const cache = new Map<string, Parsed>();
  return (format) => {
    let parsed = cache.get(format);
    if (parsed === undefined) {
      parsed = parse(format);
      if (cache.size === MOST_FORMATS) cache.clear();
      if (format.length <= LONGEST_FORMAT) cache.set(format, parsed);
    }
    return parsed;
  };
}
