// The `pointerscope.*` settings. VS Code only warns about a value of the wrong type, so each is checked here.
import { type Uri, workspace } from 'vscode';

const DEFAULT_MAX_STEPS = 200_000_000;

export interface Settings {
  maxSteps: number;
  includeFolders: string[];
  defines: string[];
  live: boolean;
  fixes: boolean;
  inlineValues: boolean;
  lenses: 'all' | 'main' | 'off';
  visualizeOnOpen: boolean;
}

export function readSettings(file?: Uri): Settings {
  const configuration = workspace.getConfiguration('pointerscope', file);
  const strings = (name: string): string[] => {
    const value = configuration.get(name);
    return Array.isArray(value) ? value.filter((item) => typeof item === 'string') : [];
  };
  const [maxSteps, lenses] = [configuration.get('maxSteps'), configuration.get('lenses')];
  return {
    maxSteps: typeof maxSteps === 'number' && maxSteps >= 1 ? Math.floor(maxSteps) : DEFAULT_MAX_STEPS,
    includeFolders: strings('includeFolders'),
    defines: strings('defines'),
    live: configuration.get('live') !== false,
    fixes: configuration.get('fixes') !== false,
    inlineValues: configuration.get('inlineValues') !== false,
    lenses: lenses === 'main' || lenses === 'off' ? lenses : 'all',
    visualizeOnOpen: configuration.get('visualizeOnOpen') === true,
  };
}
