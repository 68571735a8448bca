import "@xyflow/react/dist/style.css";
import { ReactFlow } from "@xyflow/react";
import { createElement } from "react";
import { createRoot } from "react-dom/client";

// It opens what is pasted, as the editor does: React Flow's own nodes and edges, already laid out.
document.addEventListener("paste", ({ clipboardData }) => {
  const { nodes, edges } = JSON.parse(clipboardData.getData("text/plain"));
  const flow = createElement(ReactFlow, { defaultNodes: nodes, defaultEdges: edges, onlyRenderVisibleElements: true });
  createRoot(document.getElementById("root")).render(flow);
});
