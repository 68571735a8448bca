import inter from "@fontsource-variable/inter/files/inter-latin-wght-normal.woff2?url";
import mono from "@fontsource-variable/jetbrains-mono/files/jetbrains-mono-latin-wght-normal.woff2?url";
import { flushSync } from "react-dom";
import { createRoot } from "react-dom/client";
import { refuse } from "../../runtime/problem.ts";
import { layOut } from "../canvas/layout.ts";
import { symbolTableOf } from "../checking/symbol-table.ts";
import { present } from "../document/store.ts";
import { treeIn } from "../edits/change.ts";
import { download } from "../storage/download.ts";
import { UNTITLED } from "../storage/export.ts";
import { TreeImage } from "./TreeImage.tsx";

/** What browsers can draw on: pixels along a side, and in all. */
const LONGEST_SIDE = 32_000;
const MAX_PIXELS = 120e6;
const MIN_SCALE = 0.6;

function dataAddress(blob: Blob): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = Object.assign(new FileReader(), { onload: () => resolve(String(reader.result)), onerror: reject });
    reader.readAsDataURL(blob);
  });
}

/** An image cannot reach the page's fonts, so it carries them. Without them it falls back on the system's. */
async function fontFace(family: string, address: string): Promise<string> {
  const source = await fetch(address).then(
    (response) => response.blob().then(dataAddress),
    () => null,
  );
  return source ? `@font-face{font-family:"${family}";font-weight:100 900;src:url(${source})}` : "";
}

/** The open tree, all of it. */
export async function saveImage(format: "png" | "svg"): Promise<void> {
  const { graph, tree } = present();
  const title = [graph.name || UNTITLED, ...(tree === graph.main ? [] : [tree])].join(" ");
  const layout = layOut(treeIn(graph, tree), symbolTableOf(graph).title);
  const fonts = await Promise.all([fontFace("Inter Variable", inter), fontFace("JetBrains Mono Variable", mono)]);
  const holder = document.createElement("div");
  const root = createRoot(holder);
  flushSync(() =>
    root.render(
      <TreeImage layout={layout} title={title}>
        <style>{fonts.join("")}</style>
      </TreeImage>,
    ),
  );
  const svg = new XMLSerializer().serializeToString(holder.firstChild as Node);
  root.unmount();
  if (format === "svg") return download(title, ".svg", [svg], "image/svg+xml");

  const image = Object.assign(new Image(), { src: await dataAddress(new Blob([svg], { type: "image/svg+xml" })) });
  await image.decode();
  const { width, height } = image;
  const scale = Math.min(2, LONGEST_SIDE / Math.max(width, height), Math.sqrt(MAX_PIXELS / (width * height)));
  if (scale < MIN_SCALE)
    refuse("This tree is too large for a PNG that can be read. Fold some branches, or save it as SVG.");
  const canvas = new OffscreenCanvas(Math.floor(scale * width), Math.floor(scale * height));
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  download(title, ".png", [new Uint8Array(await (await canvas.convertToBlob()).arrayBuffer())], "image/png");
}
