import { withoutWrapping } from "../../../runtime/input/decode.ts";
import { limits } from "../../../runtime/limits.ts";
import { refuseAt } from "../../../runtime/problem.ts";
import { grouped } from "../../../runtime/wording.ts";
import { tokenOf, treeNameOf } from "../converting/identifiers.ts";
import type { Finding } from "../converting/report.ts";
import { splitActions } from "./splitting.ts";

/** One action, as it is written. */
export interface Entry {
  text: string;
  line: number;
  note: string[];
  isCommentedOut: boolean;
}

export interface List {
  line: number;
  note: string[];
  entries: Entry[];
}

export interface Profile {
  name: string | undefined;
  lists: Map<string, List>;
  /** Gear, talents and the like, with their comments. */
  otherLines: string[];
  findings: Finding[];
}

/** The list that has no name in the file. */
export const DEFAULT_LIST = "default";
/** An export says the graph's name in a comment that starts like this. */
export const NAME_COMMENT = "# Bough graph: ";

const ACTIONS = /^(#\s*)?actions(?:\.([\p{L}\p{N}_-]+))?\s*(\+?)=\s*(.*)$/isu;
const OTHER_LINE = /^[\w.$()]+\s*\+?=|^[\w./\\-]+\.simc$/;
const HEKILI = /\bsettings\.|\btoggle\.|,strict=|\.(current|percent)\b|[\d)]\/[\d(]/;

export const isSimc = (text: string) => /^[ \t]*actions(\.[\p{L}\p{N}_-]+)?[ \t]*\+?=/imu.test(text);

class ProfileReader {
  readonly profile: Profile = { name: undefined, lists: new Map(), otherLines: [], findings: [] };
  private readonly templates = new Map<string, string>();
  private readonly replacements = new Map<string, number>();
  /** The comments since the last setting. They belong to the next, whatever blank lines stand between. */
  private readonly comments: string[] = [];
  private size = 0;
  private count = 0;

  constructor(private readonly isHekili: boolean) {}

  read(written: string, line: number): void {
    const template = /^\$\((\w+)\)=(.*)$/s.exec(written);
    const text = written.startsWith("#") ? written : this.expanded(template?.[2] ?? written, line);
    const actions = template ? null : ACTIONS.exec(text);
    if (template) {
      this.templates.set(template[1] as string, text);
      this.report(line, "converted", "This template is written out where it is used.");
    } else if (actions && (!actions[1] || /^\/?\w/.test(actions[4] ?? ""))) {
      this.actions(actions, line);
    } else if (text.startsWith(NAME_COMMENT) && this.profile.name === undefined) {
      this.profile.name = text.slice(NAME_COMMENT.length);
    } else if (text.startsWith("#")) {
      this.comments.push(text.replace(/^# ?/, ""));
    } else if (text !== "") {
      this.other(text, line);
    }
  }

  finish(): Profile {
    const { note } = this.list(DEFAULT_LIST, 1);
    for (const comment of this.comments) note.push(comment);
    return this.profile;
  }

  private report(line: number, grade: Finding["grade"], text: string): void {
    this.profile.findings.push({ line, grade, text });
  }

  private expanded(text: string, line: number): string {
    return text.replace(/\$\((\w+)\)/g, (whole, name: string) => {
      const value = this.templates.get(name) ?? whole;
      this.size += value.length;
      if (this.size > limits.fileBytes)
        refuseAt(line, "With its templates written out, this is larger than the limit of 20 MB.");
      return value;
    });
  }

  private other(text: string, line: number): void {
    if (!OTHER_LINE.test(text)) {
      this.comments.push(text);
      this.report(line, "needs you", "This is not an action, a setting or a comment. It is kept as a note.");
      return;
    }
    for (const comment of this.comments.splice(0)) this.profile.otherLines.push(`# ${comment}`.trimEnd());
    this.profile.otherLines.push(text);
    const key = text.split("=", 1)[0];
    this.report(
      line,
      "approximate",
      `${key} has no effect, since the pack and the scenario say who fights. It is kept for an export.`,
    );
  }

  private list(name: string, line: number): List {
    const list = this.profile.lists.get(name) ?? { line, note: [], entries: [] };
    this.profile.lists.set(name, list);
    return list;
  }

  /** A second `=` replaces a list, as it does for a second character in one file. The first is kept, uncalled. */
  private restartList(name: string, line: number): void {
    const { lists } = this.profile;
    const old = lists.get(name);
    if (!old?.entries.some(({ isCommentedOut }) => !isCommentedOut)) return;
    const count = (this.replacements.get(name) ?? 0) + 1;
    this.replacements.set(name, count);
    const aside = `${name}_replaced_${count}`;
    lists.set(aside, old).delete(name);
    this.report(
      line,
      "needs you",
      `This starts the list ${name} again. What it held is kept as ${aside}, which nothing calls.`,
    );
  }

  private actions([, hash, named = DEFAULT_LIST, plus, rest = ""]: RegExpExecArray, line: number): void {
    const name = treeNameOf(tokenOf(named));
    const isCommentedOut = hash !== undefined;
    if (!plus && !isCommentedOut) this.restartList(name, line);
    const list = this.list(name, line);
    const commentAt = rest.search(/\s#/);
    if (commentAt >= 0) this.comments.push(rest.slice(commentAt + 2).trim());
    const text = (commentAt < 0 ? rest : rest.slice(0, commentAt)).trim().replace(/^"(.*)"$/s, "$1");
    // += appends text, so a line that does not start with a slash goes on with the last action.
    const last =
      plus && !isCommentedOut && !text.startsWith("/")
        ? list.entries.findLast((one) => !one.isCommentedOut)
        : undefined;
    const { pieces, warning } = splitActions(text, last?.text ?? "", this.isHekili);
    if (warning) this.report(line, "approximate", warning);
    if (last) {
      last.text += pieces.shift();
      last.note = [...last.note, ...this.comments.splice(0)];
      this.report(line, "converted", `This goes on with the action of line ${last.line}.`);
    }
    for (const piece of pieces.filter((one) => one.trim() !== "")) {
      if (++this.count > limits.nodes)
        refuseAt(line, `There are more actions than the limit of ${grouped(limits.nodes)} nodes.`);
      list.entries.push({ text: piece.trim(), line, note: this.comments.splice(0), isCommentedOut });
    }
  }
}

/** A space parts settings as a line break does. */
function settingsIn(line: string): string[] {
  const isComment = line.startsWith("#");
  if (isComment ? !ACTIONS.test(line) : /\s#/.test(line)) return [line];
  const settings = line.split(/(?<=[^#\s])\s+(?=actions(?:\.[\w-]+)?\+?=)/);
  return settings.map((setting, index) => (isComment && index > 0 ? `# ${setting}` : setting));
}

export function readProfile(source: string): Profile {
  const text = withoutWrapping(source);
  const reader = new ProfileReader(HEKILI.test(text));
  for (const [index, line] of text.split(/\r\n?|\n/).entries())
    for (const setting of settingsIn(line.trim())) reader.read(setting, index + 1);
  return reader.finish();
}
