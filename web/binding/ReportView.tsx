import { Button, LinkButton } from "../ui/Button.tsx";
import { groupBy } from "../ui/group-by.ts";
import "./binding.css";
import { Dialog } from "radix-ui";
import { useState } from "react";
import { capitalised, counted } from "../../runtime/wording.ts";
import { findingLine, GRADES, type Grade, linesOfGrade } from "../../tools/formats/converting/report.ts";
import { useDiagnostics } from "../checking/diagnostics.ts";
import { useSymbolTable } from "../checking/symbol-table.ts";
import { closeDialog, showDialog } from "../shell/dialogs.ts";
import { showCharacter, showDock } from "../shell/workspace-state.ts";
import { download } from "../storage/download.ts";
import { SegmentedControl } from "../ui/SegmentedControl.tsx";
import { VirtualList } from "../ui/VirtualList.tsx";
import type { ImportReport } from "./store.ts";

/** In indented JSON a row starts with a lone bracket, which says nothing without what follows it. */
function excerptAt(lines: string[], line: number): string {
  const count = lines[line - 1]?.trim() === "{" ? 40 : 1;
  const trimmed = lines.slice(line - 1, line - 1 + count).map((text) => text.trim());
  return trimmed.join("").slice(0, 200);
}

/** Who plays the open graph, if it has a class. */
function Player() {
  const { rulebook } = useSymbolTable().mockSetup ?? {};
  const [race] = rulebook?.chosen.race ?? [];
  if (!rulebook || !race) return null;
  const { notModelled } = rulebook.character;
  const show = () => {
    closeDialog();
    showCharacter();
  };
  return (
    <p data-testid="player">
      Character:{" "}
      <strong>
        {race.name} {rulebook.player.class}
      </strong>
      {notModelled.length > 0 &&
        `, with ${counted(notModelled.length, "thing that is", "things that are")} not modelled`}
      . <LinkButton onClick={show}>See the character</LinkButton>
    </p>
  );
}

function ReportView({ report: { source, tool, findings, lines } }: { report: ImportReport }) {
  const { unbound } = useDiagnostics();
  const [grade, setGrade] = useState<Grade | "all">("all");
  // A file that is one long line has each finding counted by itself.
  const hasLines = findings.length < 2 || findings.some(({ line }) => line !== findings[0]?.line);
  const entries = hasLines ? findings : findings.map((finding, line) => ({ ...finding, line }));
  const wanted = grade === "all" ? undefined : linesOfGrade(entries, grade);
  const byLine = groupBy(entries, ({ line }) => line);
  const shown = byLine.filter(([line]) => wanted?.has(line) ?? true);
  const options = {
    all: hasLines ? `All ${byLine.length} lines` : `All ${byLine.length}`,
    ...Object.fromEntries(GRADES.map((one) => [one, `${capitalised(one)}: ${linesOfGrade(entries, one).size}`])),
  };
  const save = () =>
    download(
      source,
      ".report.txt",
      findings.map((finding) => `${findingLine(source, finding)}\n`),
      "text/plain",
    );
  const bind = () => {
    closeDialog();
    showDock("names");
  };
  return (
    <div className="stack dialog-form">
      <Dialog.Title>
        {source}, read as {tool}
      </Dialog.Title>
      <Player />
      <SegmentedControl
        label="Lines"
        value={grade}
        options={options as Record<Grade | "all", string>}
        onChange={setGrade}
      />
      <VirtualList
        className="report-lines"
        label="Report"
        items={shown}
        rowHeight={50}
        tabIndex={0}
        empty={<p className="empty">No line is of this kind.</p>}
      >
        {([line, said]) => (
          <>
            {hasLines && (
              <>
                {" "}
                <span className="muted tabular">{line}</span>
                <code className="ellipsis muted" title={lines[line - 1]?.slice(0, 2000)}>
                  {excerptAt(lines, line)}
                </code>
              </>
            )}
            {said.map(({ grade: own, text }) => (
              <p key={text} data-grade={own}>
                <b>{own}</b> <span>{text}</span>
              </p>
            ))}
          </>
        )}
      </VirtualList>
      <div className="row dialog-buttons">
        <Button onClick={save}>Save the report</Button>
        <span className="grow" />
        <Dialog.Close className="button">Close</Dialog.Close>
        {unbound.length > 0 && (
          <Button primary onClick={bind}>
            Bind {unbound.length === 1 ? "one name" : `${unbound.length} names`}
          </Button>
        )}
      </div>
    </div>
  );
}

export function showReport(report: ImportReport): void {
  showDialog({ kind: "own", title: "Import report", size: "wide", body: <ReportView report={report} /> });
}
