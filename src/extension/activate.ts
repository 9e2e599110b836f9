// Wires the extension together. It starts no worker and loads no engine: the first run does.
import { type ExtensionContext, languages, type Uri } from 'vscode';
import { Checker } from './checker';
import { registerCommands } from './commands';
import { registerDebugging } from './debugging';
import { Diagnostics } from './diagnostics';
import { SKETCH_LANGUAGE } from './languages';
import { Lenses } from './lenses';
import { registerLessons } from './lessons';
import { Visualizer } from './panel/visualizer';
import type { Platform } from './platform';
import { isSameUri } from './program/folder';
import { SavedSettings } from './program/saved-settings';
import { workspaceFiles } from './program/workspace-files';
import type { LessonLinks, Services } from './services';
import { readSettings } from './settings';
import { SketchChecks } from './sketch-checks';
import { registerSketches } from './sketches';
import { visualizeOnOpen } from './visualize-on-open';
import { JobRunner } from './worker/job-runner';

export function activateOn(context: ExtensionContext, platform: Platform): Services {
  const { startWorker } = platform;
  const lessonFor: LessonLinks['lessonFor'] = (kind) => lessons.lessonFor(kind);
  const isLive = (file: Uri): boolean =>
    visualizer.viewing !== undefined && isSameUri(visualizer.viewing.program.file, file) && readSettings(file).live;

  const files = workspaceFiles(platform);
  const savedSettings = new SavedSettings(context.workspaceState);
  const jobs = new JobRunner(startWorker, files);
  const diagnostics = new Diagnostics(lessonFor, isLive);
  const checker = new Checker(jobs, diagnostics);
  const visualizer: Visualizer = new Visualizer(context.extensionUri, {
    startWorker,
    files,
    diagnostics,
    savedSettings,
    lessonFor,
  });
  const lenses = new Lenses();
  const services: Services = {
    show: (program, target) => visualizer.show(program, target),
    runJob: (name, ...args) => jobs.run(name, args),
    onDidUpdate: visualizer.onDidUpdate,
  };

  const lessons = registerLessons(context, services);
  registerSketches(context);
  registerDebugging(context, { visualizer, jobs });
  context.subscriptions.push(
    jobs,
    diagnostics,
    visualizer,
    lenses,
    // The provider that is registered last comes first on the line.
    languages.registerCodeLensProvider([{ language: 'c' }, { language: SKETCH_LANGUAGE }], lenses),
    new SketchChecks(checker, diagnostics, isLive),
    ...registerCommands({ visualizer, checker, jobs, savedSettings }),
    visualizeOnOpen(),
  );
  return services;
}
