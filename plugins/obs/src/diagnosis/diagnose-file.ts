import { StudioswingError } from '@studioswing/core';
import { diagnose, type Report } from '@studioswing/measure';
import { conflictingTags, missingTags } from '@studioswing/measure/internal';
import { openVideo } from '@studioswing/media';
import { reportOf } from './report.js';

/** Diagnoses the copy at `path` of a file that the user knows as `name`. */
export async function diagnoseFile(path: string, name: string, signal: AbortSignal): Promise<Report> {
  try {
    const video = await openVideo(path, { signal });
    const diagnosis = await diagnose(video);
    const tagFindings = [...missingTags(video.format), ...conflictingTags(video.format, await video.storedTags())];
    return reportOf(name, { ...diagnosis, findings: [...diagnosis.findings, ...tagFindings] });
  } catch (error) {
    if (!(error instanceof StudioswingError)) throw error;
    const [problem, remedy] = [error.problem, error.remedy].map((text) => text.split(path).join(name));
    throw new StudioswingError(error.code, problem, remedy);
  }
}
