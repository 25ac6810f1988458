import { StudioswingError } from '@studioswing/core';
import { diagnose, type Report } from '@studioswing/measure';
import { openVideo } from '@studioswing/media';
import { reportOf } from './report.js';

/** Diagnoses the copy at `path` of a file that the user knows as `name`. */
export async function diagnoseFile(path: string, name: string, signal: AbortSignal): Promise<Report> {
  try {
    return reportOf(name, await diagnose(await openVideo(path, { signal })));
  } catch (error) {
    if (!(error instanceof StudioswingError)) throw error;
    const [problem, remedy] = [error.problem, error.remedy].map((text) => text.split(path).join(name));
    throw new StudioswingError(error.code, problem, remedy);
  }
}
