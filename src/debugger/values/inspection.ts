// The protocol's requests about the step where the debugger stands.
import type { DebugProtocol } from '@vscode/debugprotocol';
import { sizeOf } from '../../lang/types';
import type { Snapshot } from '../../trace/snapshot';
import type { Watched } from '../breakpoints/breakpoints';
import { explanation } from '../finding-lines';
import { refuse } from '../refusal';
import type { Sources } from '../sources';
import type { Driver } from '../stepping/driver';
import { type Stored, lengthOf } from './operand';
import { Variables } from './variables';

/** The depth at which no local is seen. The protocol means this by a request without a frame. */
const GLOBAL_SCOPE = -1;

/** A frame's id is its depth plus one. */
export class Inspection {
  private readonly shown = new Variables();

  constructor(
    private readonly driver: Driver,
    private readonly sources: Sources,
  ) {}

  /** Asked for each time, because whoever shares the run may have moved it. */
  private get snapshot(): Snapshot {
    return this.driver.run.snapshotAt(this.driver.step);
  }

  forget(): void {
    this.shown.forget();
  }

  stackTrace({ startFrame = 0, levels }: DebugProtocol.StackTraceArguments): DebugProtocol.StackTraceResponse['body'] {
    const { snapshot, sources } = this;
    const { frameCount } = snapshot;
    if (frameCount === 0) {
      return {
        stackFrames: startFrame > 0 ? [] : [{ id: 1, name: 'end of the run', ...sources.toClient(snapshot.at) }],
        totalFrames: 1,
      };
    }
    const stackFrames: DebugProtocol.StackFrame[] = [];
    for (
      let depth = frameCount - 1 - Math.max(0, startFrame);
      depth >= 0 && stackFrames.length < (levels || Infinity);
      depth--
    ) {
      const frame = snapshot.frame(depth);
      const at = depth === frameCount - 1 ? snapshot.at : frame.at;
      stackFrames.push({
        id: depth + 1,
        name: frame.kind === 'top-level' ? 'top level' : frame.function,
        ...sources.toClient(at),
      });
    }
    return { stackFrames, totalFrames: frameCount };
  }

  scopes({ frameId }: DebugProtocol.ScopesArguments): DebugProtocol.ScopesResponse['body'] {
    return { scopes: this.shown.scopes(this.snapshot, this.depthOf(frameId)) };
  }

  variables(request: DebugProtocol.VariablesArguments): DebugProtocol.VariablesResponse['body'] {
    return { variables: this.shown.list(this.snapshot, request) };
  }

  evaluate({ expression = '', frameId }: DebugProtocol.EvaluateArguments): DebugProtocol.EvaluateResponse['body'] {
    const { snapshot } = this;
    const operand = this.driver.expressions.operand(expression, snapshot, this.depthOf(frameId));
    const { value, type, variablesReference, indexedVariables, memoryReference } = this.shown.present(
      snapshot,
      operand,
      expression.trim(),
    );
    return { result: value, type, variablesReference, indexedVariables, memoryReference };
  }

  readMemory(request: DebugProtocol.ReadMemoryArguments): DebugProtocol.ReadMemoryResponse['body'] {
    return this.shown.readMemory(this.snapshot, request);
  }

  exceptionInfo(): DebugProtocol.ExceptionInfoResponse['body'] {
    const finding = this.driver.stop?.finding ?? refuse('Nothing has gone wrong at this step.');
    return {
      exceptionId: finding.kind,
      description: [finding.message, ...explanation(finding)].join('\n'),
      breakMode: 'always',
    };
  }

  /** The bytes behind a variable that is on show, or behind an expression. */
  watchable({ variablesReference, name, frameId }: DebugProtocol.DataBreakpointInfoArguments): Watched {
    const { snapshot, driver } = this;
    const child = variablesReference
      ? (this.shown.child(variablesReference, name) ?? refuse(`There is no ${name} here.`))
      : undefined;
    const operand = child?.stored ?? driver.expressions.operand(name, snapshot, this.depthOf(frameId));
    if (!('at' in operand)) return refuse(`${name} is a value, not a place in memory.`);
    if (this.isHeldByOperation(operand)) refuse("The variables of a built-in are not in the program's memory.");
    const { type, bits, at } = operand;
    const whole = type.kind === 'array' ? lengthOf(snapshot, operand) * sizeOf(type.element) : sizeOf(type);
    const size = bits ? Math.ceil((bits.shift + bits.width) / 8) : whole;
    return { label: child?.path ?? name, run: new WeakRef(driver.run), knownAt: snapshot.step, at, size };
  }

  private isHeldByOperation({ at }: Stored): boolean {
    const { snapshot } = this;
    const innermost = snapshot.frameCount > 0 ? snapshot.frame(snapshot.frameCount - 1) : undefined;
    return innermost?.kind === 'operation' && innermost.variables.some(({ location }) => location.block === at.block);
  }

  private depthOf(frameId: number | undefined): number {
    const frames = Math.max(1, this.snapshot.frameCount);
    if (frameId === undefined) return GLOBAL_SCOPE;
    return Number.isInteger(frameId) && frameId >= 1 && frameId <= frames
      ? frameId - 1
      : refuse('That frame belongs to another step.');
  }
}
