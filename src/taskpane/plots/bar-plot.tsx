import { useState, type KeyboardEvent, type ReactNode } from "react";
import { clamp } from "../../engine/math/interval";
import { areLong, formatShort, formatTicks } from "../display/format";
import { usePalette } from "../display/host";
import { extent, ticks } from "../display/ticks";

export interface Bar {
  readonly label: string;
  readonly value: number;
  /** What the read-out says of it. */
  readonly detail: string;
}

interface Props {
  readonly name: string;
  readonly axis: string;
  readonly bars: readonly Bar[];
  /** Whether it is the bars below zero that are losses. */
  readonly isProfit?: boolean;
}

/** Horizontal bars from zero, made of elements and not drawn, so that long names stay text that can be read out. */
export function BarPlot({ name, axis, bars, isProfit = false }: Props): ReactNode {
  const palette = usePalette();
  const [pointed, setPointed] = useState<number | null>(null);
  const range = extent([0, ...bars.map(({ value }) => value)]);
  const percent = (value: number): number => (100 * (value - range.low)) / (range.high - range.low || 1);
  const marks = ticks(range, 4);

  function move(event: KeyboardEvent): void {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!step) return;
    event.preventDefault();
    setPointed(clamp((pointed ?? -1) + step, { low: 0, high: bars.length - 1 }));
  }

  return (
    <figure className="ts-figure">
      <div
        className="ts-bars"
        data-long-names={areLong(bars.map(({ label }) => label))}
        role="list"
        aria-label={name}
        tabIndex={0}
        onKeyDown={move}
        onBlur={() => setPointed(null)}
        onPointerLeave={() => setPointed(null)}
      >
        {bars.map(({ label, value }, i) => (
          <div
            key={i}
            role="listitem"
            className="ts-bar-row"
            data-pointed={i === pointed}
            onPointerEnter={() => setPointed(i)}
          >
            <span className="ts-clipped">{label}</span>
            <span className="ts-bar-track">
              {marks.map((mark) => (
                <span key={mark} className="ts-bar-rule" data-zero={mark === 0} style={{ left: `${percent(mark)}%` }} />
              ))}
              <span
                className="ts-bar"
                style={{
                  left: `${percent(Math.min(0, value))}%`,
                  width: `${Math.abs(percent(value) - percent(0))}%`,
                  background: value > 0 !== isProfit ? palette.tail : palette.series[0],
                }}
              />
            </span>
            <span className="ts-number">{formatShort(value)}</span>
          </div>
        ))}
        <div className="ts-bar-row ts-bar-axis" aria-hidden>
          <span />
          <span className="ts-bar-track">
            {formatTicks(marks).map((label, i) => (
              <span key={i} className="ts-bar-tick" style={{ left: `${percent(marks[i])}%` }}>
                {label}
              </span>
            ))}
          </span>
        </div>
      </div>
      <div className="ts-axis-title">{axis}</div>
      <output className="ts-read-out" aria-label="Read-out">
        {pointed !== null && bars[pointed]?.detail}
      </output>
    </figure>
  );
}
