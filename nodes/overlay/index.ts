import { drawCircle, drawLine } from "./shapes.ts";
import { showMessage, showSubtitle } from "./speech.ts";
import { alert, showBanner, showText } from "./words.ts";

export const overlayNodes = [showBanner, showText, alert, showMessage, showSubtitle, drawCircle, drawLine];
