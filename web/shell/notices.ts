import { create } from "zustand";

export interface NoticeAction {
  label: string;
  run(): void;
}

export interface Notice {
  tone: "info" | "warning" | "error";
  text: string;
  /** It stays until it is dismissed. */
  sticky?: boolean;
  action?: NoticeAction;
}

const SHOWN_MS = 6000;
const MAX_SHOWN = 4;

export const useNotices = create<{ notices: Notice[] }>(() => ({ notices: [] }));

export function dismiss(notice: Notice): void {
  useNotices.setState(({ notices }) => ({ notices: notices.filter((other) => other !== notice) }));
}

export function notify(notice: Notice): void {
  // A passing notice gives way to the next one, so that they never pile up over the work.
  const stays = (other: Notice) => other.sticky && other.text !== notice.text;
  useNotices.setState(({ notices }) => ({ notices: [...notices.filter(stays), notice].slice(-MAX_SHOWN) }));
  if (!notice.sticky) setTimeout(() => dismiss(notice), SHOWN_MS);
}

type Options = Pick<Notice, "sticky" | "action">;

export const notifyInfo = (text: string, options?: Options) => notify({ tone: "info", text, ...options });
export const notifyError = (text: string, options?: Options) => notify({ tone: "error", text, ...options });

export function dismissAll(): void {
  useNotices.setState({ notices: [] });
}
