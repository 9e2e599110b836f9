import type { LibraryDescription } from '../lang/environment';
import { sources } from './c-sources';
import { headerDeclaring, headerText } from './headers';
import { findNative } from './natives';
import { unsupportedFeature } from './unsupported';

/** These work on the call stack, so the machine implements them itself. */
const MACHINE_FUNCTIONS = new Set(['alloca', 'setjmp', 'longjmp']);

const isNative = (name: string): boolean => findNative(name) !== undefined || MACHINE_FUNCTIONS.has(name);

/** A function that is only declared, such as `connect`, is more likely the program's own unless its header is included. */
function headerOf(name: string): string | undefined {
  const found = headerDeclaring(name);
  return found && (!found.isFunction || isNative(name) || sources.has(name)) ? found.header : undefined;
}

export const library: LibraryDescription = {
  header: headerText,
  headerOf,
  isNative,
  sourceOf: (name) => sources.get(name),
  unsupportedFeature: (name) => (isNative(name) ? undefined : unsupportedFeature(name)),
};
