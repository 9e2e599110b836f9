// The files that make the program, and those that it has written.
import type { RunState, ToHost } from '../../src/extension/messages';
import { counted } from '../../src/text/english';
import { button, element, setChildren } from '../dom';

export class Files {
  /** In sight even while the drawer is shut, since it may explain a finding. */
  readonly remark = element('div', { id: 'remark', hidden: true });
  private readonly sourcesTitle = element('p');
  private readonly sources = element('ul', { id: 'sources' });
  private readonly writtenTitle = element('p', {}, 'Written by the program:');
  private readonly written = element('ul', { id: 'files' });
  readonly element = element(
    'div',
    { id: 'all-files' },
    this.sourcesTitle,
    this.sources,
    this.writtenTitle,
    this.written,
  );

  constructor(private readonly send: (message: ToHost) => void) {}

  /** Returns how many files it lists. A program of one file lists none. */
  show({ sources, writtenFiles = [] }: Partial<RunState> = {}): number {
    const { paths = [], origin, remark } = sources && (sources.paths.length > 1 || sources.remark) ? sources : {};
    const link = (path: string, message: ToHost): HTMLElement =>
      button({ class: 'link' }, () => this.send(message), path);
    this.remark.textContent = remark ? `${remark}.` : '';
    this.sourcesTitle.textContent = origin ? `The program, as ${origin}:` : 'The program, by what each file defines:';
    setChildren(
      this.sources,
      paths.map((file) => element('li', {}, link(file, { type: 'reveal', place: { file, line: 1, column: 1 } }))),
    );
    setChildren(
      this.written,
      writtenFiles.map(({ path, size }) =>
        element('li', {}, link(path, { type: 'openWrittenFile', path }), ` ${counted(size, 'byte')}`),
      ),
    );
    this.remark.hidden = !remark;
    this.sourcesTitle.hidden = this.sources.hidden = paths.length === 0;
    this.writtenTitle.hidden = this.written.hidden = writtenFiles.length === 0;
    return paths.length + writtenFiles.length;
  }
}
