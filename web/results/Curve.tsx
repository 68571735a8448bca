import { formatEstimate } from "../../tools/simulation/format.ts";
import { MEASURES } from "../../tools/simulation/measures.ts";
import { useSize } from "../ui/use-size.ts";
import { BottomAxis, LeftAxis, scaleOf } from "./Axis.tsx";
import type { Outcome } from "./store.ts";

const LEFT = 52;
const MARGIN = 16;
const AXIS = 20;

/** The band is the 95% interval of each value's difference from the graph as it is. */
export function Curve({ sweep: { findings, baseline, goal, parameter } }: { sweep: Outcome<"sweep"> }) {
  const [{ width, height }, ref] = useSize();
  const points = findings.flatMap(({ value, difference }) =>
    difference ? { value, mean: baseline.mean + difference.mean, ci95: difference.ci95 } : [],
  );
  const x = scaleOf(
    findings.map(({ value }) => value),
    LEFT + 8,
    width - MARGIN,
  );
  const y = scaleOf(
    [baseline.mean, ...points.flatMap(({ mean, ci95 }) => [mean - ci95, mean + ci95])],
    height - AXIS - 8,
    MARGIN,
  );
  const line = (side: number) => points.map(({ value, mean, ci95 }) => `${x(value)},${y(mean + side * ci95)}`);
  const now = x(parameter.value);
  return (
    <div className="grow chart" ref={ref}>
      {width > 2 * LEFT && height > 3 * AXIS && (
        <svg width={width} height={height} role="img" aria-label={`${MEASURES[goal].title} at each value`}>
          <LeftAxis scale={y} left={LEFT} right={width - MARGIN} />
          <BottomAxis scale={x} y={height - AXIS} />
          {now >= LEFT + 8 && now <= width - MARGIN && (
            <g className="axis">
              <line className="mark" x1={now} x2={now} y1={12} y2={height - AXIS} />
              <text x={now} y={9} textAnchor="middle">
                now
              </text>
            </g>
          )}
          <polygon className="band" points={[...line(1), ...line(-1).reverse()].join(" ")} />
          <polyline className="curve" points={line(0).join(" ")} />
          {points.map((point) => (
            <circle key={point.value} cx={x(point.value)} cy={y(point.mean)} r={3}>
              <title>{`At ${point.value}: ${formatEstimate(point)}`}</title>
            </circle>
          ))}
        </svg>
      )}
    </div>
  );
}
