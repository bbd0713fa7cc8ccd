import { useId, type ReactNode } from "react";

/** Something to insert, with where it will go. */
export function Section({
  title,
  where,
  children,
}: {
  readonly title: string;
  readonly where: string;
  readonly children: ReactNode;
}): ReactNode {
  const id = useId();
  return (
    <section className="ts-section" aria-labelledby={id}>
      <div className="ts-label-row">
        <h2 id={id}>{title}</h2>
        <span className="ts-quiet">{where}</span>
      </div>
      {children}
    </section>
  );
}

export const AT_CELL = "at the active cell";
export const ON_SHEET = "on a new sheet";
