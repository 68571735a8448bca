import { useState } from "react";
import { listOf } from "../../game/catalog.ts";
import { STAND_IN_BEHAVIOUR } from "../../game/compile/stand-ins.ts";
import { FOREIGN_LISTS } from "../../game/graph/foreign.ts";
import { library } from "../../nodes/index.ts";
import type { Named } from "../../runtime/named.ts";
import { own } from "../../runtime/names.ts";
import { counted } from "../../runtime/wording.ts";
import { useSymbolTable } from "../checking/symbol-table.ts";
import { typeChoices } from "../commands/node-choices.ts";
import { showNode } from "../document/calls.ts";
import { edit, useGraph } from "../document/store.ts";
import {
  bindOperand,
  bindToKnown,
  createInPack,
  disableNamed,
  nodesNamed,
  PACK_KINDS,
  type PackKind,
  replacementError,
  replaceNamed,
} from "../edits/binding.ts";
import { checkText, ExpressionField } from "../expression/ExpressionField.tsx";
import { notifyInfo } from "../shell/notices.ts";
import { showFormAt } from "../shell/workspace-state.ts";
import { Button, LinkButton } from "../ui/Button.tsx";
import type { Choice } from "../ui/ChoiceList.tsx";
import { Picker } from "../ui/Picker.tsx";
import type { ImportedName } from "./names.ts";

const button = (text: string, onClick: () => unknown) => (
  <Button key={text} onClick={onClick}>
    {text}
  </Button>
);

const picker = (noun: string, choices: Choice[]) => (
  <div className="binding-choice">
    <Picker label="Bind it to" noun={noun} text={undefined} choices={choices} />
  </div>
);

function useKnown(kind: PackKind): readonly Named[] {
  const all: readonly Named[] = listOf(useSymbolTable().catalog, PACK_KINDS[kind]);
  return all.filter(({ unbound }) => !unbound);
}

function PackBinder({ name, kind }: { name: string; kind: PackKind }) {
  const noun = FOREIGN_LISTS[kind];
  const choices = useKnown(kind).map(({ id, name: label }) => ({
    id: `${id} ${label}`,
    label,
    choose: () => edit((graph) => bindToKnown(graph, kind, name, label)),
  }));
  const create = (isHad?: boolean) =>
    edit((graph) => {
      const created = createInPack(graph, kind, name, isHad);
      if (kind === "talents") return created;
      showFormAt(created.place);
      notifyInfo(`${name} is in the pack now, with made-up numbers. Put in its own.`);
      return created;
    });
  return (
    <>
      {picker(noun, choices)}
      {kind === "talents"
        ? [button("The player has it", () => create(true)), button("Does not have it", () => create(false))]
        : button(`Create this ${noun}`, () => create())}
    </>
  );
}

function OperandBinder({ name }: { name: ImportedName }) {
  const key = String(name.path[1]);
  const { body = "", returns } = own(useGraph().expressions, key) ?? {};
  const bind = (text: string, undoGroup: string | null = null) =>
    edit((graph) => bindOperand(graph, key, text), undoGroup);
  return (
    <>
      <div className="grow">
        <ExpressionField
          label="Bind it to"
          value={body}
          names={useSymbolTable().scopes.names}
          wanted={returns}
          placeholder={returns === "boolean" ? "true, false or a condition" : "a number or an expression"}
          onChange={(text) => bind(text, `bind ${key}`)}
        />
      </div>
      {(returns === "boolean" ? ["true", "false"] : ["0"]).map((constant) => button(constant, () => bind(constant)))}
    </>
  );
}

function NodeBinder({ name }: { name: ImportedName }) {
  const graph = useGraph();
  const { names } = useSymbolTable().scopes;
  const [condition, setCondition] = useState("");
  const replace = (type: string, params?: Record<string, unknown>) =>
    edit((now) => replaceNamed(now, name, type, params));
  const isLeaf = replacementError(graph, name, "check") === undefined;
  const spells = useKnown("spells").map(({ id, name: spell }) => ({
    id: `spell ${id}`,
    group: "Spells",
    label: `Cast ${spell}`,
    choose: () => replace("cast", { spell }),
  }));
  const types = typeChoices(replace).filter(({ nodeType = "" }) => {
    const takesChildren = (library.nodes.get(nodeType)?.children.max ?? 0) > 0;
    return takesChildren !== isLeaf && replacementError(graph, name, nodeType) === undefined;
  });
  const check = () =>
    condition.trim() && !checkText(condition, names, "boolean").error && replace("check", { condition });
  return (
    <>
      {isLeaf ? picker("spell or a node", [...spells, ...types]) : picker("node", types)}
      {isLeaf && button("Succeeds", () => replace("check", { condition: true }))}
      {isLeaf && button("Fails", () => replace("check", { condition: false }))}
      {isLeaf && (
        <div className="binding-line">
          <ExpressionField
            label="Or a condition"
            value={condition}
            names={names}
            wanted="boolean"
            placeholder="or a condition, then Enter"
            onChange={setCondition}
            onSubmit={check}
          />
        </div>
      )}
    </>
  );
}

/** What can be done about one name. */
export function BindingForm({ name }: { name: ImportedName }) {
  const { kind, uses, body } = name;
  const [shown, setShown] = useState(-1);
  const rows = nodesNamed(useGraph(), name).length;
  const showNext = () => {
    showNode(uses[(shown + 1) % uses.length] as string);
    setShown(shown + 1);
  };
  return (
    <section className="stack binding-form scroll" aria-label="Binding">
      <h3>
        <code>{name.name}</code>
      </h3>
      <p className="muted">
        {body === undefined ? `Until it is bound, ${STAND_IN_BEHAVIOUR[kind]}. ` : "It is bound. "}
        {uses.length > 0 && (
          <LinkButton onClick={showNext}>
            {shown < 0
              ? `Show its ${counted(uses.length, "use")}`
              : `Use ${(shown % uses.length) + 1} of ${uses.length}. Next`}
          </LinkButton>
        )}
      </p>
      <div className="row binding-controls">
        {kind === "operands" ? (
          <OperandBinder name={name} />
        ) : kind in PACK_KINDS ? (
          <PackBinder name={name.name} kind={kind as PackKind} />
        ) : (
          <NodeBinder name={name} />
        )}
        {rows > 0 &&
          button(rows === 1 ? "Disable its row" : `Disable its ${rows} rows`, () =>
            edit((graph) => disableNamed(graph, name)),
          )}
      </div>
    </section>
  );
}
