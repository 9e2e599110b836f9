// Scopes, variables and memory at the step where the debugger stands.
import { Handles } from '@vscode/debugadapter/lib/handles';
import type { DebugProtocol } from '@vscode/debugprotocol';
import { type Type, sizeOf, typeName } from '../../lang/types';
import { type Pointer, isNull, plus } from '../../memory/pointer';
import { counted } from '../../text/english';
import { nameOf } from '../../text/paths';
import type { Snapshot, VariableView } from '../../trace/snapshot';
import { refuse } from '../refusal';
import { localsOf } from './expressions';
import { type Operand, type Stored, elementOf, lengthOf, membersOf, valueOf } from './operand';
import { pointeeOf } from './pointee';
import { valueText } from './value-text';

/** In one answer. The rest unfolds from its last entry. */
const MOST_ELEMENTS = 10_000;
const MOST_BYTES = 1 << 20;

interface Child {
  readonly name: string;
  /** An expression for it. */
  readonly path: string;
  readonly stored: Stored;
}

type Container =
  | { readonly children: Child[] }
  | {
      readonly path: string;
      readonly at: Pointer;
      readonly element: Type;
      readonly first: number;
      readonly length: number;
    };

type Presentation = Omit<DebugProtocol.Variable, 'name'>;

function scopeChildren(views: VariableView[], qualifier: (view: VariableView) => string): Child[] {
  const latest = new Map(views.map((view) => [view.name, view]));
  return views.map((view) => {
    const { name, type, location } = view;
    return {
      name: latest.get(name) === view ? name : `${name} (${qualifier(view)})`,
      path: name,
      stored: { type, at: location },
    };
  });
}

export class Variables {
  /** Numbers are not reused after a move, so that a late request cannot be answered with another variable. */
  private containers = new Handles<Container>(1);
  private nextHandle = 1;
  /** An address as it is printed does not say which block it belongs to. */
  private readonly pointers = new Map<string, Pointer>();

  forget(): void {
    this.containers = new Handles(this.nextHandle);
  }

  scopes(snapshot: Snapshot, depth: number): DebugProtocol.Scope[] {
    const scope = (name: string, children: Child[]): DebugProtocol.Scope => ({
      name,
      presentationHint: name === 'Locals' ? 'locals' : undefined,
      variablesReference: this.remember({ children }),
      expensive: false,
    });
    const locals = scopeChildren(localsOf(snapshot, depth), ({ declaredAt }) => `line ${declaredAt.line}`);
    const unowned = snapshot.globals.filter(({ owner }) => owner === undefined);
    const globals = scopeChildren(unowned, ({ declaredAt }) => nameOf(declaredAt.file));
    // A client opens the first scope, and a sketch keeps its variables among the globals.
    const isTopLevel = depth >= snapshot.frameCount || snapshot.frame(depth).kind === 'top-level';
    if (isTopLevel && locals.length === 0) return [scope('Globals', globals)];
    return [scope('Locals', locals), ...(globals.length > 0 ? [scope('Globals', globals)] : [])];
  }

  list(
    snapshot: Snapshot,
    { variablesReference, filter, start = 0, count }: DebugProtocol.VariablesArguments,
  ): DebugProtocol.Variable[] {
    const container = this.container(variablesReference);
    if (filter === ('children' in container ? 'indexed' : 'named')) return [];
    const length = 'children' in container ? container.children.length : container.length;
    const wanted = Math.min(length, start + (count || Infinity));
    const end = 'children' in container ? wanted : Math.min(wanted, start + MOST_ELEMENTS);
    const variables: DebugProtocol.Variable[] = [];
    for (let index = Math.max(0, start); index < end; index++) {
      const { name, path, stored } = childAt(container, index);
      variables.push({ name, ...this.present(snapshot, stored, path) });
    }
    if (end === wanted || 'children' in container) return variables;
    const rest = { ...container, first: container.first + end, length: wanted - end };
    const name = `[${rest.first}..${rest.first + rest.length - 1}]`;
    const value = counted(rest.length, 'more element');
    return [...variables, { name, value, variablesReference: this.remember(rest), indexedVariables: rest.length }];
  }

