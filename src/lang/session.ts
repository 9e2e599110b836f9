// What all the files of one program share while they are compiled.
import type { CompileRequest, Environment } from './environment';
import { ErrorList } from './errors/error-list';
import type { MissingHeaders } from './errors/missing-headers';
import { withBuiltins } from './link/builtin-library';
import { Linkage } from './link/linkage';
import type { HeaderTrimmer } from './preprocess/header-trimmer';
import type { Warn } from './preprocess/literals';
import { Sources } from './preprocess/sources';
import type { Diagnostic, Span } from './source';
import type { Variable } from './tree';

const MOST_WARNINGS = 100;

export class Session {
  readonly environment: Environment;
  readonly sources: Sources;
  readonly linkage = new Linkage();
  /** In the order in which their initializers must run. */
  readonly statics = new Set<Variable>();
  readonly registerVariables = new Set<Variable>();
  /** Its warning is given once. */
  firstLongDouble?: Span;
  readonly errors = new ErrorList();
  /** By place and message, since a header is read once for each file that includes it. */
  private readonly warningsByKey = new Map<string, Diagnostic>();

  constructor(
    readonly request: CompileRequest,
    environment: Environment,
    readonly missingHeaders?: MissingHeaders,
    trimmer?: HeaderTrimmer,
  ) {
    this.environment = { ...environment, library: withBuiltins(environment.library) };
    this.sources = new Sources(this.environment, request.includeFolders ?? [], this.warn, trimmer);
  }

  readonly warn: Warn = (span, message, help) => {
    if (span.file.isLibrary || this.warningsByKey.size >= MOST_WARNINGS) return;
    const warning: Diagnostic = { kind: 'warning', message, span, ...(help && { help }) };
    this.warningsByKey.set(`${span.file.path}:${span.start}:${message}`, warning);
  };

  warnings(): Diagnostic[] {
    return [...(this.missingHeaders?.warnings() ?? []), ...this.warningsByKey.values()];
  }
}
