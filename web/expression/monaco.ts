// This module is loaded on first use. Monaco's JSON support imports every editor feature when it starts, which is too
// late for their services to register, so they are all imported here first.
import "monaco-editor/features/register.all.js";
import * as monaco from "monaco-editor/editor/editor.api.js";
import EditorWorker from "monaco-editor/editor/editor.worker.js?worker";
import JsonWorker from "monaco-editor/languages/features/json/json.worker.js?worker";
import { jsonDefaults } from "monaco-editor/languages/features/json/register.js";
import { graphJsonSchema } from "../../tools/sharing/json-schema.ts";
import { useTheme } from "../shell/theme.ts";
import { registerLanguage } from "./language.ts";

self.MonacoEnvironment = { getWorker: (_, label) => (label === "json" ? new JsonWorker() : new EditorWorker()) };

/** Monaco cannot read CSS variables, so its theme is made from the design tokens each time they change. */
function applyTheme(): void {
  const style = getComputedStyle(document.documentElement);
  const paint = document.createElement("canvas").getContext("2d") as CanvasRenderingContext2D;
  // A canvas gives any colour back as six hex digits, the only form that Monaco takes.
  const token = (name: string) =>
    Object.assign(paint, { fillStyle: style.getPropertyValue(`--${name}`) }).fillStyle as string;
  const scopes = {
    name: "name",
    member: "member",
    text: "text",
    number: "number",
    sign: "sign",
    "string.key.json": "member",
    "string.value.json": "text",
  };
  monaco.editor.defineTheme("bough", {
    base: useTheme.getState().theme === "dark" ? "vs-dark" : "vs",
    inherit: true,
    rules: Object.entries(scopes).map(([scope, colour]) => ({ token: scope, foreground: token(`code-${colour}`) })),
    colors: {
      "editor.background": token("panel"),
      "editor.foreground": token("text"),
      "editorWidget.background": token("raised"),
      "editorWidget.border": token("line-strong"),
      "editorLineNumber.foreground": token("faint"),
      "editorError.foreground": token("danger"),
      "editorSuggestWidget.selectedBackground": token("hover"),
      "editorSuggestWidget.selectedForeground": token("text"),
      "editorSuggestWidget.selectedIconForeground": token("select"),
      "editorSuggestWidget.focusHighlightForeground": token("select"),
      ...Object.fromEntries(
        [1, 2, 3].map((level) => [`editorBracketHighlight.foreground${level}`, token("code-sign")]),
      ),
      focusBorder: "#00000000",
    },
  });
  monaco.editor.setTheme("bough");
}

applyTheme();
useTheme.subscribe(applyTheme);
registerLanguage(monaco);
jsonDefaults.setDiagnosticsOptions({
  allowComments: true,
  trailingCommas: "ignore",
  enableSchemaRequest: false,
  schemaRequest: "ignore",
  schemas: [{ uri: "bough:graph", fileMatch: ["*"], schema: graphJsonSchema() }],
});
void document.fonts.load('12px "JetBrains Mono Variable"').then(() => monaco.editor.remeasureFonts());

export { monaco };
