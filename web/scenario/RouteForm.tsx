import { lengthOf } from "../../game/geometry.ts";
import { own } from "../../runtime/names.ts";
import { counted, grouped } from "../../runtime/wording.ts";
import { useSymbolTable } from "../checking/symbol-table.ts";
import { addNode } from "../commands/node-choices.ts";
import { edit, useGraph } from "../document/store.ts";
import { renameRoute, type WaypointIndex } from "../edits/routes.ts";
import { SchemaForm } from "../forms/SchemaForm.tsx";
import { ROUTE_SHAPE } from "../forms/schema-shapes.ts";
import { showFormAt } from "../shell/workspace-state.ts";
import { LinkButton } from "../ui/Button.tsx";
import { CommitInput } from "../ui/CommitInput.tsx";
import { Field } from "../ui/Field.tsx";
import { pathOfWaypoint } from "./selection.ts";

const POINT = { type: "array", items: { type: "number" }, maxItems: 3 };

export function RouteForm({ name, waypoint }: { name: string; waypoint?: WaypointIndex }) {
  const legs = own(useGraph().routes, name)?.legs ?? [];
  const points = useSymbolTable().scopes.names.environment.routes.get(name)?.points ?? [];
  const rename = (to: string) => edit((graph) => renameRoute(graph, name, to)) && showFormAt(["routes", to.trim()]);
  const pattern = `routes.${name}.legs.*`;
  const number =
    waypoint && legs.slice(0, waypoint.leg).reduce((sum, leg) => sum + leg.points.length, waypoint.index + 1);
  return (
    <>
      <Field
        label="Name"
        help={`${counted(points.length, "point")}, ${grouped(lengthOf(points))} yd in straight lines.`}
      >
        <CommitInput label="Route name" value={name} onCommit={rename} />
      </Field>
      {waypoint && (
        <Field
          label={`Point ${number}`}
          help={
            legs[waypoint.leg]?.percent
              ? "Percent across and down the zone's map."
              : "x, y and, if need be, the height."
          }
        >
          <SchemaForm shape={POINT} path={pathOfWaypoint(name, waypoint)} label="Point" rules={{}} />
        </Field>
      )}
      <LinkButton onClick={() => addNode({ type: "followPath", params: { route: name } })}>
        Add a node that follows it
      </LinkButton>
      <SchemaForm
        shape={ROUTE_SHAPE}
        path={["routes", name]}
        label="Route"
        rules={{
          hidden: { [pattern]: ["points"] },
          common: { [pattern]: ["zone"] },
          defaults: { [pattern]: () => ({ points: [] }) },
        }}
      />
    </>
  );
}
