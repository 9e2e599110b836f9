// The fixer for each kind of mistake. findings/kinds.ts says which are tried for which finding.
import type { Mistake } from '../../findings/kinds';
import type { Fixer } from '../fixes/fixer';
import { allocationSize } from './allocation-size';
import { missingBaseCase } from './base-case';
import { byteCount } from './byte-count';
import { passedByValue } from './by-value';
import { missingCopy } from './copies';
import { missingExit } from './exits';
import { freeForgotten } from './forgotten-free';
import { freeTooSoon, freeTwice } from './frees';
import { missingLink } from './missing-link';
import { neverSet } from './never-set';
import { noAdvance } from './no-advance';
import { offByOne } from './off-by-one';
import { wrongOperator } from './operators';
import { wrongOrder } from './order';
import { resultDropped } from './results';
import { keptAcrossRealloc, stalePointer } from './stale-pointer';
import { missingTerminator } from './terminator';
import { walkTooFar } from './walks';

export const FIXERS: Record<Exclude<Mistake, 'syntax'>, Fixer> = {
  'allocation-size': allocationSize,
  'byte-count': byteCount,
  'missing-terminator': missingTerminator,
  'off-by-one': offByOne,
  'walk-too-far': walkTooFar,
  'wrong-operator': wrongOperator,
  'wrong-order': wrongOrder,
  'never-set': neverSet,
  'stale-pointer': stalePointer,
  'missing-link': missingLink,
  'no-advance': noAdvance,
  'result-dropped': resultDropped,
  'passed-by-value': passedByValue,
  'missing-base-case': missingBaseCase,
  'missing-exit': missingExit,
  'free-too-soon': freeTooSoon,
  'free-twice': freeTwice,
  'free-forgotten': freeForgotten,
  'missing-copy': missingCopy,
  'kept-across-realloc': keptAcrossRealloc,
};
