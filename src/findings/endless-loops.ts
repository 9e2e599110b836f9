// A loop that was proved endless, in words, with the write that closed its cycle.
import { placeOf } from '../lang/source';
import type { ExpressionOf } from '../lang/tree';
import { nodesIn, withoutConversions } from '../lang/walk';
import { visibleSlots } from '../machine/bytecode/bytecode';
import type { Machine } from '../machine/machine';
import { type Pointer, plus, samePointer } from '../memory/pointer';
import { counted } from '../text/english';
import type { Proof } from '../trace/endless/loop-watch';
import type { Finding } from '../trace/report';
import { withEvidence } from './evidence';
import { type Wording, findingAt } from './finding';
import { lastWrite } from './last-write';
import { inFunction, quote } from './phrases';
import { stackOf, userFrames, userSite } from './places';

const MOST_NODES = 1000;

export function endlessLoopFinding(machine: Machine, proof: Proof): Finding {
  const condition = proof.loop?.condition;
  const site =
    proof.sites.find(({ step }) => step.span === condition?.span || step.partOf === proof.loop?.span) ??
    userSite(machine);
  const stack = stackOf([
    site,
    ...userFrames(machine)
      .slice(1)
      .map((frame) => frame.site),
  ]);
  const words = proof.readsInput ? inputWords(machine) : (cycleWords(machine, proof) ?? standstillWords(proof));
  const finding = findingAt(
    condition?.span ?? site.step.span,
    { kind: 'endless-loop', ...words },
    machine.processor.step + 1,
    stack,
  );
  return withEvidence(finding, { type: 'loop', site, proof });
}

type Words = Omit<Wording, 'kind'>;

function inputWords({ world, launch: { recording } }: Machine): Words {
  const rest = String.fromCharCode(
    ...recording.input.slice(world.read, Math.min(recording.input.length, world.read + 20)),
  );
  const word = /\S+/.exec(rest)?.[0];
  return word
    ? {
        message: `each round tries to read, and gets no further than "${word.replace(/[^ -~]/g, '?')}" in the input`,
        help: 'scanf leaves what it cannot convert in the input: check its result, and skip the rest of the line when it fails',
      }
    : {
        message: 'the loop repeats at the end of its input: each round tries to read, and gets nothing',
        help: 'give it the input that makes it quit, or leave the loop when the read fails: scanf and getchar return EOF, and fgets returns NULL',
      };
}

function standstillWords({ loop, sites }: Proof): Words {
  const condition = loop?.condition?.kind === 'integer' ? undefined : loop?.condition;
  if (!condition) return { message: 'nothing leaves this loop' };
  const tested = [...nodesIn(condition)]
    .filter(({ kind }) => kind === 'variable' || kind === 'member')
    .map(({ span }) => quote(span));
  const targets = sites
    .flatMap(({ step }) => [...(step.expression ? nodesIn(step.expression) : [])])
    .flatMap((node) => ('target' in node ? quote(node.target.span) : []));
  const names = [...new Set(tested.filter((name) => targets.includes(name)))].sort();
  const start = `${quote(condition.span)} stays true`;
  if (names.length === 0)
    return {
      message: `${start}, as the loop changes nothing that it tests`,
      help: 'each round must bring the loop nearer to its end',
    };
  return {
    message: `${start}: ${names.join(' and ')} ${names.length > 1 ? 'come' : 'comes'} back to the same value, and so it all repeats`,
  };
}

/** Where the loop does `p = p->next`, and those links lead round. */
function cycleWords(machine: Machine, { sites }: Proof): Words | undefined {
  for (const { step } of sites) {
    const assignment = step.expression?.kind === 'assign' ? step.expression : undefined;
    const link = assignment && withoutConversions(assignment.value);
    const links = assignment && link?.kind === 'member' ? linksRound(machine, assignment, link) : undefined;
    if (!links || link?.kind !== 'member' || !assignment) continue;
    const closer = lastWrite(machine, links, machine.processor.step + 1);
    const shape =
      links.length === 1
        ? `a node whose ${link.field.name} points at itself`
        : `a cycle of ${counted(links.length, 'node')}`;
    const note =
      closer && `${quote(closer.site.step.span).replace(/;$/, '')} closed the cycle${inFunction(closer.site)}`;
    return {
      message: `${quote(assignment.span)} goes round ${shape} for ever`,
      notes: closer && note ? [{ message: note, at: placeOf(closer.site.step.span), step: closer.step }] : [],
      help: `if the cycle is meant, stop when ${quote(assignment.target.span)} is back where it began; if not, that link should lead elsewhere`,
    };
  }
  return undefined;
}

function linksRound(
  { memory, processor, site, statics }: Machine,
  { target }: ExpressionOf<'assign'>,
  { record, field }: ExpressionOf<'member'>,
): Pointer[] | undefined {
  const from = record.kind === 'dereference' ? record.pointer : undefined;
  if (target.kind !== 'variable' || from?.kind !== 'variable' || from.variable !== target.variable) return undefined;
  const follow = (at: Pointer | undefined): Pointer | undefined =>
    at && !memory.faultOf(at, 8, 'read') && memory.space.granules.firstUnset(at.address, 8) < 0
      ? memory.readPointer(at)
      : undefined;
  const slot = visibleSlots(site).find(({ variable, home }) => variable === target.variable && home !== 'static');
  const held = slot && processor.pointer(processor.frame + slot.register);
  const first = slot && slot.home !== 'memory' ? held : follow(held ?? statics.get(target.variable));
  const links: Pointer[] = [];
  for (let node = first; node && links.length < MOST_NODES; node = follow(links.at(-1))) {
    if (first && links.length > 0 && samePointer(node, first)) return links;
    links.push(plus(node, field.offset));
  }
  return undefined;
}
