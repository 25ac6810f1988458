import { counted } from '@studioswing/measure/internal';
import type { SdiPackets, SdiReport } from '@studioswing/sdi';
import type { Terminal } from '../frame/index.js';
import { describeFault, describeRateGuess, describeStream } from './describe.js';

const faultsShown = 5;

/** The common ones, by DID and SDID. */
const packetNames: Partial<Record<string, string>> = {
  '41h 01h': 'payload ID',
  '41h 05h': 'active format description',
  '41h 07h': 'SCTE 104',
  '43h 02h': 'subtitles',
  '60h 60h': 'time code',
  '61h 01h': 'CEA-708 captions',
  '61h 02h': 'CEA-608 captions',
  E7h: 'HD audio, group 1',
  F4h: 'error detection',
  FFh: 'SD audio, group 1',
};

export function isFaulty({ findings }: SdiReport): boolean {
  return findings.some(({ severity }) => severity === 'error');
}

/** What the stream is, a sentence to a line. */
export function summaryOf(report: SdiReport): string[] {
  const { frames, lines, signal } = report;
  const differing = signal?.differingSamples
    ? `${counted(signal.differingSamples, 'sample')} wrong`
    : 'every sample right';
  return [
    `${describeStream(report)}; ${counted(frames, 'whole frame')} in ${counted(lines, 'line')}`,
    describeRateGuess(report) ?? [],
    signal ? `The signal is ${signal.name}, with ${differing}` : [],
  ].flat();
}

export function describePackets({ did, sdid, count, wrongChecksums, first }: SdiPackets): string {
  const id = [did, sdid]
    .flatMap((byte) => (byte === undefined ? [] : `${byte.toString(16).toUpperCase().padStart(2, '0')}h`))
    .join(' ');
  const checksums = wrongChecksums === 0 ? 'checksums right' : counted(wrongChecksums, 'wrong checksum');
  const where = `frame ${first.frame}, line ${first.line}, word ${first.word}, with ${counted(first.dataCount, 'data word')}`;
  return `${id}${packetNames[id] ? ` (${packetNames[id]})` : ''}: ${counted(count, 'packet')}, ${checksums}; the first at ${where}`;
}

export function reportText(file: string, report: SdiReport, paint: Terminal['paint']): string {
  const indented = (lines: readonly string[]): string[] => lines.map((line) => `  ${line}`);
  const findings = report.findings.flatMap(({ code, severity, count, faults }) => [
    '',
    `${paint(severity === 'error' ? 'red' : 'cyan', severity)} ${code}${count > 1 ? `, ${count} times` : ''}`,
    ...indented([
      ...faults.slice(0, faultsShown).map(describeFault),
      ...(count > faultsShown ? [`and ${count - faultsShown} more`] : []),
    ]),
  ]);
  const packets =
    report.ancillary.length === 0 ? [] : ['', 'Ancillary packets', ...indented(report.ancillary.map(describePackets))];
  const verdict = isFaulty(report) ? paint('red', 'faulty') : paint('green', 'clean');
  return [`${file}: ${verdict}`, ...indented([...summaryOf(report), ...findings, ...packets])]
    .map((line) => line.trimEnd())
    .join('\n');
}

/** In the shape of every report's JSON. */
export function reportJson(
  file: string,
  { system, alike, packing, depth, frames, lines, signal, ancillary, findings }: SdiReport,
): object {
  return {
    version: 1,
    file,
    system: system.name,
    alike: alike.map(({ name }) => name),
    packing,
    depth,
    frames,
    lines,
    signal,
    ancillary,
    findings: findings.map(({ code, severity, count, faults }) => ({
      code,
      severity,
      message: describeFault(faults[0]),
      evidence: { count, faults: faults.map(({ place, message }) => ({ ...place, message })) },
      fixes: {},
    })),
  };
}
