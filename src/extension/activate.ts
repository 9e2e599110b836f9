// Wires the extension together. It starts no worker and loads no engine: the first run does.
import { CodeActionKind, type ExtensionContext, languages, type Uri } from 'vscode';
import { Checker } from './checker';
import { registerCommands } from './commands';
import { registerDebugging } from './debugging';
import { registerEdgeCases } from './edge-cases';
import { Diagnostics } from './findings/diagnostics';
import { QuickFixes } from './findings/fixes';
import { PROGRAM_SELECTOR } from './languages';
import { registerLenses } from './lens-provider';
import { visualizeLenses } from './lenses';
import { registerLessons } from './lessons';
import { Visualizer } from './panel/visualizer';
import type { Platform } from './platform';
import { isSameUri } from './program/folder';
import { SavedSettings } from './program/saved-settings';
import { UnsavedText } from './program/unsaved-text';
import { workspaceFiles } from './program/workspace-files';
import { ProgramChoice } from './project/program-choice';
import type { Services } from './services';
import { readSettings } from './settings';
import { SketchChecks } from './sketch-checks';
import { registerSketches } from './sketches';
import { visualizeOnOpen } from './visualize-on-open';
import { JobRunner } from './worker/transport/job-runner';

export function activateOn(context: ExtensionContext, platform: Platform): Services {
  const { startWorker } = platform;
  const isLive = (file: Uri): boolean =>
    visualizer.viewing !== undefined && isSameUri(visualizer.viewing.program.file, file) && readSettings(file).live;

  const unsaved = new UnsavedText();
  const files = workspaceFiles(platform, unsaved);
  const savedSettings = new SavedSettings(context.workspaceState);
  const jobs = new JobRunner(startWorker, files);
  const programs = new ProgramChoice(jobs, context.workspaceState);
  const services: Services = {
    show: (program, target, options) => visualizer.show(program, target, options),
    runJob: (name, ...args) => jobs.run(name, args),
    onDidUpdate: (...args) => visualizer.onDidUpdate(...args),
  };
  const lessons = registerLessons(context, services);
  const diagnostics = new Diagnostics(isLive);
  const checker = new Checker(jobs, diagnostics, lessons);
  const visualizer: Visualizer = new Visualizer(context.extensionUri, {
    startWorker,
    files,
    diagnostics,
    savedSettings,
    lessons,
  });

  registerSketches(context);
  registerEdgeCases(context, { visualizer, jobs, programs, savedSettings, lessons });
  registerDebugging(context, { visualizer, programs });
  context.subscriptions.push(
    unsaved,
    jobs,
    diagnostics,
    visualizer,
    registerLenses(visualizeLenses),
    languages.registerCodeActionsProvider(PROGRAM_SELECTOR, new QuickFixes(diagnostics), {
      providedCodeActionKinds: [CodeActionKind.QuickFix],
    }),
    new SketchChecks(checker, diagnostics, isLive),
    ...registerCommands({ visualizer, checker, jobs, programs, savedSettings }),
    visualizeOnOpen(),
  );
  return services;
}
