import { vocabulary } from '@studioswing/core/internal';
import { loadProgram } from '../frame/catalogue.js';
import { completionScripts } from '../frame/completion.js';
import { command } from '../frame/index.js';

const shells = vocabulary('shell', { bash: [], zsh: [], fish: [] });

export default command({
  summary: 'Print a completion script for bash, zsh or fish',
  description: `
Add its line to your shell's start-up file:
  ~/.bashrc                    eval "$(studioswing completion bash)"
  ~/.zshrc                     eval "$(studioswing completion zsh)"
  ~/.config/fish/config.fish   studioswing completion fish | source

Or save the script where the shell looks for completions, so that starting a shell runs no program.`,
  operands: ['SHELL'],
  examples: [
    ['completion bash > studioswing', 'For ~/.local/share/bash-completion/completions'],
    ['completion zsh > _studioswing', 'For a folder in $fpath'],
    ['completion fish > studioswing.fish', 'For ~/.config/fish/completions'],
  ],
  async run({ operands: [shell], print }) {
    print(completionScripts[shells.parse(shell, 'SHELL')](await loadProgram()));
  },
});
