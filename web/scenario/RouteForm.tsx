import { lengthOf } from "../../game/geometry.ts";
import { own } from "../../runtime/names.ts";
import { counted, grouped } from "../../runtime/wording.ts";
import { useMeanings } from "../checking/meanings.ts";
import { addNode } from "../commands/node-choices.ts";
import { edit, useGraph } from "../document/store.ts";
import { type RouteSpot, renameRoute } from "../edits/routes.ts";
import { SchemaForm } from "../forms/SchemaForm.tsx";
import { ROUTE_SHAPE } from "../forms/schema-shapes.ts";
import { showPlace } from "../shell/workspace-state.ts";
import { LinkButton } from "../ui/Button.tsx";
import { CommitInput } from "../ui/CommitInput.tsx";
import { Field } from "../ui/Field.tsx";
import { pathOfSpot } from "./selection.ts";

const POINT = { type: "array", items: { type: "number" }, maxItems: 3 };

export function RouteForm({ name, spot }: { name: string; spot?: RouteSpot }) {
  const legs = own(useGraph().routes, name)?.legs ?? [];
  const points = useMeanings().scopes.names.environment.routes.get(name)?.points ?? [];
  const rename = (to: string) => edit((graph) => renameRoute(graph, name, to)) && showPlace(["routes", to.trim()]);
  const pattern = `routes.${name}.legs.*`;
  const number = spot && legs.slice(0, spot.leg).reduce((sum, leg) => sum + leg.points.length, spot.index + 1);
  return (
    <>
      <Field
        label="Name"
        help={`${counted(points.length, "point")}, ${grouped(lengthOf(points))} yd in straight lines.`}
      >
        <CommitInput label="Route name" value={name} onCommit={rename} />
      </Field>
      {spot && (
        <Field
          label={`Point ${number}`}
          help={
            legs[spot.leg]?.percent ? "Percent across and down the zone's map." : "x, y and, if need be, the height."
          }
        >
          <SchemaForm shape={POINT} path={pathOfSpot(name, spot)} label="Point" rules={{}} />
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
          blanks: { [pattern]: () => ({ points: [] }) },
        }}
      />
    </>
  );
}
