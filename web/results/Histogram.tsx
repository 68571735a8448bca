import { counted } from "../../runtime/wording.ts";
import { MEASURES } from "../../tools/simulation/measures.ts";
import type { Report } from "../../tools/simulation/report.ts";
import { useSize } from "../ui/use-size.ts";
import { BottomAxis, scaleOf } from "./Axis.tsx";

const MARGIN = 14;
const AXIS = 18;

/** The baseline is an outline over the bars. Heights are densities, since its bars may be of another width. */
export function Histogram({ report, baseline }: { report: Report; baseline?: Report }) {
  const [{ width, height }, ref] = useSize();
  const bars = [...report.histogram, ...(baseline?.histogram ?? [])];
  const density = ({ count, from, to }: Report["histogram"][number]) => count / (to - from);
  const x = scaleOf(
    bars.flatMap(({ from, to }) => [from, to]),
    MARGIN,
    width - MARGIN,
  );
  const y = scaleOf([0, ...bars.map(density)], height - AXIS, 4);
  const outline = baseline?.histogram.map((bar) => `V${y(density(bar))}H${x(bar.to)}`).join("");
  const mean = x(report.metrics[report.goal].mean);
  return (
    <div className="grow chart" ref={ref}>
      {width > 4 * MARGIN && height > 2 * AXIS && (
        <svg
          width={width}
          height={height}
          role="img"
          aria-label={`How ${MEASURES[report.goal].title} is spread over the fights`}
        >
          {report.histogram.map((bar) => (
            <rect
              key={bar.from}
              className="bin"
              x={x(bar.from) + 0.5}
              width={Math.max(1, x(bar.to) - x(bar.from) - 1)}
              y={y(density(bar))}
              height={y(0) - y(density(bar))}
            >
              <title>{`${counted(bar.count, "fight")} from ${bar.from} to ${bar.to}`}</title>
            </rect>
          ))}
          {outline && (
            <path className="outline" d={`M${x(baseline?.histogram[0]?.from ?? 0)} ${y(0)}${outline}V${y(0)}`}>
              <title>The baseline</title>
            </path>
          )}
          <line className="mark" x1={mean} x2={mean} y1={0} y2={y(0)} />
          <BottomAxis scale={x} y={y(0)} />
        </svg>
      )}
    </div>
  );
}
