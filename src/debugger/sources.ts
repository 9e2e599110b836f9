import type { DebugProtocol } from '@vscode/debugprotocol';
import { nameOf } from '../text/paths';
import type { Place } from '../trace/snapshot';
import type { Debuggee } from './debuggee';
import { refuse } from './refusal';

/** Translates between the engine's places and the client's, which may count from 0. */
export class Sources {
  private lineShift = 0;
  private columnShift = 0;

  constructor(private readonly debuggee: Debuggee) {}

  initialize({ linesStartAt1, columnsStartAt1 }: Partial<DebugProtocol.InitializeRequestArguments>): void {
    this.lineShift = Number(linesStartAt1 === false);
    this.columnShift = Number(columnsStartAt1 === false);
  }

  fromClient(line: number, column?: number): { line: number; column?: number } {
    return { line: line + this.lineShift, column: column === undefined ? undefined : column + this.columnShift };
  }

  position({ line, column }: Place): { line: number; column: number } {
    return { line: line - this.lineShift, column: column - this.columnShift };
  }

  /** Text that is in no file, such as a call, is fetched by its reference. */
  toClient(place: Place): { source: DebugProtocol.Source; line: number; column: number } {
    const path = this.debuggee.clientPath(place.file);
    const index = path === undefined ? this.files.findIndex((file) => file.path === place.file) : -1;
    const source = { name: nameOf(place.file), path, sourceReference: index < 0 ? undefined : index + 1 };
    return { source, ...this.position(place) };
  }

  text(reference: number): string {
    return this.files[reference - 1]?.text ?? refuse('The program has no such source.');
  }

  private get files(): { path: string; text: string }[] {
    return this.debuggee.run?.program?.files ?? [];
  }
}
