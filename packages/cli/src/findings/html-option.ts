import { custom, overwriteOption, usageError } from '../frame/index.js';

function pagePath(path: string, option: string): string {
  if (path !== '-') return path;
  throw usageError(
    `${option} cannot be "-": standard output carries the findings.`,
    'Name a file, such as report.html.',
  );
}

export const htmlOptions = {
  html: custom('PAGE', 'Also write a self-contained HTML report', pagePath),
  ...overwriteOption,
};
