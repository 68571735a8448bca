import type { FromGateway, ToGateway } from "../../adapters/live/editor-messages.ts";
import { useLive } from "./store.ts";

const RETRY_MS = 500;
/** The code with which the host turns a wrong token away. */
const DENIED = 1008;

let socket: WebSocket | null = null;
let retry: ReturnType<typeof setTimeout> | undefined;

/** Returns whether it could be sent. */
export function send(message: ToGateway): boolean {
  if (socket?.readyState !== WebSocket.OPEN) return false;
  socket.send(JSON.stringify(message));
  return true;
}

export function disconnect(): void {
  clearTimeout(retry);
  socket?.close();
  socket = null;
}

/** Connects to the process that served the page, and again whenever that is lost. */
export function connect(onMessage: (message: FromGateway) => void, onLoss: () => void): void {
  disconnect();
  const { token } = useLive.getState();
  const hasHost = document.querySelector('meta[name="bough-host"]') !== null;
  if (!hasHost || token === "") {
    useLive.setState({ connection: hasHost ? "no token" : "no host" });
    return;
  }
  const opened = new WebSocket(`ws://${location.host}/editor?token=${encodeURIComponent(token)}`);
  socket = opened;
  opened.binaryType = "arraybuffer";
  opened.onmessage = ({ data }) => {
    if (socket === opened)
      onMessage(typeof data === "string" ? JSON.parse(data) : { type: "recording", parts: [new Uint8Array(data)] });
  };
  opened.onclose = ({ code }) => {
    if (socket !== opened) return;
    onLoss();
    useLive.setState({ connection: code === DENIED ? "no token" : "lost", status: null });
    if (code !== DENIED) retry = setTimeout(connect, RETRY_MS, onMessage, onLoss);
  };
}
