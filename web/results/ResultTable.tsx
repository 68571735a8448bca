import type { ReactNode } from "react";

export function ResultTable({ label, headers, children }: { label?: string; headers: string[]; children: ReactNode }) {
  return (
    <table className="result-table" aria-label={label}>
      <thead>
        <tr>
          {headers.map((header) => (
            <th key={header} scope="col">
              {header}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>{children}</tbody>
    </table>
  );
}
