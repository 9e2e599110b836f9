import { Uri, window } from 'vscode';
import { type Format, FORMATS } from '../panel/exporter';
import type { CommandContext } from './context';

/** A script may give the format and the destination; the user is asked for what is missing. */
export async function exportPicture(
  { visualizer }: CommandContext,
  given?: unknown,
  destination?: unknown,
): Promise<void> {
  if (visualizer.viewing?.step === undefined) {
    return void window.showInformationMessage(
      'There is no picture to export yet. Run "Pointerscope: Visualize" first.',
    );
  }
  const items = Object.entries(FORMATS).map(([format, item]) => ({ ...item, format: format as Format }));
  const item =
    items.find(({ format }) => format === given) ?? (await window.showQuickPick(items, { placeHolder: 'Export as' }));
  if (!item || !visualizer.viewing) return;
  await visualizer.exporter.export(
    visualizer.viewing,
    item.format,
    destination instanceof Uri ? destination : undefined,
  );
}
