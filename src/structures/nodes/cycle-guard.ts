import { NULL, type Pointer, samePointer } from '../../memory/pointer';

/** Notices, in constant space, that a walk has come round again (Brent's method). */
export class CycleGuard {
  private landmark = NULL;
  private visits = 0;

  isRepeat(node: Pointer): boolean {
    if (samePointer(node, this.landmark)) return true;
    this.visits++;
    if ((this.visits & (this.visits - 1)) === 0) this.landmark = node;
    return false;
  }
}
