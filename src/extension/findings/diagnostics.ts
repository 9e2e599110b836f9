// Findings as problems in the editor. Each program has its own, and a file may belong to several programs.
import {
  Diagnostic,
  DiagnosticRelatedInformation,
  DiagnosticSeverity,
  type Disposable,
  languages,
  Location,
  Position,
  type Range,
  Uri,
  workspace,
} from 'vscode';
import { isSameLine } from '../../lang/source';
import { eventsOf } from '../../picture/paint/finding-events';
import type { Hint, Place, ShownFinding } from '../messages';
import { isWithin } from '../program/folder';
import type { Places } from '../program/places';
import type { Found } from './disclosure';

export interface Problem {
  uri: Uri;
  diagnostic: Diagnostic;
  places: Places;
  /** Missing for a hint, and once an edit has withdrawn its fixes. */
  finding?: ShownFinding;
}

export class Diagnostics implements Disposable {
  private readonly collection = languages.createDiagnosticCollection('pointerscope');
  /** By the URI of the program's file. */
  private readonly programs = new Map<string, Problem[]>();
  private readonly listeners: Disposable[];

  /** `isKeptFresh` tells whether a program is run again after each edit; the findings of others go with the edit. */
  constructor(isKeptFresh: (file: Uri) => boolean) {
    const disk = workspace.createFileSystemWatcher('**', true, true);
    this.listeners = [
      disk,
      workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (contentChanges.length > 0) this.forgetAbout(document.uri, isKeptFresh);
      }),
      workspace.onDidCloseTextDocument(({ uri, isUntitled }) => isUntitled && this.forgetAbout(uri)),
      // Each of these names a folder, and none of the files in it.
      disk.onDidDelete((uri) => this.forgetAbout(uri, isKeptFresh)),
      workspace.onDidDeleteFiles(({ files }) => files.forEach((uri) => this.forgetAbout(uri))),
      workspace.onDidRenameFiles(({ files }) => files.forEach(({ oldUri }) => this.forgetAbout(oldUri))),
    ];
  }

  get problems(): Problem[] {
    return [...this.programs.values()].flat();
  }

  /** Replaces what was found in the program in `file`. */
  set(file: Uri, { findings, hints }: Found, places: Places): void {
    const locate = (at: Place, end?: Place): Location =>
      places.locate(at, end) ?? new Location(file, new Position(0, 0));
    this.programs.set(file.toString(), [
      ...findings.map((finding) => {
        const { uri, range } = locate(finding.at, finding.end);
        return { uri, diagnostic: describeFinding(finding, range, places), places, finding };
      }),
      ...hints.map((hint) => {
        const { uri, range } = locate(hint.at);
        return { uri, diagnostic: describeHint(hint, range), places };
      }),
    ]);
    this.publish();
  }

  /** Tells more of the same run, unless an edit or a newer run has come since. */
  refine(file: Uri, found: Found, places: Places): void {
    const [problem] = this.programs.get(file.toString()) ?? [];
    if (problem?.places === places && problem.finding) this.set(file, found, places);
  }

  forget(file: Uri): void {
    if (this.programs.delete(file.toString())) this.publish();
  }

  dispose(): void {
    for (const disposable of [this.collection, ...this.listeners]) disposable.dispose();
  }

  /** `changed` is a file or a folder. */
  private forgetAbout(changed: Uri, isSpared?: (file: Uri) => boolean): void {
    for (const [program, problems] of this.programs) {
      const file = Uri.parse(program);
      if (![file, ...(problems[0]?.places.uris ?? [])].some((uri) => isWithin(changed, uri))) continue;
      if (isSpared?.(file)) for (const problem of problems) problem.finding = undefined;
      else this.forget(file);
    }
  }

  private publish(): void {
    const distinct = new Map<string, Problem>();
    for (const problem of this.problems) {
      const { range, message } = problem.diagnostic;
      distinct.set(`${problem.uri} ${range.start.line} ${range.start.character} ${message}`, problem);
    }
    // An entry without diagnostics empties its file, and later entries for that file are merged.
    const emptied = [...this.collection].map(([uri]): [Uri, undefined] => [uri, undefined]);
    const filled = [...distinct.values()].map(({ uri, diagnostic }): [Uri, Diagnostic[]] => [uri, [diagnostic]]);
    this.collection.set([...emptied, ...filled]);
  }
}

function describeFinding(finding: ShownFinding, range: Range, places: Places): Diagnostic {
  const { kind, help, fixes, lesson, failedAllocation } = finding;
  const lines = [
    (failedAllocation ? `if allocation ${failedAllocation} fails: ` : '') + finding.message,
    ...(help ? [`help: ${help}`] : []),
    ...fixes.map(({ title, proof }) => `fix: ${title}. ${proof}`),
  ];
  const severity = finding.severity === 'error' ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning;
  const diagnostic = new Diagnostic(range, lines.join('\n'), severity);
  diagnostic.source = 'Pointerscope';
  diagnostic.code = lesson ? { value: kind, target: lessonLink(lesson.id) } : kind;
  const events = eventsOf(finding);
  const notes = finding.notes.filter((note) => !events.some(({ at }) => isSameLine(at, note.at)));
  const related = [
    ...events.map(({ at, message, isCause }) => ({ at, message: isCause ? `cause: ${message}` : message })),
    ...notes,
  ];
  diagnostic.relatedInformation = related.flatMap(({ at, message }) => {
    const location = places.locate(at);
    return location ? [new DiagnosticRelatedInformation(location, message)] : [];
  });
  return diagnostic;
}

function describeHint({ message }: Hint, range: Range): Diagnostic {
  const diagnostic = new Diagnostic(range, message, DiagnosticSeverity.Information);
  return Object.assign(diagnostic, { source: 'Pointerscope', code: 'hint' });
}

function lessonLink(id: string): Uri {
  return Uri.from({ scheme: 'command', path: 'pointerscope.openLesson', query: JSON.stringify([id]) });
}
