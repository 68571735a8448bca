import type { ReactNode } from "react";
import type { Problem } from "../../runtime/problem.ts";

interface Props {
  label: string;
  help?: string;
  problems?: readonly Pick<Problem, "severity" | "message">[];
  /** Stands at the right of the label. */
  aside?: ReactNode;
  children: ReactNode;
}

export function ProblemLines({ problems = [] }: Pick<Props, "problems">) {
  const lines = new Map(problems.map(({ message, severity }) => [message, severity]));
  return Array.from(lines, ([message, severity]) => (
    <p key={message} className={`field-problem ${severity}`}>
      {message}
    </p>
  ));
}

/** The control inside carries the label as its accessible name. */
export function Field({ label, help, problems = [], aside, children }: Props) {
  return (
    <div className="field">
      <div className="row">
        <span className="field-label grow">{label}</span>
        {aside}
      </div>
      {children}
      <ProblemLines problems={problems} />
      {help && problems.length === 0 && <p className="field-help">{help}</p>}
    </div>
  );
}
