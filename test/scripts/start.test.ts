import { expect, test } from 'vitest';
import { installedPlaces } from '../../scripts/vscode/desktop.mjs';

test('VS Code is sought where its installers put it', () => {
  expect(installedPlaces('darwin', { HOME: '/Users/me' })).toEqual([
    '/Users/me/Applications/Visual Studio Code.app/Contents/Resources/app/bin/code',
    '/Applications/Visual Studio Code.app/Contents/Resources/app/bin/code',
  ]);
  expect(installedPlaces('win32', { LOCALAPPDATA: 'C:\\Users\\me\\AppData\\Local', ProgramFiles: 'D:\\Apps' })).toEqual(
    [
      'C:\\Users\\me\\AppData\\Local\\Programs\\Microsoft VS Code\\bin\\code.cmd',
      'D:\\Apps\\Microsoft VS Code\\bin\\code.cmd',
    ],
  );
  expect(installedPlaces('win32', {})).toEqual([]);
});
