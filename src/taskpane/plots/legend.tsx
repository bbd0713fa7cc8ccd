import type { ReactNode } from "react";

export interface LegendEntry {
  readonly label: string;
  readonly colour: string;
  readonly shape: "line" | "disc" | "diamond";
}

export function Swatch({ colour, shape }: Omit<LegendEntry, "label">): ReactNode {
  return <span className={`ts-swatch ts-${shape}`} style={{ background: colour }} aria-hidden />;
}

export function Legend({ entries }: { readonly entries: readonly LegendEntry[] }): ReactNode {
  return (
    <ul className="ts-legend" aria-label="Legend">
      {entries.map(({ label, ...swatch }) => (
        <li key={label}>
          <Swatch {...swatch} />
          {label}
        </li>
      ))}
    </ul>
  );
}
