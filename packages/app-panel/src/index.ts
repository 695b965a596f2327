/**
 * The operator's screen: serves a controller's session to a browser.
 * @module
 */
export { type Panel, type PanelOptions, startPanel } from './server/start-panel.js';
