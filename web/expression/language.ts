import type { GameVocabulary } from "../../game/compile/compile.ts";
import { colouredTokens } from "../ui/Code.tsx";
import { type Model, type Monaco, rangeOf } from "./editor-api.ts";
import { helpAt, type Suggestion, suggest } from "./suggestions.ts";

export const LANGUAGE = "bough-expression";

/** The names that each open expression can reach. */
export const namesOfModel = new WeakMap<Model, GameVocabulary>();

/** Help can come from a stranger's graph, and Monaco would show it as Markdown. */
const asText = (text: string) => ({ value: text.replace(/[!-/:-@[-`{-~]/g, "\\$&") });

function insertionOf({ label, kind }: Suggestion, next: string): string {
  if (kind === "method" && next !== "(") return `${label}($1)`;
  return kind === "group" && next !== "." ? `${label}.` : label;
}

export function registerLanguage({ languages }: Monaco): void {
  const { Field, Method, Constant, Module } = languages.CompletionItemKind;
  const kinds = { name: Field, method: Method, catalog: Constant, group: Module };
  const stateless = { clone: () => stateless, equals: () => true };

  languages.register({ id: LANGUAGE });
  languages.setLanguageConfiguration(LANGUAGE, {
    brackets: [
      ["(", ")"],
      ["[", "]"],
    ],
    autoClosingPairs: [
      { open: "(", close: ")" },
      { open: "[", close: "]" },
      { open: "'", close: "'" },
      { open: '"', close: '"' },
    ],
  });
  languages.setTokensProvider(LANGUAGE, {
    getInitialState: () => stateless,
    tokenize: (line) => ({
      endState: stateless,
      tokens: colouredTokens(line)
        .slice(0, -1)
        .map(({ start, colour }) => ({ startIndex: start, scopes: colour })),
    }),
  });

  languages.registerCompletionItemProvider(LANGUAGE, {
    triggerCharacters: [".", "(", "'", '"'],
    provideCompletionItems(model, position) {
      const names = namesOfModel.get(model);
      if (names === undefined) return undefined;
      const text = model.getValue();
      const { span, suggestions } = suggest(text, model.getOffsetAt(position), names);
      const opening = /['"]/.exec(text.charAt(span.start))?.[0] ?? "";
      const items = suggestions.map((suggestion, index) => ({
        label: { label: suggestion.label, description: suggestion.detail.replace(/^.*: /, "") },
        kind: kinds[suggestion.kind],
        detail: suggestion.detail,
        documentation: suggestion.help,
        filterText: suggestion.kind === "catalog" ? opening + suggestion.label.slice(1) : undefined,
        sortText: String(index).padStart(5, "0"),
        insertText: insertionOf(suggestion, text.charAt(span.end)),
        insertTextRules:
          suggestion.kind === "method" ? languages.CompletionItemInsertTextRule.InsertAsSnippet : undefined,
        range: rangeOf(model, span),
        command:
          suggestion.kind === "method" || suggestion.kind === "group"
            ? { id: "editor.action.triggerSuggest", title: "" }
            : undefined,
      }));
      return { suggestions: items };
    },
  });

  languages.registerHoverProvider(LANGUAGE, {
    provideHover(model, position) {
      const names = namesOfModel.get(model);
      const found = names && helpAt(model.getValue(), model.getOffsetAt(position), names);
      return (
        found && {
          range: rangeOf(model, found.span),
          contents: [{ value: `**${asText(found.detail).value}**` }, asText(found.help)],
        }
      );
    },
  });
}
