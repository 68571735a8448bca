export interface Reply {
  status: number;
  type: string;
  body: string | Uint8Array;
}

export function jsonReply(status: number, value: unknown): Reply {
  return { status, type: "application/json", body: JSON.stringify(value) };
}

export function refusal(status: number, error: string): Reply {
  return jsonReply(status, { error });
}
