import { useLayoutEffect, useRef, useState, type KeyboardEvent, type ReactNode } from "react";
import uPlot from "uplot";
import "uplot/dist/uPlot.min.css";
import { clamp } from "../../engine/math/interval";
import { usePalette } from "../display/host";
import { useWidth } from "./use-width";
import type { Drawing, Look } from "./axes";
import { nearestIndex } from "../display/ticks";

/** Indices into a drawing's `xs` and `ys`. */
export type Cursor = readonly [number, number];

interface Props<Figure> {
  readonly figure: Figure;
  readonly draw: (figure: Figure, look: Look) => Drawing;
  readonly height: number;
  readonly readOut: (cursor: Cursor) => string;
  /** Shown in the read-out's place while there is none. */
  readonly legend?: ReactNode;
}

const MOVES: Record<string, Cursor | undefined> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowDown: [0, -1],
  ArrowUp: [0, 1],
  Home: [-Infinity, 0],
  End: [Infinity, 0],
};

/** A uPlot canvas that fits the pane's width, with a read-out that follows the pointer or the arrow keys. */
export function CanvasPlot<Figure extends { readonly name: string }>(props: Props<Figure>): ReactNode {
  const { figure, draw, height, readOut, legend } = props;
  const element = useRef<HTMLDivElement>(null);
  const shown = useRef<{ plot: uPlot; drawing: Drawing }>(null);
  const [pointed, setPointed] = useState<{ figure: Figure; cursor: Cursor } | null>(null);
  const cursor = pointed?.figure === figure ? pointed.cursor : null;
  const palette = usePalette();
  const width = useWidth(element);

  useLayoutEffect(() => {
    if (!element.current || width === 0) return undefined;
    const drawing = draw(figure, { palette, width, height, zoom: 1 });
    const follow = (plot: uPlot): void => {
      const { left = -1, top = -1 } = plot.cursor;
      const i = nearestIndex(drawing.xs, plot.posToVal(left, "x"));
      const j = nearestIndex(drawing.ys ?? [0], plot.posToVal(top, "y"));
      setPointed(left < 0 ? null : { figure, cursor: [i, j] });
    };
    const hooks = { ...drawing.options.hooks, setCursor: [follow] };
    const plot = new uPlot({ ...drawing.options, hooks }, drawing.data, element.current);
    shown.current = { plot, drawing };
    return () => plot.destroy();
  }, [figure, draw, palette, width, height]);

  function move(event: KeyboardEvent): void {
    const step = MOVES[event.key];
    if (!step || !shown.current) return;
    const { plot, drawing } = shown.current;
    const { xs, ys } = drawing;
    if (step[1] !== 0 && !ys) return;
    event.preventDefault();
    const next = (nodes: readonly number[], axis: 0 | 1): number =>
      clamp((cursor?.[axis] ?? nodes.length >> 1) + step[axis] * (event.shiftKey ? 10 : 1), {
        low: 0,
        high: nodes.length - 1,
      });
    const [i, j] = [next(xs, 0), next(ys ?? [0], 1)];
    const top = ys ? Math.max(0, plot.valToPos(ys[j], "y")) : 0;
    plot.setCursor({ left: Math.max(0, plot.valToPos(xs[i], "x")), top }, false);
    setPointed({ figure, cursor: [i, j] });
  }

  return (
    <>
      <div
        ref={element}
        className="ts-canvas"
        style={{ height }}
        role="img"
        aria-label={figure.name}
        tabIndex={0}
        onKeyDown={move}
        onBlur={() => shown.current?.plot.setCursor({ left: -10, top: -10 })}
      />
      <div className="ts-under-plot">
        <output className="ts-read-out" aria-label="Read-out">
          {cursor && readOut(cursor)}
        </output>
        {legend}
      </div>
    </>
  );
}
