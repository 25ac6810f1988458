import type { Command, Group } from './command.js';
import { optionName } from './options.js';

/** A place in the tree of commands: `studioswing sdi encode`. */
type Place = readonly [path: string, entry: Command | Group];

function places(entry: Command | Group, path = 'studioswing'): Place[] {
  const members = 'commands' in entry ? Object.entries(entry.commands) : [];
  return [[path, entry], ...members.flatMap(([name, member]) => places(member, `${path} ${name}`))];
}

function bashCases([path, entry]: Place): string[] {
  if ('commands' in entry) return [`"${path}:"*) words="${Object.keys(entry.commands).join(' ')}" ;;`];
  const options = Object.entries(entry.options ?? {});
  const values = options.flatMap(([key, { choices }]) =>
    choices ? [`"${path}:${optionName(key)}:"*) words="${choices.join(' ')}" ;;`] : [],
  );
  const names = [...options.map(([key]) => optionName(key)), '--help'];
  return [...values, `"${path}:"*":-"*) words="${names.join(' ')}" ;;`];
}

/** Where no case offers a word, `-o default` completes file names. */
function bash(program: Group): string {
  const all = places(program);
  return `_studioswing() {
  local place=studioswing word words= current=\${COMP_WORDS[COMP_CWORD]}
  for word in "\${COMP_WORDS[@]:1:$((COMP_CWORD - 1))}"; do
    case "$place $word" in ${all.map(([path]) => `"${path}"`).join('|')}) place="$place $word" ;; esac
  done
  case "$place:\${COMP_WORDS[COMP_CWORD - 1]}:$current" in
    ${all.flatMap(bashCases).join('\n    ')}
  esac
  COMPREPLY=($(compgen -W "$words" -- "$current"))
}
complete -o default -F _studioswing studioswing`;
}

function zsh(program: Group): string {
  return `autoload -U +X compinit bashcompinit && compinit && bashcompinit\n${bash(program)}`;
}

function fishLines([path, entry]: Place): string[] {
  const quoted = (text: string): string => `'${text.replace(/['\\]/g, '\\$&')}'`;
  const seen = path
    .split(' ')
    .slice(1)
    .map((name) => `__fish_seen_subcommand_from ${name}`);
  const when = (conditions: string[]): string => `complete -c studioswing -n ${quoted(conditions.join('; and '))}`;
  if ('commands' in entry) {
    const start = when([...seen, `not __fish_seen_subcommand_from ${Object.keys(entry.commands).join(' ')}`]);
    return Object.entries(entry.commands).map(([name, { summary }]) => `${start} -f -a ${name} -d ${quoted(summary)}`);
  }
  return Object.entries(entry.options ?? {}).map(([key, { choices, placeholder, help }]) => {
    const value = choices ? ` -x -a ${quoted(choices.join(' '))}` : placeholder ? ' -r' : '';
    return `${when(seen)} -l ${optionName(key).slice(2)}${value} -d ${quoted(help)}`;
  });
}

function fish(program: Group): string {
  return places(program).flatMap(fishLines).join('\n');
}

/** Scripts made from the commands' declarations, so that pressing Tab starts no program. */
export const completionScripts = { bash, zsh, fish };
