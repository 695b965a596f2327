export {
  type BlockListener,
  BlockReader,
  encodeBlock,
  HEADER_BYTES,
  MAX_BLOCK_BYTES,
  MAX_PAYLOAD_BYTES,
  MIN_BLOCK_BYTES,
  SEQUENCE_MASK,
  SYNC,
  sealBlock,
  TRAILER_BYTES,
} from './blocks.js';
export { crc16 } from './crc.js';
export { Dictionary, type DictionaryData } from './dictionary.js';
export {
  COMMANDS,
  type CommandName,
  IDENTIFY_ID,
  IDENTIFY_RESPONSE_ID,
  RESPONSES,
  type ResponseName,
} from './formats.js';
export { integerSize, MAX_INTEGER_BYTES, PayloadReader, writeInteger } from './integers.js';
export { type FieldValue, type Message, MessageFormat } from './messages.js';
