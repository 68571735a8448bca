import { clearSubtitle, showMessage, showSubtitle } from "./messages.ts";
import { drawCircle, drawLine } from "./shapes.ts";
import { alert, showBanner, showText } from "./text.ts";

export const overlayNodes = [
  showBanner,
  showText,
  alert,
  showMessage,
  showSubtitle,
  clearSubtitle,
  drawCircle,
  drawLine,
];
