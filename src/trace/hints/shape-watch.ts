// Looks at the lists and trees whenever an operation on them is over, and keeps the flaws that last.
import { lastWrite } from '../../findings/last-write';
import { sharedPlace } from '../../findings/places';
import { textOf } from '../../lang/source';
import type { FunctionSymbol, Program } from '../../lang/tree';
import type { Field, RecordDefinition } from '../../lang/types';
import type { Site } from '../../machine/bytecode/bytecode';
import type { Machine } from '../../machine/machine';
import {
  type Flaw,
  type SearchTree,
  chainLink,
  childLinks,
  cycleFlaws,
  mirrorFlaws,
  mirrorLinks,
  orderFlaws,
  parentFlaws,
  searchTrees,
} from './flaws';
import type { RunHint } from './hint';
import { type Nodes, isNode, linkFieldsOf, liveNodes } from './nodes';

/** A hint is for homework, and must cost a clean run next to nothing. */
const MOST = { visits: 400, blocks: 100 };
/** A caller may finish what an operation began. */
const LOOKS_TO_MEND = 3;
const MEANS_CYCLE = /cycl|circ|loop|\bring|josephus/i;

interface Sighting {
  flaw: Flaw;
  /** The call that ended just before. */
  call: Site;
  calledAtStep: number;
  step: number;
  look: number;
  until: number;
}

export class ShapeWatch {
  isSpent = false;
  private readonly sightings: Sighting[] = [];
  private before: Nodes = new Map();
  private trees = new Map<RecordDefinition, SearchTree[]>();
  /** Kinds of flaw that this program has shown to be its way of building. */
  private readonly excused = new Set<string>();
  private readonly linkWrite: RegExp;
  private readonly writers = new Map<FunctionSymbol, boolean>();
  private readonly keys = new Map<RecordDefinition, Field | undefined>();
  private readonly text: string;
  private visits = 0;
  private looks = 0;
  private lookedAt = 0;
  /** The operation in progress. */
  private running?: { call: Site; step: number; depth: number };
  private client?: Site;
  private routine?: Site['routine'];
  private mayHaveChanged = false;
  private heapChanges = 0;

