// The panel in an exported page. src/picture/formats/html.ts writes the page, with its recording and the panel's styles.
import type { Recording } from '../src/picture/formats/recording';
import { element } from './dom';
import { Panel } from './panel';
import { Listing } from './player/listing';
import { Player } from './player/player';

const darkness = matchMedia('(prefers-color-scheme: dark)');
const followTheme = (): void => {
  document.body.className = `player ${darkness.matches ? 'vscode-dark' : 'vscode-light'}`;
};
darkness.addEventListener('change', followTheme);
followTheme();

const recording = JSON.parse(document.getElementById('recording')!.textContent) as Recording;
const listing = new Listing(recording);
const root = element('main', { id: 'panel' });
document.body.append(listing.element, root);

const player = new Player(recording, listing, (message) => panel.receive(message));
// The panel expects its answers later, as from any other host.
const panel: Panel = new Panel(root, {
  isRecording: true,
  send: (message) => queueMicrotask(() => player.receive(message)),
});
Object.assign(window, { pointerscope: panel });
player.start();
