import { drawCircle, drawLine } from "./shapes.ts";
import { alert, showBanner, showText } from "./words.ts";

export const overlayNodes = [showBanner, showText, alert, drawCircle, drawLine];
