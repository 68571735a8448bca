const FAULTY = "if (shouldAutoTrigger && this._context) {";
const FIXED = "if (shouldAutoTrigger && this._context && this._completionModel) {";

/**
 * Several words that come at once, as dictation sends them, can make Monaco read a list of suggestions that it has just
 * dropped. The build fails if the faulty line is gone, so that an update of Monaco cannot lose the fix unnoticed.
 * @returns {import("vite").Plugin}
 */
export function monacoCrashFix() {
  let isApplied = false;
  return {
    name: "monaco-crash-fix",
    apply: "build",
    transform: {
      filter: { id: /monaco-editor.*\/suggestModel\.js$/ },
      handler(code) {
        isApplied = code.includes(FAULTY);
        return code.replace(FAULTY, FIXED);
      },
    },
    buildEnd(error) {
      if (error || isApplied) return;
      this.error(`Monaco's suggestModel.js no longer has "${FAULTY}". Update or remove scripts/monaco-crash-fix.js.`);
    },
  };
}
