import type { LibraryDescription } from '../../lang/environment';
import { headerDeclaring, headerText } from './headers';
import { findNative } from './natives';
import { sources } from './sources';
import { unsupportedFeature } from './unsupported';

/** These work on the call stack, so the machine implements them itself. */
const MACHINE_FUNCTIONS = new Set(['alloca', 'setjmp', 'longjmp']);

export const library: LibraryDescription = {
  header: headerText,
  headerOf: headerDeclaring,
  isNative: (name) => findNative(name) !== undefined || MACHINE_FUNCTIONS.has(name),
  sourceOf: (name) => sources.get(name),
  unsupportedFeature,
};
