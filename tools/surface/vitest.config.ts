import { mergeConfig } from 'vitest/config';
// eslint-disable-next-line @nx/enforce-module-boundaries -- the workspace's settings are no project
import shared from '../../vitest.config.js';

export default mergeConfig(shared, { test: { maxConcurrency: 2 } });
