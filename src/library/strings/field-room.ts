// A string must stay in the field that it is stored in, though the next field is part of the same block.
import { fail } from '../../memory/fault';
import type { Pointer } from '../../memory/pointer';
import { counted } from '../../text/english';
import type { NativeCall } from '../native';

/** Fails if `size` bytes at `to` leave a field that the call was given. `cure` gets the field's size. */
export function checkFieldRoom(call: NativeCall, to: Pointer, size: number, cure?: (room: number) => string): void {
  const field = call.fieldAt(to);
  const needed = field ? to.address - field.address + size : 0;
  if (!field || needed <= field.size) return;
  // A NULL or freed struct is the deeper cause.
  call.memory.check(to, 1, 'write');
  const harm = needed > field.toNext ? `, and so overwrites ${field.next}` : '';
  fail(
    'out-of-bounds',
    `${field.callee} stores ${counted(needed, 'byte')} in ${field.text}, which has ${field.size}${harm}`,
    cure?.(field.size) ??
      `make the field ${needed} bytes long, or store less: a string needs one byte more than its length`,
    to,
  );
}
