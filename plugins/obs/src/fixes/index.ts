// An entry point of its own, so that a program that only prints fixes does not load the WebSocket client.

export { obsFix } from './obs-fix.js';
