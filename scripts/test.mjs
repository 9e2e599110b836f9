// `npm test`. Usage: test.mjs [quick | lint | unit | install | editor]...
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { requirePackages, requirePrograms } from './prerequisites.mjs';
import { projectPath } from './project.mjs';
import { packageCommand, run, runScript } from './shell.mjs';

const UNIT_REPORT = projectPath('.cache/unit-report.json');
/** test/editor/vitest.config.mjs names it too. */
const EDITOR_REPORT = projectPath('.cache/editor-report.json');

/** Incremental, so that it is quick after the first time. */
const tsc = () => [packageCommand('typescript', 'tsc'), '--incremental', '--tsBuildInfoFile', '.cache/tsc.json'];

const STAGES = {
  quick: {
    programs: [],
    checks: {
      tsc,
      'quick tests': () => [packageCommand('vitest'), 'run', '--config', 'test/quick.config.mjs'],
    },
  },
  lint: {
    programs: [],
    checks: {
      ESLint: () => [
        packageCommand('eslint'),
        '--max-warnings',
        '0',
        '--cache',
        '--cache-location',
        '.cache/eslint',
        '.',
      ],
      Prettier: () => [packageCommand('prettier'), '--check', '--cache', '--cache-location', '.cache/prettier', '.'],
      tsc,
      'dependency-cruiser': () => [packageCommand('dependency-cruiser'), 'src', 'webview'],
    },
  },
  unit: {
    programs: ['chromium', 'dot', 'gcc', 'python3', 'valgrind'],
    checks: {
      vitest: () => [
        packageCommand('vitest'),
        'run',
        '--reporter=default',
        '--reporter=json',
        `--outputFile=${UNIT_REPORT}`,
      ],
    },
  },
  install: {
    programs: ['git'],
    checks: {
      packages: () => [packageCommand('vitest'), 'run', '--config', 'test/install/vitest.config.mjs'],
    },
  },
  editor: {
    programs: ['chromium', 'rg'],
    checks: {
      'editor suite on the checkout': () => ['scripts/test-editor.mjs', '.api.ts'],
      'editor suite on the .vsix': () => ['scripts/test-editor.mjs', '--vsix'],
    },
  },
};

await runScript(() => {
  const stages = (process.argv.length > 2 ? process.argv.slice(2) : ['lint', 'unit', 'install', 'editor']).map(
    stageNamed,
  );
  requirePackages();
  requirePrograms(...new Set(stages.flatMap(({ programs }) => programs)));

  for (const report of [UNIT_REPORT, EDITOR_REPORT]) rmSync(report, { force: true });
  const results = stages.flatMap(({ checks }) => Object.entries(checks)).map(([name, args]) => check(name, args()));
  console.log();
  for (const failure of [UNIT_REPORT, EDITOR_REPORT].flatMap(failuresIn)) console.log(failure);
  for (const { name, hasPassed, seconds } of results)
    console.log(`${hasPassed ? 'ok  ' : 'FAIL'} ${name} (${seconds} s)`);
  if (results.some(({ hasPassed }) => !hasPassed)) process.exitCode = 1;
});

function stageNamed(name) {
  if (!Object.hasOwn(STAGES, name)) throw new Error(`No stage "${name}". They are: ${Object.keys(STAGES).join(', ')}.`);
  return STAGES[name];
}

/** A failure does not stop the later checks, so that one run shows everything. */
function check(name, args) {
  console.log(`\n== ${name}`);
  const start = Date.now();
  let hasPassed = true;
  try {
    run(process.execPath, args);
  } catch (error) {
    console.error(error.message);
    hasPassed = false;
  }
  return { name, hasPassed, seconds: Math.round((Date.now() - start) / 1000) };
}

/** By the end of a whole run, vitest's own list has long scrolled away. */
function failuresIn(report) {
  const files = existsSync(report) ? JSON.parse(readFileSync(report, 'utf8')).testResults : [];
  return files
    .filter(({ status }) => status === 'failed')
    .flatMap(({ name, message, assertionResults }) => [
      `${name} ${message}`,
      ...assertionResults
        .filter(({ status }) => status === 'failed')
        .map(
          ({ fullName, failureMessages }) =>
            `  ${fullName}: ${failureMessages[0]?.split('\n')[0]} ${placeIn(failureMessages[0])}`,
        ),
    ]);
}

function placeIn(message = '') {
  return /[\w-]+\.(test|ui)\.ts:\d+/.exec(message)?.[0] ?? '';
}
