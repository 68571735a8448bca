import { Button } from "../ui/Button.tsx";
import "./json.css";
import { CircleAlert } from "lucide-react";
import { useEffect, useRef, useState } from "react";
import { locateProblems } from "../../runtime/input/json.ts";
import { describeProblem, errorAt, type Problem } from "../../runtime/problem.ts";
import { useDocument } from "../document/store.ts";
import { EDITOR_OPTIONS, type Monaco } from "../expression/editor-api.ts";
import { useMonaco } from "../expression/use-monaco.ts";
import { useWorkspace } from "../shell/workspace-state.ts";
import { JsonSync } from "./json-sync.ts";

function JsonEditor({ monaco }: { monaco: Monaco }) {
  const element = useRef<HTMLDivElement>(null);
  const [link, setLink] = useState<JsonSync | null>(null);
  const [error, setError] = useState<Problem | null>(null);
  const target = useWorkspace((state) => state.jsonTarget);

  useEffect(() => {
    const options = {
      ...EDITOR_OPTIONS,
      language: "json",
      ariaLabel: "Graph as JSON",
      tabSize: 2,
      padding: { top: 8 },
      quickSuggestions: { other: true, strings: true },
    };
    const editor = monaco.editor.create(element.current as HTMLElement, options);
    const created = new JsonSync(monaco, editor, setError);
    setLink(created);
    return () => {
      created.close();
      editor.dispose();
    };
  }, [monaco]);

  useEffect(() => {
    if (link && target && !link.hasError) link.goTo(locateProblems([errorAt(target.path, "")], link.text)[0]);
  }, [link, target]);

  return (
    <div className="json-view">
      <div ref={element} className="grow json-editor" />
      {error && (
        <div className="error-banner row" role="alert">
          <CircleAlert size={16} />
          <button
            type="button"
            className="grow ellipsis"
            title={describeProblem(error)}
            onClick={() => link?.goTo(error)}
          >
            Not applied, because of {describeProblem(error)}
          </button>
          <Button small onClick={() => link?.showGraph()}>
            Back to the graph's text
          </Button>
        </div>
      )}
    </div>
  );
}

export default function JsonView() {
  const { monaco, failed } = useMonaco();
  const serial = useDocument((state) => state.serial);
  if (monaco) return <JsonEditor key={serial} monaco={monaco} />;
  return (
    <p className="empty">
      {failed ? "The text editor could not be loaded. Reload the page to try again." : "Loading the text editor…"}
    </p>
  );
}
