import { parseGraph } from "../../game/graph/format.ts";
import type { Graph } from "../../runtime/graph/graph.ts";
import { serializeGraph } from "../../runtime/graph/serialize.ts";
import { locateProblems } from "../../runtime/input/json.ts";
import { InputError, isError, type Problem } from "../../runtime/problem.ts";
import { diagnosticsOf } from "../checking/diagnostics.ts";
import { edit, endUndoGroup, present, useDocument } from "../document/store.ts";
import type { Editor, Model, Monaco } from "../expression/editor-api.ts";
import { notifyInfo } from "../shell/notices.ts";

const APPLY_DELAY_MS = 300;

/** Text that was left invalid. It comes back with the view, as long as the graph has not moved on. */
let draft: { graph: Graph; text: string } | null = null;

/** Keeps a text editor and the graph in step. Only text that reads as a whole graph is ever applied. */
export class JsonSync {
  hasError = false;
  private graph = present().graph;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private readonly serial = useDocument.getState().serial;
  private readonly unsubscribe: () => void;

  constructor(
    private readonly monaco: Monaco,
    private readonly editor: Editor,
    private readonly onError: (error: Problem | null) => void,
  ) {
    if (draft?.graph === this.graph) {
      editor.setValue(draft.text);
      this.apply();
    } else {
      this.showGraph();
    }
    editor.onDidChangeModelContent(({ isFlush }) => {
      // A delay from the first key, not the last, so that steady typing is saved too.
      if (!isFlush) this.timer ??= setTimeout(() => this.apply(), APPLY_DELAY_MS);
    });
    editor.onDidBlurEditorText(() => this.settle());
    this.unsubscribe = useDocument.subscribe(({ present: { graph } }) => {
      if (graph !== this.graph) this.showGraph();
    });
  }

  get text(): string {
    return this.editor.getValue();
  }

  showGraph(): void {
    const position = this.editor.saveViewState();
    this.cancel();
    this.graph = present().graph;
    this.editor.setValue(serializeGraph(this.graph));
    this.editor.restoreViewState(position);
    this.report(null);
  }

  goTo({ line = 1, column = 1 }: Partial<Problem> = {}): void {
    this.editor.setPosition({ lineNumber: line, column });
    this.editor.revealLineInCenter(line);
    this.editor.focus();
  }

  close(): void {
    this.unsubscribe();
    this.settle();
    draft = this.hasError ? { graph: this.graph, text: this.text } : null;
    if (draft)
      notifyInfo("The JSON has a mistake, so its last change was not applied. It is kept until the graph is edited.");
  }

  private cancel(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
  }

  private settle(): void {
    if (this.timer !== undefined) this.apply();
    endUndoGroup();
  }

  private apply(): void {
    this.cancel();
    if (this.serial !== useDocument.getState().serial) return;
    try {
      const graph = parseGraph(this.text);
      if (serializeGraph(graph) !== serializeGraph(this.graph)) {
        this.graph = graph;
        edit(() => ({ graph }), "json");
      }
      this.report(null);
    } catch (thrown) {
      if (!(thrown instanceof InputError)) throw thrown;
      this.report(thrown.problems);
    }
  }

  /** Marks the errors that keep the text from being a graph or, with none, the graph's own problems. */
  private report(errors: readonly Problem[] | null): void {
    const { editor, MarkerSeverity } = this.monaco;
    const model = this.editor.getModel() as Model;
    const markers = (errors ?? locateProblems(diagnosticsOf(this.graph).problems, this.text)).map((problem) => {
      const { line = 1, column = 1, span, message } = problem;
      const endColumn = span
        ? column + span.end - span.start
        : model.getLineMaxColumn(Math.min(line, model.getLineCount()));
      const severity = isError(problem) ? MarkerSeverity.Error : MarkerSeverity.Warning;
      return { severity, message, startLineNumber: line, startColumn: column, endLineNumber: line, endColumn };
    });
    editor.setModelMarkers(model, "bough", markers);
    this.hasError = errors !== null;
    this.onError(errors?.[0] ?? null);
  }
}
