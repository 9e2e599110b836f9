import { refuse } from '../refusal';

/** `3` is the third hit alone; `>= 3`, `< 3` and the like are what they say, and `% 3` is every third. */
export function parseHitCondition(text: string): (hit: number) => boolean {
  const [, operator, digits] =
    /^\s*(={0,3}|[<>]=?|%)\s*(\d+)\s*$/.exec(text) ?? refuse(`"${text}" is no hit count. Write 3, >= 3 or % 3.`);
  const count = Number(digits);
  switch (operator) {
    case '>':
      return (hit) => hit > count;
    case '>=':
      return (hit) => hit >= count;
    case '<':
      return (hit) => hit < count;
    case '<=':
      return (hit) => hit <= count;
    default:
      if (count === 0) refuse('Hits count from 1.');
      return operator === '%' ? (hit) => hit % count === 0 : (hit) => hit === count;
  }
}
