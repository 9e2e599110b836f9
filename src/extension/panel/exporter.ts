// Saves the picture, or the whole run, as a file.
import { Uri, window, workspace } from 'vscode';
import { nameOf, stemOf } from '../../text/paths';
import type { ExportFormat } from '../messages';
import { ProgramFolder } from '../program/folder';
import type { ExportRequest } from '../worker/exports';
import type { Viewing } from './viewing';

export type Format = ExportFormat | 'png';

export const FORMATS: Record<Format, { label: string; description: string; extension: string }> = {
  svg: { label: 'SVG', description: 'this step, for slides', extension: 'svg' },
  png: { label: 'PNG', description: 'this step, as an image', extension: 'png' },
  html: { label: 'HTML', description: 'the whole run, to step through in a browser', extension: 'html' },
  dot: { label: 'DOT', description: 'this step, for Graphviz', extension: 'dot' },
  text: { label: 'Text', description: 'this step, as an outline', extension: 'txt' },
};

export class Exporter {
  private pngDestination?: Uri;

  /** Only the page can paint a PNG; it answers `requestPng` with `savePng`. */
  constructor(
    private readonly extensionUri: Uri,
    private readonly requestPng: () => void,
  ) {}

  /** Without a `destination`, the user is asked for one. */
  async export(viewing: Viewing, format: Format, destination?: Uri): Promise<void> {
    if (format === 'png') {
      this.pngDestination = destination;
      return this.requestPng();
    }
    const request = await this.requestFor(viewing, format);
    const text = await viewing.request((worker) => worker.call('export', request));
    if (text === undefined) return void window.showWarningMessage('There is no picture to export yet.');
    await save(viewing, format, new TextEncoder().encode(text), destination);
  }

  async savePng(viewing: Viewing, base64: string): Promise<void> {
    const destination = this.pngDestination;
    this.pngDestination = undefined;
    const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
    await save(viewing, 'png', bytes, destination);
  }

  private async requestFor({ program, found }: Viewing, format: ExportFormat): Promise<ExportRequest> {
    if (format !== 'html') return { format, ...found };
    const bundle = async (name: string): Promise<string> =>
      new TextDecoder().decode(await workspace.fs.readFile(Uri.joinPath(this.extensionUri, 'dist', name)));
    const title = program.call ?? nameOf(program.file.path);
    return {
      format,
      ...found,
      page: { title, script: await bundle('standalone.js'), style: await bundle('webview.css') },
    };
  }
}

async function save(viewing: Viewing, format: Format, bytes: Uint8Array, given?: Uri): Promise<void> {
  const { label, extension } = FORMATS[format];
  const defaultUri = suggestedUri(viewing, format);
  const destination = given ?? (await window.showSaveDialog({ defaultUri, filters: { [label]: [extension] } }));
  if (!destination) return;
  try {
    await workspace.fs.writeFile(destination, bytes);
    window.setStatusBarMessage(`Saved ${nameOf(destination.path)}`, 5000);
  } catch (error) {
    void window.showErrorMessage(`Could not save ${nameOf(destination.path)}: ${(error as Error).message}`);
  }
}

function suggestedUri({ program: { file }, step }: Viewing, format: Format): Uri | undefined {
  const name = `${stemOf(file.path)}${format === 'html' ? '' : `-step-${step}`}.${FORMATS[format].extension}`;
  const folder = file.scheme === 'untitled' ? new ProgramFolder(file).root : Uri.joinPath(file, '..');
  return folder && Uri.joinPath(folder, name);
}
