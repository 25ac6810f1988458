import type { Command, Group } from './command.js';
import { optionName } from './options.js';

/** A place in the tree of commands: `studioswing sdi encode`. */
type Place = readonly [path: string, entry: Command | Group];

function places(entry: Command | Group, path = 'studioswing'): Place[] {
  const members = 'commands' in entry ? Object.entries(entry.commands) : [];
  return [[path, entry], ...members.flatMap(([name, member]) => places(member, `${path} ${name}`))];
}

/**
 * Every script finds the place, and then matches `PLACE:PREVIOUS WORD:CURRENT WORD` against the rules in turn.
 * Where none fits, the shell completes file names.
 */
interface Rule {
  /** Fixed texts. Anything may come between them, and after the last. */
  readonly pattern: readonly string[];
  readonly offers: readonly (readonly [word: string, help?: string])[];
}

function rulesAt([path, entry]: Place): Rule[] {
  if ('commands' in entry) {
    return [
      { pattern: [`${path}:`], offers: Object.entries(entry.commands).map(([name, { summary }]) => [name, summary]) },
    ];
  }
  const options = Object.entries(entry.options ?? {});
  const values = options.flatMap(([key, { choices }]): Rule[] =>
    choices ? [{ pattern: [`${path}:${optionName(key)}:`], offers: choices.map((name) => [name]) }] : [],
  );
  const names = options.map(([key, { help }]) => [optionName(key), help] as const);
  return [...values, { pattern: [`${path}:`, ':-'], offers: [...names, ['--help', 'Show this help']] }];
}

function quoted(text: string): string {
  return `'${text.replaceAll("'", "'\\''")}'`;
}

/** What bash and zsh share: sets `offers` from `before`, the words before the cursor's, and `current`. */
function findOffers(program: Group, spell: (word: string, help?: string) => string): string {
  const cases = places(program)
    .flatMap(rulesAt)
    .map(({ pattern, offers }) => {
      const words = offers.map(([word, help]) => quoted(spell(word, help)));
      return `${pattern.map(quoted).join('*')}*) offers=(${words.join(' ')}) ;;`;
    });
  return `  local place=studioswing word
  local -a offers
  for word in "\${before[@]}"; do
    case "$place $word" in ${places(program)
      .map(([path]) => quoted(path))
      .join('|')}) place="$place $word" ;; esac
  done
  case "$place:$word:$current" in
    ${cases.join('\n    ')}
  esac`;
}

function bash(program: Group): string {
  return `_studioswing() {
  local before=("\${COMP_WORDS[@]:0:COMP_CWORD}") current=\${COMP_WORDS[COMP_CWORD]}
${findOffers(program, (word) => word)}
  COMPREPLY=($(compgen -W "\${offers[*]}" -- "$current"))
}
complete -o default -F _studioswing studioswing`;
}

/** As a file in `$fpath` this is the body of the function, and must run it. Read at start-up, it must register it. */
function zsh(program: Group): string {
  return `#compdef studioswing
_studioswing() {
  local before=("\${(@)words[1,CURRENT-1]}") current=$PREFIX
${findOffers(program, (word, help) => (help === undefined ? word : `${word}:${help}`))}
  _describe studioswing offers || _files
}
if [[ $funcstack[1] == _studioswing ]]; then
  _studioswing "$@"
else
  (( $+functions[compdef] )) || { autoload -Uz compinit && compinit -i }
  compdef _studioswing studioswing
fi`;
}

function fish(program: Group): string {
  const cases = places(program)
    .flatMap(rulesAt)
    .map(({ pattern, offers }) => {
      const lines = offers.map((offer) => quoted(offer.join('\t')));
      return `case ${quoted(`${pattern.join('*')}*`)}; printf '%s\\n' ${lines.join(' ')}`;
    });
  return `function __studioswing_offers
  set -l place studioswing
  set -l before (commandline -opc)
  set -l current (commandline -ct)
  for word in $before
    contains -- "$place $word" ${places(program)
      .map(([path]) => quoted(path))
      .join(' ')}; and set place "$place $word"
  end
  switch "$place:$before[-1]:$current"
    ${cases.join('\n    ')}
    case '*'; return 1
  end
end
complete -c studioswing -f -n '__studioswing_offers >/dev/null' -a '(__studioswing_offers)'`;
}

/** Scripts made from the commands' declarations, so that pressing Tab starts no program. */
export const completionScripts = { bash, zsh, fish };
