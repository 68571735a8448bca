import type * as api from "monaco-editor/editor/editor.api.js";

export type Monaco = typeof api;
export type Editor = api.editor.IStandaloneCodeEditor;
export type Model = api.editor.ITextModel;

export const EDITOR_OPTIONS: api.editor.IStandaloneEditorConstructionOptions = {
  automaticLayout: true,
  contextmenu: false,
  editContext: false,
  fixedOverflowWidgets: true,
  fontFamily: '"JetBrains Mono Variable", ui-monospace, monospace',
  fontSize: 12,
  lineHeight: 18,
  minimap: { enabled: false },
  occurrencesHighlight: "off",
  overviewRulerLanes: 0,
  scrollBeyondLastLine: false,
  stickyScroll: { enabled: false },
  wordBasedSuggestions: "off",
};

export function rangeOf(model: Model, { start, end }: { start: number; end: number }) {
  const from = model.getPositionAt(start);
  const to = model.getPositionAt(end);
  return {
    startLineNumber: from.lineNumber,
    startColumn: from.column,
    endLineNumber: to.lineNumber,
    endColumn: to.column,
  };
}
