import { FileJson, FileText } from "lucide-react";
import { fileCommands } from "../commands/file.ts";
import { useDocument } from "../document/store.ts";
import { UNTITLED } from "../storage/export.ts";
import { openGraph } from "../storage/open-graph.ts";
import { useStorage } from "../storage/state.ts";
import { LinkButton } from "../ui/Button.tsx";
import { ListItem } from "../ui/ListItem.tsx";
import { SidebarSection } from "./SidebarSection.tsx";

export function Graphs() {
  const { graphs, file, currentId } = useStorage();
  const name = useDocument((state) => state.present.graph.name || UNTITLED);
  const listed = [...(file ? [file] : []), ...graphs];
  // A graph that storage has refused is open all the same.
  if (!listed.some(({ id }) => id === currentId)) listed.unshift({ id: currentId, name });
  const duplicateIndex = (index: number) => index - listed.findIndex((other) => other.name === listed[index]?.name);
  return (
    <SidebarSection
      title="Graphs"
      add={fileCommands.new}
      aside={<LinkButton onClick={fileCommands.sample.run}>Samples</LinkButton>}
    >
      {listed.map((graph, index) => (
        <ListItem
          key={graph.id}
          title={graph.name}
          isCurrent={graph.id === currentId}
          onClick={() => graph.id === currentId || openGraph(graph.id)}
        >
          {graph === file ? <FileJson size={14} /> : <FileText size={14} />}
          <span className="ellipsis">{graph.id === currentId && graph !== file ? name : graph.name}</span>
          {duplicateIndex(index) > 0 && <span className="muted">{duplicateIndex(index) + 1}</span>}
        </ListItem>
      ))}
    </SidebarSection>
  );
}