  child(variablesReference: number, name: string): Child | undefined {
    const container = this.container(variablesReference);
    if ('children' in container) return container.children.find((child) => child.name === name);
    const index = Number(/^\[?(\d+)\]?$/.exec(name)?.[1]) - container.first;
    return index >= 0 && index < container.length ? childAt(container, index) : undefined;
  }

  present(snapshot: Snapshot, operand: Operand, path: string): Presentation {
    const value = valueOf(snapshot, operand);
    const container = containerOf(snapshot, operand, path);
    const shown = value.kind === 'pointer' ? value.value : 'at' in operand ? operand.at : undefined;
    return {
      value: valueText(snapshot, operand),
      type: typeName(operand.type),
      evaluateName: path,
      variablesReference: container ? this.remember(container) : 0,
      indexedVariables: container && 'length' in container ? container.length : undefined,
      memoryReference: shown && !isNull(shown) ? this.referenceTo(snapshot, shown) : undefined,
    };
  }

  /** Unset bytes read as zero, because the protocol can only say that the rest of a range is missing. */
  readMemory(snapshot: Snapshot, request: DebugProtocol.ReadMemoryArguments): DebugProtocol.ReadMemoryResponse['body'] {
    const { memoryReference, offset = 0 } = request;
    const base =
      this.pointers.get(memoryReference) ?? refuse(`${memoryReference} is no address that the debugger has shown.`);
    const [at, count] = [plus(base, offset), Math.max(0, Math.min(request.count || 0, MOST_BYTES))];
    const block = at.block < 0 ? { address: 0, size: 8, state: 'live' } : snapshot.block(at.block);
    const address = at.block < 0 ? String(offset) : snapshot.addressText(at);
    if (!block || block.state === 'ended' || offset !== (offset | 0)) return { address, unreadableBytes: count };
    if (at.address < block.address) return { address, unreadableBytes: Math.min(count, block.address - at.address) };
    const readable = Math.max(0, Math.min(count, block.address + block.size - at.address));
    const characters = snapshot.bytes(at, readable).map((byte) => String.fromCharCode(byte ?? 0));
    return { address, data: btoa(characters.join('')), unreadableBytes: count - readable };
  }

  private referenceTo(snapshot: Snapshot, at: Pointer): string {
    const reference = at.block < 0 ? `register${at.block}` : snapshot.addressText(at);
    this.pointers.set(reference, at);
    return reference;
  }

  private remember(container: Container): number {
    this.nextHandle++;
    return this.containers.create(container);
  }

  private container(reference: number): Container {
    return this.containers.get(reference) ?? refuse('That variable belongs to another step.');
  }
}

function childAt(container: Container, position: number): Child {
  if ('children' in container) return container.children[position];
  const { path, at, element, first } = container;
  const index = first + position;
  return { name: `[${index}]`, path: `${path}[${index}]`, stored: elementOf(at, element, index) };
}

/** What a value unfolds to. A pointer unfolds straight to the fields or elements that it leads to. */
function containerOf(snapshot: Snapshot, operand: Operand, given: string): Container | undefined {
  const { type } = operand;
  const value = valueOf(snapshot, operand);
  const isPointer = type.kind === 'pointer' && value.kind === 'pointer';
  const target = isPointer ? pointeeOf(snapshot, value.value, type) : 'at' in operand ? operand : undefined;
  if (!target) return undefined;
  let path = /^[\w(](?:[\w.[\]]|->)*$/.test(given) || /^\(.*\)(?:[\w.[\]]|->)+$/.test(given) ? given : `(${given})`;
  const pointsAtArray = isPointer && target.type === type.target && target.type.kind === 'array';
  if (pointsAtArray) path = `(*${path})`;
  else if (isPointer && type.target.kind === 'void') {
    path = `((${typeName(target.type.kind === 'array' ? target.type.element : target.type)} *)${path})`;
  }
  if (target.type.kind === 'array') {
    const length = lengthOf(snapshot, target);
    return length > 0 && sizeOf(target.type.element) > 0
      ? { path, at: target.at, element: target.type.element, first: 0, length }
      : undefined;
  }
  if (target.type.kind === 'record') {
    return {
      children: membersOf(target).map(([name, stored]) => ({
        name,
        path: `${path}${isPointer ? '->' : '.'}${name}`,
        stored,
      })),
    };
  }
  return isPointer ? { children: [{ name: `*${given}`, path: `*${path}`, stored: target }] } : undefined;
}
