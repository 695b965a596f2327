export { type BoardIdentity, type IdentifyOptions, identifyBoard } from './identify-board.js';
export { type OpenBoardOptions, openBoard, openSignalGenerator } from './open-board.js';
export { listPorts, type PortInfo } from './port.js';
export { serveSender } from './serve-sender.js';
export { serveVirtualBoard, type VirtualPort, type VirtualPortOptions } from './virtual-port.js';
