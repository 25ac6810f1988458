// OBS's own words for things, as its English menus have them.

export const advancedVideo = 'Settings > Advanced > Video';

/** OBS has one name for both BT.601 matrices. */
export type ObsMatrix = 'bt601' | 'bt709' | 'bt2020';

export const matrixWords: Readonly<Record<ObsMatrix, string>> = {
  bt601: 'Rec. 601',
  bt709: 'Rec. 709',
  bt2020: 'Rec. 2020',
};

export const rangeWords = { limited: 'Limited', full: 'Full' } as const;

export function obsMatrix(matrix: string): ObsMatrix | undefined {
  return (Object.keys(matrixWords) as ObsMatrix[]).find((name) => matrix.startsWith(name));
}
