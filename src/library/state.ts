import { NULL, type Pointer } from '../memory/pointer';
import { decodeUtf8 } from './bytes';
import { type Disk, bytesOf, copyDisk, createDisk } from './io/disk';
import { heldBuffer } from './io/memory-streams';
import { type OpenFile, OpenFlag, createOpenFile } from './io/open-file';
import { type Stream, createStream, flushToDisk } from './io/stream';
import { type OptionState, createOptionState } from './process/getopt';
import { type SignalState, createSignalState } from './process/signals';
import { type RandomState, createRandomState } from './random';
import type { Timer } from './time/timers';

/** All that the library remembers. A checkpoint copies it with `copyLibraryState`. */
export interface LibraryState {
  disk: Disk;
  descriptors: Map<number, OpenFile>;
  /** stdin, stdout and stderr. */
  standardStreams: Stream[];
  /** The variables `stdin`, `stdout` and `stderr`, once the program has named them. */
  standardVariables: (Pointer | undefined)[];
  /** By the identity of each FILE's block. */
  streams: Map<number, Stream>;
  /** Why the latest `fopen` gave NULL, for the help of the fault that follows. */
  failedOpen?: string;
  printedBytes: number;
  /** How many bytes /dev/urandom has given. */
  noiseRead: number;
  /** The library's static objects, such as `errno`, each made when it is first needed. */
  statics: Map<string, Pointer>;
  random: RandomState;
  /** Where `strtok` goes on. */
  nextToken: Pointer;
  options: OptionState;
  exitHandlers: Pointer[];
  signals: SignalState;
  timers: Map<number, Timer>;
  environment: Map<string, string>;
  locale: string;
  sleptMilliseconds: number;
}

export function createLibraryState(): LibraryState {
  const devices = (['stdin', 'stdout', 'stderr'] as const).map((kind) =>
    createOpenFile(kind, kind, -1, kind === 'stdin' ? OpenFlag.ReadOnly : OpenFlag.WriteOnly),
  );
  return {
    disk: createDisk(),
    descriptors: new Map(devices.entries()),
    standardStreams: devices.map((_, descriptor) => createStream(descriptor)),
    standardVariables: [],
    streams: new Map(),
    printedBytes: 0,
    noiseRead: 0,
    statics: new Map(),
    random: createRandomState(),
    nextToken: NULL,
    options: createOptionState(),
    exitHandlers: [],
    signals: createSignalState(),
    timers: new Map(),
    environment: new Map(),
    locale: 'C',
    sleptMilliseconds: 0,
  };
}

/** By hand, since a search for edge cases copies it thousands of times. Pointers never change, so they are shared. */
export function copyLibraryState(state: LibraryState): LibraryState {
  const { signals } = state;
  const copyFile = once<OpenFile>((file) => ({
    ...file,
    stall: file.stall && { ...file.stall },
    backing: file.backing && { ...file.backing },
  }));
  const copyStream = once((stream: Stream) => ({ ...stream, pushedBack: [...stream.pushedBack] }));
  return {
    ...state,
    disk: copyDisk(state.disk),
    descriptors: copyMap(state.descriptors, copyFile),
    standardStreams: state.standardStreams.map(copyStream),
    standardVariables: [...state.standardVariables],
    streams: copyMap(state.streams, copyStream),
    statics: new Map(state.statics),
    random: { ...state.random, table: state.random.table.slice() },
    options: { ...state.options },
    exitHandlers: [...state.exitHandlers],
    signals: { ...signals, actions: new Map(signals.actions), interrupted: [...signals.interrupted] },
    timers: copyMap(state.timers, (timer) => ({ ...timer })),
    environment: new Map(state.environment),
  };
}

function copyMap<Value>(map: Map<number, Value>, copy: (value: Value) => Value): Map<number, Value> {
  return new Map(Array.from(map, ([key, value]) => [key, copy(value)]));
}

/** What two descriptors or two tables share, their copies share too. */
function once<Value>(copy: (value: Value) => Value): (value: Value) => Value {
  const copies = new Map<Value, Value>();
  return (value) => copies.get(value) ?? copies.set(value, copy(value)).get(value)!;
}

/** The files that the program has made or changed, as they would be once every stream is flushed. */
export function writtenFiles(state: LibraryState): Map<string, Uint8Array> {
  const flushed = copyLibraryState(state);
  for (const stream of [...flushed.standardStreams, ...flushed.streams.values()]) flushToDisk(flushed, stream);
  const files = new Map<string, Uint8Array>();
  for (const [path, inode] of flushed.disk.paths) {
    const file = flushed.disk.files[inode];
    if (file?.isChanged) files.set(decodeUtf8(path), bytesOf(file).slice());
  }
  return files;
}

/** The program's pointers that the library keeps, so that their blocks are not lost. */
export function heldPointers(state: LibraryState): Pointer[] {
  const buffers = [...state.standardStreams, ...state.streams.values()].map((stream) => stream.programBuffer);
  return [state.nextToken, ...buffers, ...[...state.descriptors.values()].map(heldBuffer)].filter(
    (pointer) => pointer.block !== 0,
  );
}
