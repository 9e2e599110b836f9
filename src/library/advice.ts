import type { NativeCall } from './native';

/**
 * For what a compiler would warn about and then let run. The library notices it at the call, but it counts as a
 * compile warning, so it does not make the run a failure.
 */
export function advise(call: NativeCall, message: string, help?: string): void {
  call.warn('compile-warning', message, help);
}
