import { vocabulary } from '@studioswing/core/internal';
import { loadProgram } from '../frame/catalogue.js';
import { completionScripts } from '../frame/completion.js';
import { command } from '../frame/index.js';

const shells = vocabulary('shell', { bash: [], zsh: [], fish: [] });

export default command({
  summary: 'Print a completion script for bash, zsh or fish',
  operands: ['SHELL'],
  examples: [
    ['completion bash > ~/.local/share/bash-completion/completions/studioswing', 'Complete in bash'],
    ['completion zsh >> ~/.zshrc', 'Complete in zsh'],
    ['completion fish > ~/.config/fish/completions/studioswing.fish', 'Complete in fish'],
  ],
  async run({ operands: [shell], print }) {
    print(completionScripts[shells.parse(shell, 'SHELL')](await loadProgram()));
  },
});
