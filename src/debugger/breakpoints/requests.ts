// The protocol's requests about breakpoints.
import type { DebugProtocol } from '@vscode/debugprotocol';
import type { Sources } from '../sources';
import type { Breakpoint, BreakpointRequest, Breakpoints, Watched } from './breakpoints';

export const WARNINGS_FILTER = 'warnings';

type Answer = { breakpoints: DebugProtocol.Breakpoint[] };

export class BreakpointRequests {
  private readonly watchables = new Map<string, Watched>();
  /** A client may keep a data breakpoint from an earlier session, and it must not match one of this. */
  private readonly session = Date.now().toString(36);

  constructor(
    private readonly breakpoints: Breakpoints,
    private readonly sources: Sources,
  ) {}

  present({ id, problem, places: [place], trigger }: Breakpoint): DebugProtocol.Breakpoint {
    if (problem !== undefined)
      return { id, verified: false, message: problem, reason: this.breakpoints.isBound ? 'failed' : 'pending' };
    if (!place) return { id, verified: true };
    const { source, line, column } = this.sources.toClient(place);
    // With a column, a client draws the breakpoint inside the line.
    return { id, verified: true, source, line, column: trigger.kind === 'line' && trigger.column ? column : undefined };
  }

  setBreakpoints({ source, breakpoints, lines = [] }: DebugProtocol.SetBreakpointsArguments): Answer {
    const path = source?.path ?? '';
    const wanted: DebugProtocol.SourceBreakpoint[] = breakpoints ?? lines.map((line) => ({ line }));
    const requests = wanted.map(({ line, column, condition, hitCondition, logMessage }): BreakpointRequest => {
      return {
        trigger: { kind: 'line', path, ...this.sources.fromClient(line, column) },
        condition,
        hitCondition,
        logMessage,
      };
    });
    return this.replace(`lines of ${path}`, requests);
  }

  setFunctionBreakpoints({ breakpoints = [] }: DebugProtocol.SetFunctionBreakpointsArguments): Answer {
    const requests = breakpoints.map(({ name, condition, hitCondition }): BreakpointRequest => {
      return { trigger: { kind: 'function', name: name.replace(/\(.*/, '').trim() }, condition, hitCondition };
    });
    return this.replace('functions', requests);
  }

  setDataBreakpoints({ breakpoints = [] }: DebugProtocol.SetDataBreakpointsArguments): Answer {
    const requests = breakpoints.map(({ dataId, condition, hitCondition }): BreakpointRequest => {
      return { trigger: { kind: 'data', watched: this.watchables.get(dataId) }, condition, hitCondition };
    });
    return this.replace('data', requests);
  }

  setExceptionBreakpoints({ filters = [] }: DebugProtocol.SetExceptionBreakpointsArguments): undefined {
    this.breakpoints.stopsAtWarnings = filters.includes(WARNINGS_FILTER);
  }

  breakpointLocations({
    source,
    line,
    column,
    endLine = line,
    endColumn,
  }: DebugProtocol.BreakpointLocationsArguments): {
    breakpoints: DebugProtocol.BreakpointLocation[];
  } {
    const [first, last] = [this.sources.fromClient(line, column), this.sources.fromClient(endLine, endColumn)];
    return {
      breakpoints: this.breakpoints
        .placesBetween(source?.path ?? '', first.line, last.line)
        .filter((place) => place.line > first.line || place.column >= (first.column ?? 1))
        .filter((place) => place.line < last.line || place.column <= (last.column ?? Infinity))
        .map((place) => this.sources.position(place)),
    };
  }

  /** Returns the `dataId` by which the client can ask to watch these bytes. */
  offer(watched: Watched): string {
    const dataId = `${this.session}.${this.watchables.size}`;
    this.watchables.set(dataId, watched);
    return dataId;
  }

  private replace(group: string, requests: BreakpointRequest[]): Answer {
    return { breakpoints: this.breakpoints.replace(group, requests).map((breakpoint) => this.present(breakpoint)) };
  }
}
