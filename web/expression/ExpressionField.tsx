import type { EditorProps } from "./editor-props.ts";
import "./expression.css";
import { useEffect, useEffectEvent, useLayoutEffect, useRef, useState } from "react";
import type { GameVocabulary } from "../../game/compile/compile.ts";
import { checkExpression } from "../../runtime/expression/check.ts";
import type { ExpectedType } from "../../runtime/expression/entry.ts";
import { ExpressionError, tryExpression } from "../../runtime/expression/tokens.ts";
import { focusMainPanel } from "../commands/focus.ts";
import { endUndoGroup } from "../document/store.ts";
import { EDITOR_OPTIONS, type Editor, type Monaco, rangeOf } from "./editor-api.ts";
import { LANGUAGE, namesOfModel } from "./language.ts";
import { useMonaco } from "./use-monaco.ts";

interface Props extends EditorProps<string> {
  label: string;
  wanted?: ExpectedType;
  placeholder?: string;

  /** Enter was pressed. With none, Enter leaves the field. */
  onSubmit?(): void;
}

export function checkText(
  text: string,
  names: GameVocabulary,
  wanted?: ExpectedType,
): { error?: ExpressionError; warning?: ExpressionError } {
  const checked = text.trim() === "" ? undefined : tryExpression(() => checkExpression(text, names, wanted));
  return checked instanceof ExpressionError ? { error: checked } : { warning: checked?.warnings[0] };
}

const MAX_HEIGHT = 150;

function createEditor(monaco: Monaco, element: HTMLElement, label: string, value: string): Editor {
  const editor = monaco.editor.create(element, {
    ...EDITOR_OPTIONS,
    value,
    language: LANGUAGE,
    ariaLabel: label,
    wordWrap: "on",
    lineNumbers: "off",
    folding: false,
    glyphMargin: false,
    lineDecorationsWidth: 8,
    renderLineHighlight: "none",
    tabFocusMode: true,
    acceptSuggestionOnEnter: "smart",
    padding: { top: 4, bottom: 4 },
    quickSuggestions: { other: true, strings: true, comments: false },
    scrollbar: { horizontal: "hidden", verticalScrollbarSize: 6, alwaysConsumeMouseWheel: false, useShadows: false },
  });
  const fitHeight = () => {
    element.style.height = `${Math.min(MAX_HEIGHT, editor.getContentHeight())}px`;
  };
  editor.onDidContentSizeChange(fitHeight);
  fitHeight();
  return editor;
}

/** `caret` holds where the plain field's caret was, if the user was typing in it when Monaco arrived. */
function MonacoField({
  monaco,
  caret,
  error,
  ...props
}: Props & { monaco: Monaco; caret: { current: number | null }; error?: ExpressionError }) {
  const { label, value, names } = props;
  const element = useRef<HTMLDivElement>(null);
  const [editor, setEditor] = useState<Editor | null>(null);
  const latest = useEffectEvent(() => props);

  useLayoutEffect(() => {
    const created = createEditor(monaco, element.current as HTMLElement, label, latest().value);
    created.onDidChangeModelContent(({ isFlush }) => isFlush || latest().onChange(created.getValue()));
    created.onDidChangeCursorPosition(({ position }) => {
      // When dictated words end in a number, Monaco keeps its old list open, and Enter would replace them all.
      const word = created.getModel()?.getWordUntilPosition(position).word ?? "";
      if (/^\d/.test(word)) created.trigger("bough", "hideSuggestWidget", {});
    });
    created.onDidBlurEditorText(endUndoGroup);
    // The list that opens on an empty field only shows what there is, so nothing in it is chosen.
    const chooseFirst = () =>
      created.updateOptions({ suggest: { selectionMode: created.getValue() === "" ? "never" : "always" } });
    created.onDidChangeModelContent(chooseFirst);
    chooseFirst();
    created.onDidFocusEditorText(() => {
      if (created.getValue() === "" && !latest().onSubmit)
        created.trigger("bough", "editor.action.triggerSuggest", { auto: true });
    });
    const bind = (id: string, key: number, keybindingContext: string, run: () => void) =>
      created.addAction({ id, label: id, keybindings: [key], keybindingContext, run });
    const actions = [
      bind(
        "submit",
        monaco.KeyCode.Enter,
        "!suggestWidgetVisible || !suggestionMakesTextEdit || !suggestWidgetHasFocusedSuggestion",
        () => (latest().onSubmit ?? focusMainPanel)(),
      ),
      bind("leave", monaco.KeyCode.Escape, "!suggestWidgetVisible", focusMainPanel),
    ];
    if (caret.current !== null) {
      created.setPosition(created.getModel()?.getPositionAt(caret.current) ?? { lineNumber: 1, column: 1 });
      created.focus();
    }
    setEditor(created);
    return () => {
      for (const action of actions) action.dispose();
      created.dispose();
    };
  }, [monaco, label, caret]);

  useEffect(() => {
    const model = editor?.getModel();
    if (!model) return;
    namesOfModel.set(model, names);
    // A key typed since this render has put the field ahead of `value`, and must not be undone.
    if (value === latest().value && model.getValue() !== value) model.setValue(value);
    const markers = error
      ? [{ severity: monaco.MarkerSeverity.Error, message: error.message, ...rangeOf(model, error.span) }]
      : [];
    monaco.editor.setModelMarkers(model, LANGUAGE, markers);
  }, [monaco, editor, value, names, error]);

  return <div ref={element} className="expression-editor" />;
}

/** An expression, with colours, completion, help and errors in place. It is a plain field until Monaco has loaded. */
export function ExpressionField(props: Props) {
  const { label, value, names, wanted, placeholder, onChange, onSubmit } = props;
  const { monaco } = useMonaco();
  const caret = useRef<number | null>(null);
  const { error, warning } = checkText(value, names, wanted);
  const noteCaret = (input: HTMLInputElement | null) => () => {
    caret.current = input !== null && input === document.activeElement ? input.selectionStart : null;
  };
  return (
    <div className="field">
      <div className="expression" data-invalid={error !== undefined} data-testid={`expression ${label}`}>
        {monaco ? (
          <MonacoField {...props} monaco={monaco} caret={caret} error={error} />
        ) : (
          <input
            ref={noteCaret}
            aria-label={label}
            value={value}
            spellCheck={false}
            onChange={(event) => onChange(event.target.value)}
            onKeyDown={({ key }) => key === "Enter" && onSubmit?.()}
            onBlur={endUndoGroup}
          />
        )}
        {value === "" && <code className="placeholder ellipsis">{placeholder}</code>}
      </div>
      {error && <p className="field-problem">{error.message}</p>}
      {warning && <p className="field-problem warning">{warning.message}</p>}
    </div>
  );
}
