import { type ScaleLinear, scaleLinear } from "d3-scale";
import { formatNumber } from "../../tools/simulation/format.ts";

/** Turns values into pixels. */
type Scale = ScaleLinear<number, number>;

export function scaleOf(values: number[], start: number, end: number): Scale {
  const [least, most] = [Math.min(...values), Math.max(...values)];
  return scaleLinear(least < most ? [least, most] : [least - 1, most + 1], [start, end]);
}

function ticksOf(scale: Scale, pixelsApart: number): number[] {
  const [start = 0, end = 0] = scale.range();
  return scale.ticks(Math.max(2, Math.abs(end - start) / pixelsApart));
}

const label = (value: number) => (Math.abs(value) < 1000 ? String(value) : formatNumber(value));

export function BottomAxis({ scale, y }: { scale: Scale; y: number }) {
  const [left, right] = scale.range();
  return (
    <g className="axis">
      <line x1={left} x2={right} y1={y} y2={y} />
      {ticksOf(scale, 64).map((value) => (
        <text key={value} x={scale(value)} y={y + 13} textAnchor="middle">
          {label(value)}
        </text>
      ))}
    </g>
  );
}

export function LeftAxis({ scale, left, right }: { scale: Scale; left: number; right: number }) {
  return ticksOf(scale, 40).map((value) => (
    <g key={value} className="axis">
      <line x1={left} x2={right} y1={scale(value)} y2={scale(value)} />
      <text x={left - 6} y={scale(value) + 3.5} textAnchor="end">
        {label(value)}
      </text>
    </g>
  ));
}
