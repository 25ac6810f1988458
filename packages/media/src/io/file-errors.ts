import { StudioswingError } from '@studioswing/core';

type Explanations = Partial<Record<string, readonly [cause: string, remedy: string]>>;

const eitherWay: Explanations = {
  EISDIR: ['it is a folder', 'Name a file.'],
  ENOTDIR: ['part of its path is not a folder', 'Check the path.'],
  EACCES: ['permission is denied', 'Check the permissions of the file and its folder.'],
  ENAMETOOLONG: ['its name is too long', 'Choose a shorter one.'],
};

const reading: Explanations = { ...eitherWay, ENOENT: ['there is no such file', 'Check the name and the folder.'] };

const readingAddress: Explanations = {
  ENOENT: ['only files and pipes are read', 'Have FFmpeg fetch it: ffmpeg -i URL -f yuv4mpegpipe - | studioswing ...'],
};

/** Node puts U+FFFD for the bytes of an argument that are not UTF-8, and the name is then lost. */
const readingMisnamed: Explanations = {
  ENOENT: ['its name is not UTF-8', 'Rename it, as convmv does, or pipe it in and give "-" as its name.'],
};

const writing: Explanations = {
  ...eitherWay,
  ENOENT: ['its folder does not exist', 'Make the folder first.'],
  ENOSPC: ['the disk is full', 'Free some space, or write to another disk.'],
  EDQUOT: ['the disk quota is used up', 'Free some space, or write to another disk.'],
  EFBIG: ['the file is too large', 'Raise the limit on file size, or write to another disk.'],
  EROFS: ['the disk is read-only', 'Write to another disk.'],
  EPIPE: ['the program that was reading it has closed the pipe', "See that program's own message."],
};

function explain(error: unknown, explanations: Explanations): readonly [string, string] {
  const { code = '', message = String(error) } = error as Partial<NodeJS.ErrnoException>;
  return explanations[code] ?? [message, 'Check the file and its disk.'];
}

export function readError(name: string, error: unknown): StudioswingError {
  const [cause, remedy] = explain(error, {
    ...reading,
    ...(name.includes('\uFFFD') && readingMisnamed),
    ...(/^[a-z]\w+:\/\//i.test(name) && readingAddress),
  });
  return new StudioswingError('invalid-input', `${name} cannot be read: ${cause}.`, remedy, { cause: error });
}

export function writeError(name: string, error: unknown): StudioswingError {
  const [cause, remedy] = explain(error, writing);
  return new StudioswingError('output-failed', `${name} cannot be written: ${cause}.`, remedy, { cause: error });
}
