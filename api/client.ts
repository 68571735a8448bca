export {
  type EventContent,
  type FrameContent,
  GameClient,
  type GameCommand,
  type GameOptions,
  type HelloContent,
  type Task,
} from "../adapters/live/client.ts";
export { httpTransport, type Transport, webSocketTransport } from "../adapters/live/transports.ts";
