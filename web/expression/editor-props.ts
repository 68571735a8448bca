import type { GameVocabulary } from "../../game/compile/compile.ts";

/** What every editor of expressions takes. `undoGroup` names a field that is being typed in. */
export interface EditorProps<Value> {
  value: Value;
  names: GameVocabulary;
  onChange(value: Value, undoGroup?: string): void;
}
