// Debugging in the editor: F5 on a sketch, the Debug lens on C, and launch.json for those who want one.
import {
  type DebugConfiguration,
  DebugAdapterInlineImplementation,
  type ExtensionContext,
  type Uri,
  commands,
  debug,
  workspace,
} from 'vscode';
import { chosenDocument } from '../commands/context';
import { registerLenses } from '../lens-provider';
import type { LaunchContext } from './launch';
import { debugLenses } from './lenses';
import { protocolPath } from './protocol-paths';

const TYPE = 'pointerscope';
/** The panel has the program's output and input, and the Debug Console would take a third of its height. */
const QUIETLY = { internalConsoleOptions: 'neverOpen' };

function configurationFor(file: Uri, call?: string): DebugConfiguration {
  return {
    type: TYPE,
    request: 'launch',
    name: call ?? 'Pointerscope',
    program: protocolPath(file),
    call,
    stopIfIdle: true,
    ...QUIETLY,
  };
}

async function startDebugging(file?: unknown, options?: { call?: string }): Promise<boolean> {
  const document = await chosenDocument(file);
  if (!document) return false;
  const configuration = configurationFor(document.uri, options?.call);
  // The run reads unsaved text, so nothing need be saved for it.
  return debug.startDebugging(workspace.getWorkspaceFolder(document.uri), configuration, {
    suppressSaveBeforeStart: true,
  });
}

export function registerDebugging({ subscriptions }: ExtensionContext, context: LaunchContext): void {
  subscriptions.push(
    commands.registerCommand('pointerscope.debug', startDebugging),
    registerLenses(debugLenses),
    debug.registerDebugConfigurationProvider(TYPE, {
      async resolveDebugConfiguration(_folder, configuration) {
        // F5 with no launch.json gives a configuration that has no request.
        if (configuration.request) return { ...QUIETLY, ...configuration };
        const document = await chosenDocument(undefined);
        return document && { ...configuration, ...configurationFor(document.uri) };
      },
      async resolveDebugConfigurationWithSubstitutedVariables(folder, configuration) {
        // Until its task has run, the program may not be there.
        if (configuration.preLaunchTask) return configuration;
        return (await (await import('./launch')).canLaunch(context, configuration, folder)) ? configuration : undefined;
      },
    }),
    debug.registerDebugAdapterDescriptorFactory(TYPE, {
      async createDebugAdapterDescriptor({ configuration, workspaceFolder }) {
        const [{ launchInPanel }, { Relay }] = await Promise.all([import('./launch'), import('./relay')]);
        return new DebugAdapterInlineImplementation(
          new Relay(await launchInPanel(context, configuration, workspaceFolder), () => context.visualizer.focus()),
        );
      },
    }),
  );
}
