import { figure } from "../../simulation/figures.ts";
import { roundStep } from "../../simulation/spread.ts";
import { tidy } from "../../simulation/sweep.ts";

/** Turns values into pixels. */
export interface Scale {
  from: number;
  to: number;
  at(value: number): number;
}

export function scaleOf(values: number[], start: number, end: number): Scale {
  const [least, most] = [Math.min(...values), Math.max(...values)];
  const [from, to] = least < most ? [least, most] : [least - 1, most + 1];
  return { from, to, at: (value) => start + ((end - start) * (value - from)) / (to - from) };
}

function marksOf({ from, to, at }: Scale, pixelsApart: number): number[] {
  const step = roundStep(((to - from) * pixelsApart) / Math.max(pixelsApart, Math.abs(at(to) - at(from))));
  const first = Math.ceil(tidy(from / step));
  return Array.from({ length: Math.floor(tidy(to / step)) - first + 1 }, (_, index) => tidy((first + index) * step));
}

const label = (value: number) => (Math.abs(value) < 1000 ? String(value) : figure(value));

export function BottomAxis({ scale, y }: { scale: Scale; y: number }) {
  return (
    <g className="axis">
      <line x1={scale.at(scale.from)} x2={scale.at(scale.to)} y1={y} y2={y} />
      {marksOf(scale, 44).map((value) => (
        <text key={value} x={scale.at(value)} y={y + 13} textAnchor="middle">
          {label(value)}
        </text>
      ))}
    </g>
  );
}

export function LeftAxis({ scale, left, right }: { scale: Scale; left: number; right: number }) {
  return marksOf(scale, 28).map((value) => (
    <g key={value} className="axis">
      <line x1={left} x2={right} y1={scale.at(value)} y2={scale.at(value)} />
      <text x={left - 6} y={scale.at(value) + 3.5} textAnchor="end">
        {label(value)}
      </text>
    </g>
  ));
}
