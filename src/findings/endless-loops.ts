// A loop that was proved endless, in words, with the write that closed its cycle.
import { placeOf } from '../lang/source';
import { counted } from '../lang/words';
import type { Site } from '../machine/bytecode';
import { Machine } from '../machine/machine';
import { plus, type Pointer, samePointer } from '../memory/pointer';
import type { Proof } from '../trace/endless/loop-watch';
import { stackOf, userFrames, userSite } from './places';
import type { Finding } from '../trace/report';
import { withEvidence } from './evidence';
import { type Wording, findingAt } from './finding';
import { inFunction, quote } from './words';

export function endlessLoopFinding(machine: Machine, proof: Proof): Finding {
  const { loop } = proof.closed;
  const stack = stackOf(userFrames(machine).map((frame) => frame.site));
  const wording: Wording = { kind: 'endless-loop', ...(cycleWords(machine, proof) ?? standstillWords(proof)) };
  const span = loop.condition?.span ?? userSite(machine).step.span;
  const finding = findingAt(span, wording, machine.processor.step + 1, stack);
  return withEvidence(finding, { type: 'loop', site: userSite(machine), proof });
}

type Words = Omit<Wording, 'kind'>;

function standstillWords({ closed: { loop, deciding } }: Proof): Words {
  const test = loop.condition && loop.condition.kind !== 'integer' ? quote(loop.condition.span) : undefined;
  const names = deciding.map(({ name }) => name).join(', ');
  const start = test ? `${test} stays true` : 'nothing leaves this loop';
  if (names)
    return {
      message: `${start}: ${names} ${deciding.length > 1 ? 'come' : 'comes'} back to the same value, and so it all repeats`,
    };
  return test
    ? {
        message: `${start}, as the loop changes nothing that it tests`,
        help: 'each round must bring the loop nearer to its end',
      }
    : { message: start };
}

/** Only if the links of the nodes that were passed do lead round. */
function cycleWords(machine: Machine, { closed: { walk }, round }: Proof): Words | undefined {
  if (!walk) return undefined;
  const { memory } = machine;
  const nodes = round.filter((node, index) => round.findIndex((other) => samePointer(node, other)) === index);
  const links = nodes.map((node) => plus(node, walk.link.field.offset));
  const leadsOn = (link: Pointer, index: number): boolean =>
    !memory.faultOf(link, 8, 'read') && samePointer(memory.readPointer(link), nodes[(index + 1) % nodes.length]);
  if (nodes.length === 0 || !links.every(leadsOn)) return undefined;
  const [{ name }, field] = [walk.variable, walk.link.field.name];
  const closer = lastWrite(machine, links);
  const shape =
    nodes.length === 1 ? `a node whose ${field} points at itself` : `a cycle of ${counted(nodes.length, 'node')}`;
  const note = closer && `${quote(closer.site.step.span).replace(/;$/, '')} closed the cycle${inFunction(closer.site)}`;
  return {
    message: `${name} = ${quote(walk.link.span)} goes round ${shape} for ever`,
    notes: closer && note ? [{ message: note, at: placeOf(closer.site.step.span), step: closer.step }] : [],
    help: `if the cycle is meant, stop when ${name} is back where it began; if not, that link should lead elsewhere`,
  };
}

/** Runs the program again, to see who wrote one of these links last. */
function lastWrite(ended: Machine, links: Pointer[]): { site: Site; step: number } | undefined {
  const replay = new Machine(ended.launch, ended.bytecode.isObservable ? ended.bytecode : true);
  const addresses = links.map(({ address }) => address);
  const [low, high] = [Math.min(...addresses), Math.max(...addresses) + 8];
  let last: { site: Site; step: number } | undefined;
  replay.observer = {
    only: { address: low, size: high - low },
    event: () => undefined,
    allocated: () => undefined,
    ending: () => undefined,
    writing(address, _block, size): void {
      if (links.some((link) => address < link.address + 8 && link.address < address + size))
        last = { site: replay.site, step: replay.processor.step };
    },
  };
  replay.run(ended.processor.step + 1);
  return last?.site.routine.isUsers ? last : undefined;
}
