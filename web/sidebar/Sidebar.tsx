import { Graphs } from "./Graphs.tsx";
import { Trees } from "./Trees.tsx";
import "./sidebar.css";
import { Palette } from "./Palette.tsx";

export function Sidebar() {
  return (
    <aside className="panel sidebar" aria-label="Graphs and palette">
      <Graphs />
      <Trees />
      <Palette />
    </aside>
  );
}
