const PAGE_BITS = 12;

/** A set of addresses, as pages of flags. On a walk of a million nodes it is several times faster than a `Set`. */
export class AddressSet {
  private readonly pages = new Map<number, Uint8Array>();

  /** Returns whether the address is new. */
  add(address: number): boolean {
    let page = this.pages.get(address >> PAGE_BITS);
    if (!page) this.pages.set(address >> PAGE_BITS, (page = new Uint8Array(1 << (PAGE_BITS - 3))));
    const [index, bit] = [(address >> 3) & (page.length - 1), 1 << (address & 7)];
    const isNew = (page[index] & bit) === 0;
    page[index] |= bit;
    return isNew;
  }
}
