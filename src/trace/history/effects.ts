// Records what one step does.
import { textOf } from '../../lang/source';
import { isScalar, sizeOf } from '../../lang/types';
import type { Site, SiteEvent } from '../../machine/bytecode/bytecode';
import type { Machine } from '../../machine/machine';
import type { Observer } from '../../machine/state';
import { Region } from '../../memory/blocks';
import { textDecoder } from '../output';
import type { Effect, Pointer } from '../snapshot';
import { readRegister, readValue, registerLocation } from '../views/values';

/** One call of `qsort` or `fread` may write a great deal, and a picture lights only so much. */
const MOST_EFFECTS = 4000;

export class EffectRecorder implements Observer {
  readonly effects: Effect[] = [];

  constructor(private readonly machine: Machine) {}

  writing(address: number, block: number, size: number): void {
    const { machine } = this;
    const at = { address, block };
    const { routine, detail } = machine.site;
    const { slot, expression } = detail;
    if (!routine.isUsers || expression?.kind === 'call' || expression?.kind === 'operation') {
      return this.add({ kind: 'write', at, size });
    }
    if (expression) {
      const before = isScalar(expression.type) ? readValue(machine, at, expression.type, detail.bits) : undefined;
      return this.add({
        kind: 'write',
        at,
        size,
        target: textOf(expression.span),
        type: expression.type,
        bits: detail.bits,
        before,
      });
    }
    // An initializer counts as one write of its whole variable.
    const variable = slot && !slot.isParameter ? slot.variable : undefined;
    if (!variable?.name || size < sizeOf(variable.type)) return;
    if (this.effects.some((effect) => effect.kind === 'write' && effect.at.block === block)) return;
    this.add({ kind: 'write', at, size, target: variable.name, type: variable.type });
  }

  allocated(block: number): void {
    this.add({ kind: 'allocate', block });
  }

  ending(block: number): void {
    const { blocks } = this.machine.memory.space;
    if (blocks.region(blocks.find(block)) !== Region.Stack) this.add({ kind: 'free', block });
  }

  event(event: SiteEvent, site: Site, register: number): void {
    const { machine } = this;
    if (!site.routine.isUsers) return;
    const { name } = site.routine.symbol;
    if (event.kind === 'write' && event.slot.variable.name !== '') {
      const { name: target, type } = event.slot.variable;
      const at = registerLocation(register, event.slot);
      const before = event.isFirst ? undefined : readValue(machine, at, type);
      this.add({ kind: 'write', at, size: sizeOf(type), target, type, before });
    } else if (event.kind === 'test') {
      this.add({ kind: 'test', result: event.result });
    } else if (event.kind === 'enter') {
      this.add({ kind: 'call', function: name });
    } else if (event.kind === 'return') {
      const value = event.hasValue && isScalar(event.type) ? readRegister(machine, register, event.type) : undefined;
      this.add({ kind: 'return', function: name, type: event.type, value });
    } else if (event.kind === 'offset') {
      this.addOffset(event, site, machine.processor.pointer(register));
    }
  }

  caption(text: string, focus?: Pointer): void {
    this.add({ kind: 'caption', text, focus });
  }

  /** `bytes` holds a byte in each character. */
  printed(bytes: string): void {
    this.add({ kind: 'output', text: textDecoder().decode(Uint8Array.from(bytes, (byte) => byte.charCodeAt(0))) });
  }

  private addOffset(event: SiteEvent & { kind: 'offset' }, site: Site, from: Pointer): void {
    const { machine } = this;
    const read =
      typeof event.index === 'number' && readRegister(machine, machine.processor.frame + event.index, event.indexType);
    const count = Number(read && read.kind === 'integer' ? read.value : event.index);
    const index = event.scale < 0 ? -count : count;
    const scale = Math.abs(event.scale);
    const result = { address: (from.address + index * scale) | 0, block: from.block };
    this.add({ kind: 'offset', text: textOf(site.span), index, scale, result });
  }

  private add(effect: Effect): void {
    if (this.effects.length < MOST_EFFECTS) this.effects.push(effect);
  }
}
