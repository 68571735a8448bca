import { notifyError, notifyInfo } from "../shell/notices.ts";

/** Returns whether the text was copied. If the browser refuses, a notice tells the user the `alternative`. */
export async function copyText(
  text: string,
  confirmation: string | null,
  alternative = "Copy the text from its field.",
): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    if (confirmation) notifyInfo(confirmation);
    return true;
  } catch {
    notifyError(`The browser keeps the clipboard from this page. ${alternative}`);
    return false;
  }
}
