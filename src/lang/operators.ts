import type { ComparisonOperator } from './tree';

const LOOSEST_FIRST = ['||', '&&', '|', '^', '&', '== !=', '< <= > >=', '<< >>', '+ -', '* / %'];

/** Of the binary operators, from 1. */
export const PRECEDENCE: ReadonlyMap<string, number> = new Map(
  LOOSEST_FIRST.flatMap((level, index) => level.split(' ').map((operator) => [operator, index + 1] as const)),
);

const COMPARISONS = new Set(['==', '!=', '<', '<=', '>', '>=']);

export function isComparison(operator: string): operator is ComparisonOperator {
  return COMPARISONS.has(operator);
}
