import type { Granules } from './granules';
import { STATIC_START, Word, wordOf } from './layout';

/** A request above this leaves a hole that is too small for later ones to use. */
const SMALL = 256;

/** Chooses addresses above the stack: first the holes that the last sweep left, in order, then fresh space. */
export class Placement {
  top = STATIC_START;
  /** Starts and ends, in turn. */
  holes: number[] = [];
  nextHole = 0;
  /** No hole is larger than this, so that a large request does not search in vain again and again. */
  largestHole = 0;

  /** An address in a hole, or 0. */
  reuse(room: number): number {
    if (room > this.largestHole) return 0;
    const holes = this.holes;
    for (let hole = this.nextHole; hole < holes.length; hole += 2) {
      const address = holes[hole];
      if (holes[hole + 1] - address < room) continue;
      holes[hole] += room;
      if (room <= SMALL) this.nextHole = hole;
      return address;
    }
    this.largestHole = room - 1;
    return 0;
  }

  /** Finds the stretches that no block owns. `from` and `to` bound one that is reserved though nothing owns it. */
  findHoles({ words }: Granules, reservedFrom: number, reservedTo: number): void {
    this.holes = [];
    this.nextHole = this.largestHole = 0;
    let address = STATIC_START;
    while (address < this.top) {
      const start = address;
      while (address < this.top && address !== reservedFrom && words[wordOf(address) + Word.Owner] === 0) address += 16;
      if (address === this.top) {
        this.top = start;
        return;
      }
      if (address > start) this.holes.push(start, address);
      this.largestHole = Math.max(this.largestHole, address - start);
      address = address === reservedFrom ? reservedTo : address + 16;
    }
  }
}
