// Where the fields of a struct or union lie, as gcc places them on x86-64.
import { type Field, type RecordDefinition, type Type, alignOf, sizeOf } from '../types';

export interface Alignment {
  isPacked?: boolean;
  /** From `_Alignas` or the `aligned` attribute. */
  align?: number;
}

export interface Member extends Alignment {
  name: string;
  type: Type;
  width?: number;
}

const roundUp = (value: number, unit: number): number => Math.ceil(value / unit) * unit;

/** `packing` is the limit that `#pragma pack` sets. */
export function layOut(record: RecordDefinition, members: Member[], whole: Alignment, packing?: number): void {
  const fields: Field[] = [];
  let endBit = 0;
  let recordAlign = whole.align ?? 1;
  for (const member of members) {
    const { name, type, width } = member;
    const isPacked = whole.isPacked || member.isPacked;
    const natural = alignOf(type);
    const align = Math.min(Math.max(isPacked ? 1 : natural, member.align ?? 1), packing ?? Infinity);
    let bit = record.isUnion ? 0 : endBit;
    if (width === undefined) {
      bit = roundUp(bit, align * 8);
      fields.push({ name, type, offset: bit / 8 });
    } else {
      const unit = natural * 8;
      if (member.align) bit = roundUp(bit, Math.min(member.align, align) * 8);
      const straddles = (bit % unit) + width > unit;
      if (width === 0 || (straddles && !isPacked && packing === undefined)) bit = roundUp(bit, unit);
      if (name) fields.push({ name, type, offset: Math.floor(bit / 8), bits: { shift: bit % 8, width } });
    }
    if (width === undefined) recordAlign = Math.max(recordAlign, align);
    else if (name) recordAlign = Math.max(recordAlign, align, packing ? Math.min(natural, packing) : 1);
    endBit = Math.max(endBit, bit + (width ?? sizeOf(type) * 8));
  }
  record.fields = fields;
  record.align = recordAlign;
  record.size = roundUp(Math.ceil(endBit / 8), recordAlign);
}
