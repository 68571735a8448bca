import "./help.css";
import { type Command, nameOfChord } from "../commands/command.ts";
import { showDialog } from "../shell/dialogs.ts";

type Row = readonly [label: string, keys: readonly string[]];

const ELSEWHERE: Record<string, Row[]> = {
  "In a field or a panel": [
    ["Go to the next control", ["Tab"]],
    ["Leave the field, back to the tree", ["Escape"]],
    ["Complete an expression", ["Ctrl+Space"]],
    ["Open the selection's menu, on the canvas", ["Shift+F10"]],
  ],
  "On a map": [
    ["Move the crosshair. Shift goes faster", ["ArrowUp ArrowDown ArrowLeft ArrowRight"]],
    ["Go to the next piece, or the one before", ["PageDown", "PageUp"]],
    ["Click", ["Enter"]],
    ["Begin a drag, and end it", ["G"]],
    ["Zoom", ["+", "-"]],
  ],
};

export function showKeys(groups: Record<string, Record<string, Command>>): void {
  const ofCommands = Object.entries(groups).map(([title, commands]): [string, Row[]] => [
    title,
    Object.values(commands).flatMap(({ label, keys }) => (keys?.length ? [[label.replace(/…$/, ""), keys]] : [])),
  ]);
  const body = (
    <div className="keycaps key-list">
      {[...ofCommands, ...Object.entries(ELSEWHERE)].map(([title, rows]) => (
        <section key={title}>
          <h3 className="heading">{title}</h3>
          <dl>
            {rows.map(([label, keys]) => (
              <div key={label} className="row">
                <dt className="grow">{label}</dt>
                <dd className="row">
                  {keys.map((chord) => (
                    <kbd key={chord}>{nameOfChord(chord)}</kbd>
                  ))}
                </dd>
              </div>
            ))}
          </dl>
        </section>
      ))}
    </div>
  );
  showDialog({ kind: "own", title: "Keys", size: "full", isPage: true, body });
}
