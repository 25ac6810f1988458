import { installAndBuild } from './workspace.js';

installAndBuild();
