// Gives each problem its trail and its fixes, and leaves out those that come from the mistake of a shorter one.
import { Explanation } from '../causes/explain';
import type { SourceFile } from '../lang/source';
import type { Edit, Finding, Place } from '../trace/report';
import type { Host } from '../trace/run';
import { holds } from './fix-check';
import { CALL_FILE, type Setting, functionAt, runSequence } from './problems';
import type { Found, ProgramSearch } from './program-search';
import type { Problem } from './report';

/** In slices of the search for fixes, which are about one rerun each. The later problems of many get their trail alone. */
const MOST_SLICES = { each: 24, all: 48 };

export function* explainAll(programSearch: ProgramSearch): Generator<void, Problem[]> {
  const { setting } = programSearch;
  const told: { problem: Problem; mended?: Host }[] = [];
  const marks = new Set<string>();
  const budget = { slices: MOST_SLICES.all };
  const isKnown = (finding: Finding): boolean => marksOf(finding).some((mark) => marks.has(mark));
  for (const found of programSearch.found.toSorted((a, b) => a.problem.calls.length - b.problem.calls.length)) {
    const isMended = ({ problem, mended }: (typeof told)[number]): boolean =>
      mended !== undefined &&
      runs(found.problem, problem.function, setting) &&
      isCured(found.problem, { ...setting, host: mended });
    if (isKnown(found.problem.finding) || told.some(isMended)) continue;
    const explained = yield* explainOne(found, programSearch, budget);
    if (!isKnown(explained.problem.finding)) told.push(explained);
    for (const mark of marksOf(explained.problem.finding)) marks.add(mark);
  }
  return told.map(({ problem }) => problem);
}

function* explainOne(
  { problem, search, key, culprit }: Found,
  programSearch: ProgramSearch,
  budget: { slices: number },
): Generator<void, { problem: Problem; mended?: Host }> {
  const { reading } = programSearch.setting;
  const { run, request, host } = runSequence(problem, programSearch.setting);
  const explanation = new Explanation(run, request, host);
  const { kind, step } = problem.finding;
  const current = (): Finding =>
    explanation.findings.find((each) => each.kind === kind && each.step === step) ?? problem.finding;
  yield* explanation.findTrails();
  const traced = current();
  const least = Math.max(0, budget.slices - MOST_SLICES.each);
  for (
    const work = explanation.findFixes();
    budget.slices > least && current().fixes.length === 0 && !work.next().done;
    budget.slices--
  )
    yield;
  const fixed = current();
  // The calls are ours, so the mistake is never in them.
  const candidates = fixed.fixes.filter(({ edits }) => edits.every(({ at }) => at.file !== CALL_FILE));
  const mendedBy = (edits: Edit[]): Host => withEdits(host, run.program!.files, edits);
  // Only one is offered, as a lesser fix is seldom right where the best is.
  const fix = candidates.find(({ edits }) => {
    const { plan, opening } = search.trials;
    const edited = edits.flatMap(({ at }) => functionAt(at, reading) ?? []);
    // A builder that is made to give another structure only hides the case, as does a change outside the culprit.
    const isAvoided =
      kind === 'null-dereference' &&
      problem.failsAt >= opening.statements.length &&
      edited.some((each) => opening.calls.includes(each));
    if (isAvoided || (culprit && !edited.some((each) => culprit.reach.has(each)))) return false;
    const mended = programSearch.trialsOn(mendedBy(edits), plan, opening);
    if (!('harness' in mended)) return false;
    const isHeld = holds(search, key, mended, edited);
    mended.harness.machine.dispose();
    return isHeld;
  });
  const fixes = fix ? [fix] : [];
  // What the best fix says of the cause falls with it. Without one, the trail often ends at an innocent store.
  const told = fix && fix === fixed.fixes[0] ? fixed : traced;
  const holder = told.cause && functionAt(told.cause, reading)?.name;
  const isSure =
    holder !== undefined &&
    ((fix !== undefined && told === fixed) ||
      (kind === 'uninitialized-read' && !culprit) ||
      holder === problem.function);
  const finding = { ...told, fixes, cause: isSure ? told.cause : undefined };
  const withheldFixes = fixed.fixes.filter((each) => each !== fix).map(({ title }) => title);
  const name = isSure ? holder : problem.function;
  return {
    problem: { ...problem, finding, function: name, withheldFixes },
    mended: fixes[0] && mendedBy(fixes[0].edits),
  };
}

/** Two findings that share one of these come from one mistake. */
function marksOf({ kind, at, end, cause, notes, sourceLine, stack }: Finding): string[] {
  const places = [at, cause, kind === 'endless-loop' ? notes[0]?.at : undefined];
  const lines = places.flatMap((place) =>
    place && place.file !== CALL_FILE ? [`${kind === 'leak'} ${place.file}:${place.line}`] : [],
  );
  const pointer =
    kind === 'null-dereference' &&
    /^.*(?=->)/.exec(sourceLine.slice(at.column - 1, end.column - 1).replace(/\[.*/, ''));
  return pointer ? [...lines, `${stack[0]?.function} ${pointer[0]}`] : lines;
}

function runs({ calls }: Problem, name: string, { reading: { functions } }: Setting): boolean {
  const callees = calls
    .flatMap((call) => call.match(/\w+(?=\()/g) ?? [])
    .flatMap((callee) => functions.named(callee) ?? []);
  return callees.some(({ reach }) => reach.has(functions.named(name)!));
}

function isCured(problem: Problem, setting: Setting): boolean {
  const { run } = runSequence(problem, { ...setting, request: { ...setting.request, reportOnly: true } });
  return run.status === 'exited' && !run.findings().some(({ kind }) => kind === problem.finding.kind);
}

function withEdits(host: Host, files: SourceFile[], edits: Edit[]): Host {
  const texts = new Map<string, string>();
  for (const { at, end, text } of edits.toSorted((a, b) => b.at.line - a.at.line || b.at.column - a.at.column)) {
    const old = texts.get(at.file) ?? files.find(({ path }) => path === at.file)!.text;
    const offsetOf = ({ line, column }: Place): number =>
      old.split('\n', line - 1).reduce((sum, each) => sum + each.length + 1, column - 1);
    texts.set(at.file, old.slice(0, offsetOf(at)) + text + old.slice(offsetOf(end)));
  }
  return { read: (path) => (texts.has(path) ? new TextEncoder().encode(texts.get(path)) : host.read(path)) };
}