  constructor(
    private readonly program: Program,
    private readonly records: RecordDefinition[],
  ) {
    const names = records.flatMap(linkFieldsOf).map(({ name }) => name.replace(/\[.*/, ''));
    this.linkWrite = new RegExp(`(->|\\.)\\s*(${names.join('|')})\\b(\\[[^\\]]*\\])?\\s*=[^=]`);
    this.text = program.files.map(({ text, isLibrary }) => (isLibrary ? '' : text)).join('\n');
  }

  /** Whether its structs are worth a look. A list that was freed whole had no cycle to speak of. */
  static watches(record: RecordDefinition, isAllFreed: boolean): boolean {
    return !!mirrorLinks(record) || childLinks(record).length > 0 || (chainLink(record) !== undefined && !isAllFreed);
  }

  /** Before each step. */
  note(machine: Machine): void {
    const { processor, operations, site } = machine;
    const depth = processor.depth + (operations.current ? 1 : 0);
    if (this.running && site.routine !== this.routine)
      this.mayHaveChanged ||= !!operations.current || this.writesLinks(site.routine.symbol);
    this.routine = site.routine;
    if (this.running && depth < this.running.depth) {
      // A search or a print leaves all as it was.
      const { allocs, frees } = machine.memory.heap.counts;
      if (this.mayHaveChanged || allocs + frees !== this.heapChanges) this.look(machine, this.running);
      [this.mayHaveChanged, this.heapChanges] = [false, allocs + frees];
      this.running = undefined;
    }
    if (this.running) return;
    if (!operations.current && this.isClient(site.routine.symbol, depth)) this.client = site;
    else if (this.client) {
      this.running = { call: this.client, step: processor.step, depth };
      this.mayHaveChanged = !!operations.current || this.writesLinks(site.routine.symbol);
    }
  }

  /** `machine` stands where the watch ends. */
  hints(machine: Machine): RunHint[] {
    if (!this.isSpent) this.look(machine, undefined);
    return this.sightings.flatMap(({ flaw, call, calledAtStep, step, until }) => {
      const write = flaw.links.length > 0 ? lastWrite(machine, flaw.links, step) : undefined;
      const isByHand = write ? write.step <= calledAtStep : this.writesLinks(call.routine.symbol);
      if (flaw.title === 'cycle' && this.meansCycle(isByHand)) return [];
      if (flaw.links.length === 0 && isByHand) return [];
      const name = /(\w+)\s*\(/.exec(textOf(call.step.span))?.[1];
      const isOneCall = textOf(call.step.span).match(/\w\s*\(/g)?.length === 1 && !isByHand;
      const message = `${isOneCall ? `after ${name}(), ` : ''}${flaw.text}`;
      const { span } = (write?.site ?? call).step;
      return {
        message,
        at: sharedPlace(span),
        span,
        step,
        until,
        title: flaw.title,
        blocks: flaw.nodes.map((node) => node.at.block),
      };
    });
  }

  /** With no `operation`, the run is over, perhaps in the middle of one: that shows only what has been mended. */
  private look(machine: Machine, operation: { call: Site; step: number } | undefined): void {
    const { liveBlocks } = machine.memory.heap.counts;
    this.visits += liveBlocks + 1;
    this.isSpent = this.visits > MOST.visits || liveBlocks > MOST.blocks;
    if (this.isSpent) return void this.forget((sighting) => this.looks - sighting.look < LOOKS_TO_MEND);
    const all = liveNodes(machine, (record) => this.records.includes(record));
    const flaws = this.records.flatMap((record) => this.flawsOf(machine, record, all));
    const step = machine.processor.step + 1;
    this.looks++;
    const isGone = ({ flaw, until }: Sighting): boolean =>
      until === Infinity && !flaws.some(({ key }) => key === flaw.key);
    const isWhole = ({ flaw }: Sighting): boolean =>
      flaw.nodes.every(({ at }) => all.get(at.address)?.at.block === at.block);
    this.forget((sighting) => isGone(sighting) && isWhole(sighting) && this.looks - sighting.look <= LOOKS_TO_MEND);
    for (const sighting of this.sightings.filter(isGone))
      sighting.until = !isWhole(sighting)
        ? step
        : operation && !this.writesLinks(operation.call.routine.symbol)
          ? operation.step + 1
          : this.lookedAt + 1;
    for (const flaw of flaws) {
      const isKnown = this.sightings.some((sighting) => sighting.until === Infinity && sighting.flaw.key === flaw.key);
      const kind = flaw.key.split(' ')[0];
      if (kind !== 'mirror' && !flaw.isNew && !isKnown) this.excused.add(kind);
      // One hint of a kind tells the mistake; the others would follow from it.
      const isFirst = !this.sightings.some(
        (sighting) => sighting.flaw.title === flaw.title && sighting.until === Infinity,
      );
      if (operation && flaw.isNew && isFirst && !this.excused.has(kind) && this.sightings.length < 5)
        this.sightings.push({
          flaw,
          call: operation.call,
          calledAtStep: operation.step,
          step,
          look: this.looks,
          until: Infinity,
        });
    }
    [this.before, this.lookedAt] = [all, step];
  }

  private flawsOf(machine: Machine, record: RecordDefinition, all: Nodes): Flaw[] {
    const look = {
      machine,
      record,
      before: this.before,
      nodes: [...all.values()].filter((node) => node.record === record),
    };
    const key = this.keyOf(record);
    const trees = key ? searchTrees(look, key) : [];
    const disorder = orderFlaws(trees, this.trees.get(record) ?? []);
    this.trees.set(record, trees);
    const back = mirrorLinks(record)?.[1];
    // A list may declare a way back, and never use it.
    const isKept =
      back !== undefined &&
      (look.nodes.some(({ links }) => isNode(links[back])) ||
        new RegExp(`\\b${linkFieldsOf(record)[back].name}\\s*=(?!=|\\s*(NULL|0)\\b)`).test(this.text));
    return [...(isKept ? mirrorFlaws(look) : []), ...cycleFlaws(look), ...parentFlaws(look), ...disorder];
  }

  /** The field by which the program goes left or right. */
  private keyOf(record: RecordDefinition): Field | undefined {
    if (!this.keys.has(record)) {
      const sides = childLinks(record).map((index) => linkFieldsOf(record)[index].name);
      const steers = ({ name, type }: Field): boolean =>
        type.kind === 'integer' &&
        new RegExp(
          `(->\\s*${name}\\s*[<>]=?\\s*[A-Za-z_(]|[\\w)]\\s*[<>]=?\\s*[\\w(*)]+\\s*->\\s*${name}\\b)[^;]*->\\s*(${sides.join('|').replace(/[[\]]/g, '\\$&')})`,
        ).test(this.text);
      const steering = sides.length === 2 ? (record.fields ?? []).filter(steers) : [];
      this.keys.set(record, steering.length === 1 ? steering[0] : undefined);
    }
    return this.keys.get(record);
  }

  /** A function that only uses structures, as `main`, a menu or a test does: each call that it makes is an operation. */
  private isClient(symbol: FunctionSymbol, depth: number): boolean {
    return depth <= 1 || (!symbol.type.parameters.some(({ kind }) => kind === 'pointer') && !this.writesLinks(symbol));
  }

  private writesLinks(symbol: FunctionSymbol): boolean {
    if (!this.writers.has(symbol))
      this.writers.set(symbol, !symbol.definition || this.linkWrite.test(textOf(symbol.definition.body.span)));
    return this.writers.get(symbol) === true;
  }

  /** Coursework makes cycles on purpose, to find them or to go round. */
  private meansCycle(isByHand: boolean): boolean {
    const names = [
      ...this.program.functions.map(({ name }) => name),
      ...this.records.map(({ tag, alias }) => `${tag} ${alias}`),
    ];
    return MEANS_CYCLE.test(names.join(' ')) || (isByHand ? MEANS_CYCLE : /circular/i).test(this.text);
  }

  private forget(isUnsure: (sighting: Sighting) => boolean): void {
    this.sightings.splice(0, Infinity, ...this.sightings.filter((sighting) => !isUnsure(sighting)));
  }
}
