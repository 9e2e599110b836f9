// Lists as rows, which tighten and then wrap.
import { type Branch, chainFrom, isChain } from '../links/forest';
import { type Arranger, shelved } from './arranger';
import { bottomOf, type Figure, GAP, moved, movedToOrigin, rightOf } from './figure';

/** An arrow still has a shaft in this. */
const TIGHTEST = 16;

/** A list of lists runs down, so that the inner ones can be rows. */
export const runsDown = (head: Branch): boolean => chainFrom(head).some(({ held }) => held.some(isChain));

export function layOutChain(head: Branch, arranger: Arranger, room: number): Figure {
  if (!runsDown(head)) return layOutRow(chainFrom(head), arranger, room);
  const figure: Figure = [];
  for (const node of chainFrom(head)) {
    figure.push(...moved(arranger.withBeside(node, room), 0, figure.length === 0 ? 0 : bottomOf(figure) + GAP.down));
  }
  return figure;
}

/** What a node holds hangs beneath it. Towers stand on one line. */
export function layOutRow(chain: Branch[], arranger: Arranger, room: number, isStanding = false): Figure {
  const units = chain.map((node) => {
    const below = [...node.children.map(({ branch }) => branch), ...node.held];
    return movedToOrigin(arranger.withBelow(node, below, room));
  });
  const spare = Math.floor((room - units.reduce((sum, unit) => sum + rightOf(unit), 0)) / (units.length - 1));
  const figure = shelved(units, room, spare >= TIGHTEST ? Math.min(spare, GAP.across) : GAP.across - 4);
  if (!isStanding) return figure;
  const tops = units.map(([{ y }]) => y);
  const floors = tops.map((top) => Math.max(...units.map(([{ height }], index) => (tops[index] === top ? height : 0))));
  units.forEach((unit, index) => moved(unit, 0, floors[index] - unit[0].height));
  return figure;
}
