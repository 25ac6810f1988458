/** Names and labels that some level of quoting would like to take for syntax. */
export const awkwardTexts = [
  "it's",
  'say "hi"',
  'a:b',
  'a,b;c',
  '[1] x]',
  '-dash',
  ' padded ',
  'back\\slash\\',
  'k=v',
  '$HOME `id` !!',
  '%PATH% 100% ^ & | < >',
  '~*?#',
  'déjà ‘vu’',
];
