// Findings as problems in the editor. Each program has its own, and a file may belong to several programs.
import {
  Diagnostic,
  DiagnosticRelatedInformation,
  DiagnosticSeverity,
  type Disposable,
  languages,
  Location,
  Position,
  Uri,
  workspace,
} from 'vscode';
import type { Finding } from './messages';
import type { Places } from './program/places';
import type { LessonLinks } from './services';

interface Entry {
  uri: Uri;
  diagnostic: Diagnostic;
}

export class Diagnostics implements Disposable {
  private readonly collection = languages.createDiagnosticCollection('pointerscope');
  /** By the URI of the program's file. */
  private readonly programs = new Map<string, Entry[]>();
  private readonly listeners: Disposable[];

  /** `isKeptFresh` tells whether a program is run again after each edit; the findings of others go with the edit. */
  constructor(
    private readonly lessonFor: LessonLinks['lessonFor'],
    isKeptFresh: (file: Uri) => boolean,
  ) {
    this.listeners = [
      workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (contentChanges.length > 0) this.forgetAbout(document.uri, isKeptFresh);
      }),
      workspace.onDidCloseTextDocument(({ uri, isUntitled }) => isUntitled && this.forgetAbout(uri)),
      workspace.onDidDeleteFiles(({ files }) => files.forEach((uri) => this.forgetAbout(uri))),
      workspace.onDidRenameFiles(({ files }) => files.forEach(({ oldUri }) => this.forgetAbout(oldUri))),
    ];
  }

  /** Replaces the findings of the program in `file`. */
  set(file: Uri, findings: Finding[], places: Places): void {
    const entries = findings.map((finding) => {
      const { uri, range } = places.locate(finding.at, finding.end) ?? new Location(file, new Position(0, 0));
      return { uri, diagnostic: this.describe(finding, range, places) };
    });
    this.programs.set(file.toString(), entries);
    this.publish();
  }

  forget(file: Uri): void {
    if (this.programs.delete(file.toString())) this.publish();
  }

  dispose(): void {
    for (const disposable of [this.collection, ...this.listeners]) disposable.dispose();
  }

  private forgetAbout(changed: Uri, isSpared?: (file: Uri) => boolean): void {
    const name = changed.toString();
    for (const [program, entries] of this.programs) {
      const isAbout = program === name || entries.some(({ uri }) => uri.toString() === name);
      if (isAbout && !isSpared?.(Uri.parse(program))) this.forget(Uri.parse(program));
    }
  }

  private describe(finding: Finding, range: Diagnostic['range'], places: Places): Diagnostic {
    const condition = finding.failedAllocation ? `if allocation ${finding.failedAllocation} fails: ` : '';
    const message = condition + finding.message + (finding.help ? `\nhelp: ${finding.help}` : '');
    const severity = finding.severity === 'error' ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning;
    const diagnostic = new Diagnostic(range, message, severity);
    diagnostic.source = 'Pointerscope';
    const lesson = this.lessonFor(finding.kind);
    diagnostic.code = lesson ? { value: finding.kind, target: lessonLink(lesson.id) } : finding.kind;
    diagnostic.relatedInformation = finding.notes.flatMap((note) => {
      const location = places.locate(note.at);
      return location ? [new DiagnosticRelatedInformation(location, note.message)] : [];
    });
    return diagnostic;
  }

  private publish(): void {
    const distinct = new Map<string, Entry>();
    for (const entry of [...this.programs.values()].flat()) {
      const { range, message } = entry.diagnostic;
      distinct.set(`${entry.uri} ${range.start.line} ${range.start.character} ${message}`, entry);
    }
    // An entry without diagnostics empties its file, and later entries for that file are merged.
    const emptied = [...this.collection].map(([uri]): [Uri, undefined] => [uri, undefined]);
    const filled = [...distinct.values()].map(({ uri, diagnostic }): [Uri, Diagnostic[]] => [uri, [diagnostic]]);
    this.collection.set([...emptied, ...filled]);
  }
}

function lessonLink(id: string): Uri {
  return Uri.from({ scheme: 'command', path: 'pointerscope.openLesson', query: JSON.stringify([id]) });
}
