// The panel inside VS Code.
import type { SavedPanel, ToHost, ToPanel } from '../src/extension/messages';
import { element } from './dom';
import { Panel } from './panel';
import './styles/theme.css';
import './styles/base.css';
import './styles/controls.css';
import './styles/stage.css';
import './styles/drawer.css';
import './styles/player.css';

declare function acquireVsCodeApi(): {
  postMessage(message: ToHost): void;
  getState(): Partial<SavedPanel> | undefined;
  setState(state: SavedPanel): void;
};

const vscode = acquireVsCodeApi();
const state = vscode.getState();
const saved = state?.version === 1 ? (state as SavedPanel) : undefined;
const panel = new Panel(document.body.appendChild(element('main', { id: 'panel' })), {
  isRecording: false,
  saved,
  send: (message) => vscode.postMessage(message),
  save: (next) => vscode.setState(next),
});

Object.assign(window, { pointerscope: panel });
addEventListener('message', ({ data }: MessageEvent<ToPanel>) => panel.receive(data));
vscode.postMessage({ type: 'ready', saved });
