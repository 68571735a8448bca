import { defineNode, NO_CHILDREN } from "../../runtime/compile/definition.ts";

export const log = defineNode({
  type: "log",
  title: "Log",
  category: "logic",
  icon: "message-square-text",
  help: "Writes a line to the log and succeeds.",
  children: NO_CHILDREN,
  never: "failure",
  params: {
    message: {
      kind: "template",
      label: "Message",
      help: "An expression in braces is replaced by its value: {target.hp}",
    },
    level: { kind: "choice", label: "Level", options: ["info", "warning", "error"], default: "info" },
  },
  sentence: ({ message }) => (message === undefined ? "Log …" : `Log “${message}”`),
  tick({ params, scope, run, compiled }) {
    run.log({ time: run.time, level: params.level, nodeId: compiled.source.id, message: params.message(scope) });
    return "success";
  },
});
