// The contents of the toolbar's menus.
import type { ExportFormat } from '../../src/extension/messages';
import { counted } from '../../src/text/english';
import { type Command, type Commands, keyName } from '../commands';
import type { Connection } from '../connection';
import { type Speed, SPEEDS, type Stepper } from '../stepper';
import type { ViewChoices } from '../view-choices';
import type { MenuItem, MenuSection } from './menu';

function itemOf(command: Command): MenuItem {
  return { label: command.label, key: keyName(command), run: command.run };
}

export function viewMenu(
  commands: Commands,
  choices: ViewChoices,
  stepper: Stepper,
  isRecording: boolean,
): MenuSection[] {
  const { hidden = [], pinned = {}, folded = [], unfolded = [], opened = [], forms = {} } = choices.options;
  const switches = {
    showAllArrows: 'All arrows',
    showFullBoxes: 'Full boxes',
    showAddresses: 'Addresses',
    showSizes: 'Sizes',
    showPadding: 'Padding',
  };
  return [
    (isRecording ? [] : (Object.keys(switches) as (keyof typeof switches)[])).map((name) => ({
      label: switches[name],
      isChecked: choices.options[name] === true,
      run: () => choices.toggle(name),
    })),
    [
      hidden.length > 0 && {
        label: `Show ${counted(hidden.length, 'hidden variable')}`,
        run: () => choices.change({ hidden: [] }),
      },
      Object.keys(pinned).length > 0 && { label: 'Put dragged boxes back', run: () => choices.change({ pinned: {} }) },
      folded.length + unfolded.length + opened.length > 0 && {
        label: 'Reset the folds',
        run: () => choices.change({ folded: [], unfolded: [], opened: [] }),
      },
      Object.keys(forms).length > 0 && { label: 'Undo each Draw as', run: () => choices.change({ forms: {} }) },
    ],
    [commands.zoomIn, commands.zoomOut, commands.zoomReset].map(itemOf),
    (Object.keys(SPEEDS) as Speed[]).map((speed) => ({
      label: `Play at ${speed} speed`,
      isChecked: stepper.speed === speed,
      run: () => (stepper.speed = speed),
    })),
  ];
}

export function exportMenu({ send, isRecording }: Connection, exportPng: () => void): MenuSection[] {
  const byHost = (label: string, format: ExportFormat): MenuItem | false =>
    !isRecording && { label, run: () => send({ type: 'export', format }) };
  return [
    [
      byHost('This step as SVG', 'svg'),
      { label: 'This step as PNG', run: exportPng },
      byHost('This step as DOT', 'dot'),
      byHost('This step as text', 'text'),
    ],
    [byHost('The whole run as HTML', 'html')],
  ];
}
