// Which program a file is part of. Where there are several, the user is asked once.
import { type Memento, type TextDocument, window } from 'vscode';
import { outline } from '../../outline/outline';
import { nameOf } from '../../text/paths';
import { isSketch } from '../languages';
import { ProgramFolder } from '../program/folder';
import type { Program } from '../program/program';
import { plainSpec } from '../program/run-spec';
import { Abandoned } from '../worker/transport/connection';
import type { JobRunner } from '../worker/transport/job-runner';
import type { FoundProgram } from './sources';

const VERSION = 1;

export class ProgramChoice {
  constructor(
    private readonly jobs: JobRunner,
    private readonly memento: Pick<Memento, 'get' | 'update'>,
  ) {}

  /** `undefined` if no `main` uses the file. Fails with `Abandoned` if the user will not say which. */
  async programOf(document: TextDocument, asksAgain = false): Promise<Program | undefined> {
    const [{ uri }, text] = [document, document.getText()];
    const showsMain = isSketch(document) || outline(text).defined.has('main');
    // A `main` under a condition may be only the file's own test.
    if (showsMain && (isSketch(document) || !/^\s*#\s*if/m.test(text))) return { file: uri };
    const programs = await this.jobs.run('findPrograms', [plainSpec(uri)]);
    if (programs.length === 0) return showsMain ? { file: uri } : undefined;
    const { main, needsPart } = programs.length === 1 ? programs[0] : await this.choose(document, programs, asksAgain);
    const file = new ProgramFolder(uri).uriOf(main);
    return file && { file, part: needsPart ? uri : undefined };
  }

  private async choose({ uri }: TextDocument, programs: FoundProgram[], asksAgain: boolean): Promise<FoundProgram> {
    const key = `programChoice ${uri.toString()}`;
    const saved = this.memento.get<{ version?: unknown; main?: unknown } | null>(key);
    const known = !asksAgain && saved?.version === VERSION && programs.find(({ main }) => main === saved.main);
    if (known) return known;
    const picked = await window.showQuickPick(
      programs.map((program) => ({ label: program.main, description: program.origin, program })),
      {
        title: `Several programs use ${nameOf(uri.path)}. Which one do you want to run?`,
        placeHolder: 'Your choice is kept. "Pointerscope: Choose Program" changes it.',
      },
    );
    if (!picked) throw new Abandoned();
    await this.memento.update(key, { version: VERSION, main: picked.program.main });
    return picked.program;
  }
}
