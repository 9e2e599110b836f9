// What can be done with a box, a cell or an arrow: the same in the picture and in the Text view.
import type { Question } from '../src/extension/messages';
import type { Box, Point, Scene } from '../src/picture/scene';
import type { Connection } from './connection';
import type { Menu, MenuSection } from './controls/menu';
import { placeText } from './place-text';
import { arrowFrom, pointee, type Target, targetWords } from './targets';
import type { ViewChoices } from './view-choices';

export interface ActionContext {
  connection: Connection;
  choices: ViewChoices;
  menu: Menu;
  scene(): Scene | undefined;
  viewMenu(): MenuSection[];
  /** Moves the keyboard's place, in whichever view is showing. */
  select(target: Target): void;
  announce(text: string): void;
}

export class Actions {
  constructor(private readonly context: ActionContext) {}

  announce(text: string): void {
    this.context.announce(text);
  }

  pin(box: string, corner: Point): void {
    this.context.choices.pin(box, corner);
  }

  foldOf({ box, cell }: Target): Box['fold'] {
    return this.context.connection.isRecording ? undefined : (cell?.fold ?? box.fold);
  }

  fold(target: Target): void {
    const fold = this.foldOf(target);
    if (fold) this.context.choices.toggleFold(fold);
  }

  /** A click opens what is folded. Else it goes to the code, and opens or closes a box that has a short form. */
  activate(target: Target): void {
    const { choices, connection } = this.context;
    const [fold, compact] = [this.clickFold(target), this.compactOf(target.box)];
    if (fold) return choices.toggleFold(fold);
    if (compact) choices.toggleOpen(compact);
    if (target.box.place) connection.send({ type: 'reveal', place: target.box.place });
  }

  clickEffect(target: Target): string | undefined {
    const [fold, compact, { place }] = [this.clickFold(target), this.compactOf(target.box), target.box];
    if (fold) return fold.isFolded ? 'Click to unfold.' : 'Click to fold.';
    const effects = [
      compact && (compact.isOpen ? 'shorten it' : 'show it in full'),
      place && `go to ${placeText(place, this.context.scene()?.at.file)}`,
    ].filter(Boolean);
    return effects.length > 0 ? `Click to ${effects.join(' and ')}.` : undefined;
  }

  openMenu(target: Target | undefined, at: Point): void {
    const scene = this.context.scene();
    if (!scene || !target) return this.context.menu.open('View', this.context.viewMenu(), at);
    const questions = this.context.connection.isRecording ? [] : this.questions(scene, target);
    const sections = [...questions, this.places(scene, target), this.changes(target), this.forms(target.box)];
    this.context.menu.open(targetWords(scene, target), sections, at, { showsTitle: true });
  }

  private compactOf(box: Box): Box['compact'] {
    return this.context.connection.isRecording ? undefined : box.compact;
  }

  private forms({ forms }: Box): MenuSection {
    const { choices, connection } = this.context;
    return (connection.isRecording || !forms ? [] : forms.choices).map(({ id, name }) => ({
      label: `Draw as: ${name}`,
      isChecked: id === forms?.current,
      run: () => choices.change({ forms: { ...choices.options.forms, [forms?.key ?? '']: id } }),
    }));
  }

  private clickFold({ box, cell }: Target): Box['fold'] {
    if (this.context.connection.isRecording) return undefined;
    return [cell?.fold, box.fold].find((fold) => fold?.isFolded) ?? (cell?.kind === 'note' ? cell.fold : undefined);
  }

  private questions(scene: Scene, target: Target): MenuSection[] {
    const ask = (label: string, question: Question): MenuSection[number] => ({
      label,
      run: () => this.context.connection.send({ type: 'ask', question }),
    });
    const { box, cell } = target;
    const [memory, block] = [cell?.memory, box.region === 'heap' ? box.block : undefined];
    const arrow = arrowFrom(scene, target);
    const isDangling = arrow?.state === 'dangling' || cell?.kind === 'dangling';
    const deadBlock = arrow && pointee(scene, arrow)?.box.block;
    return [
      [
        isDangling && ask('When was it last valid?', { kind: 'lastValid', block: deadBlock, at: memory?.at }),
        memory && ask('When was it last written?', { kind: 'write', direction: 'backward', ...memory }),
        memory && ask('When is it next written?', { kind: 'write', direction: 'forward', ...memory }),
      ],
      block === undefined
        ? []
        : [
            ask('When was the block allocated?', { kind: 'allocated', block }),
            ask(`When ${box.state === 'freed' ? 'was' : 'is'} the block freed?`, { kind: 'freed', block }),
            ask(`When ${box.state === 'leaked' ? 'was' : 'is'} the block lost?`, { kind: 'lost', block }),
          ],
    ];
  }

  private places(scene: Scene, target: Target): MenuSection {
    const arrow = arrowFrom(scene, target);
    const [to, { place }] = [arrow && pointee(scene, arrow), target.box];
    return [
      to && { label: 'Follow the pointer', run: () => this.context.select(to) },
      place && {
        label: `Go to ${placeText(place, scene.at.file)}`,
        run: () => this.context.connection.send({ type: 'reveal', place }),
      },
    ];
  }

  private changes({ box, cell }: Target): MenuSection {
    const { choices, connection } = this.context;
    const [fold, variable] = [this.foldOf({ box, cell }), connection.isRecording ? undefined : cell?.variable];
    const compact = this.compactOf(box);
    return [
      compact && { label: compact.isOpen ? 'Shorten' : 'Show in full', run: () => choices.toggleOpen(compact) },
      fold && { label: fold.isFolded ? 'Unfold' : 'Fold', run: () => choices.toggleFold(fold) },
      variable !== undefined && { label: 'Hide this variable', run: () => choices.hide(variable) },
      choices.options.pinned?.[box.id] && { label: 'Put the box back', run: () => choices.unpin(box.id) },
    ];
  }
}
