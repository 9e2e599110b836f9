import { nameOf } from '../text/paths';
import type { Finding, Place } from '../trace/report';

function placeText({ file, line, column }: Place): string {
  return `${nameOf(file)}:${line}:${column}`;
}

export function headline({ at, severity, message }: Finding): string {
  return `${placeText(at)}: ${severity}: ${message}`;
}

/** The lines that follow a finding's message. */
export function explanation({ notes, help }: Finding): string[] {
  return [...notes.map(({ at, message }) => `${placeText(at)}: ${message}`), ...(help ? [`help: ${help}`] : [])];
}

/** Why a program cannot start. */
export function rejectionText(findings: Finding[]): string {
  const errors = findings.filter(({ severity }) => severity === 'error');
  return errors.flatMap((finding) => [headline(finding), ...explanation(finding)]).join('\n');
}
