import { fail } from '../../memory/fault';
import type { Pointer } from '../../memory/pointer';
import { counted } from '../../text/english';
import { quoted } from '../bytes';
import type { NativeCall } from '../native';
import { checkFieldRoom } from '../strings/field-room';

/** Stores a string that was read, and explains an overflow. `cure` gets the room that there is, in bytes. */
export function storeInput(
  call: NativeCall,
  target: Pointer,
  name: () => string,
  text: string,
  cure: (room: number) => string,
): void {
  const { memory } = call;
  checkFieldRoom(call, target, text.length + 1, cure);
  const extent = memory.faultOf(target, text.length + 1, 'write') === 'out-of-bounds' && memory.heap.extentOf(target);
  const room =
    extent && target.address >= extent.start.address ? extent.start.address + extent.size - target.address : 0;
  if (room > 0) {
    const needs = `the input ${quoted(text)} needs ${counted(text.length + 1, 'byte')} with its terminator`;
    fail('out-of-bounds', `${needs}, but ${name()} has room for ${room}`, cure(room), target);
  }
  memory.writeString(target, text);
}
