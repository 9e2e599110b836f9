import { NULL, type Pointer } from '../../memory/pointer';
import { decodeUtf8 } from './bytes';
import { type Disk, bytesOf, copyDisk, createDisk } from './io/disk';
import { type Stream, createStream, flushStream } from './io/stream';
import type { OpenFile } from './io/open-file';
import { type RandomState, createRandomState } from './random';

/** All that the library remembers. Apart from `disk` it is plain data, so that a checkpoint can clone it. */
export interface LibraryState {
  disk: Disk;
  descriptors: Map<number, OpenFile>;
  /** stdin, stdout and stderr. */
  standardStreams: Stream[];
  /** By the identity of each FILE's block. */
  streams: Map<number, Stream>;
  /** Why the latest `fopen` gave NULL, for the help of the fault that follows. */
  failedOpen?: string;
  printedBytes: number;
  /** The library's static objects, such as `errno`, each made when it is first needed. */
  statics: Map<string, Pointer>;
  random: RandomState;
  /** Where `strtok` goes on. */
  nextToken: Pointer;
  /** How far `getopt` is into a group such as `-abc`. */
  optionOffset: number;
  exitHandlers: Pointer[];
  signalHandlers: Map<number, Pointer>;
  environment: Map<string, string>;
  locale: string;
  sleptMilliseconds: number;
}

export function createLibraryState(): LibraryState {
  const device = (kind: OpenFile['kind']): OpenFile => {
    const canRead = kind === 'stdin';
    return { kind, name: kind, inode: -1, position: 0, canRead, canWrite: !canRead, isAppending: false };
  };
  const devices = [device('stdin'), device('stdout'), device('stderr')];
  return {
    disk: createDisk(),
    descriptors: new Map(devices.entries()),
    standardStreams: devices.map((_, descriptor) => createStream(descriptor)),
    streams: new Map(),
    printedBytes: 0,
    statics: new Map(),
    random: createRandomState(),
    nextToken: NULL,
    optionOffset: 0,
    exitHandlers: [],
    signalHandlers: new Map(),
    environment: new Map(),
    locale: 'C',
    sleptMilliseconds: 0,
  };
}

export function copyLibraryState({ disk, ...rest }: LibraryState): LibraryState {
  return { ...structuredClone(rest), disk: copyDisk(disk) };
}

/** The files that the program has made or changed, as they would be once every stream is flushed. */
export function writtenFiles(state: LibraryState): Map<string, Uint8Array> {
  const flushed = copyLibraryState(state);
  for (const stream of [...flushed.standardStreams, ...flushed.streams.values()]) flushStream(flushed, stream);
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
  return [state.nextToken, ...buffers].filter((pointer) => pointer.block !== 0);
}
