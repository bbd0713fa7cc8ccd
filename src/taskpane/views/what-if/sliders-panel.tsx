import { Button, SearchBox, Slider } from "@fluentui/react-components";
import { useCallback, useMemo, useState, type ReactNode } from "react";
import { areLong, formatNumber } from "../../display/format";
import { NumberField } from "../../forms/number-field";
import { useSession } from "../../hooks/session";
import { useKept } from "../../hooks/use-kept";
import { useTask } from "../../hooks/use-task";
import type { Factor } from "../../inputs/factors";
import { FUNCTIONS, type Work } from "../../inputs/problem";
import { LinePlot } from "../../plots/line-plot";
import { tidy } from "../../display/ticks";
import type { Solved } from "../../risk/curves";
import { densityAfter, measuresAfter, withMoves, type Moves } from "../../risk/moved-deltas";
import { formulaBlock } from "../../sheet/blocks";
import { insertion, tableInsertion } from "../../sheet/insert";
import { tradesTable } from "../../sheet/results";
import { ChangedFigures } from "../figures";
import { InsertButton } from "../insert-button";
import { Outcome } from "../outcome";

const NO_MOVES: Moves = new Map();
const MOST_SLIDERS = 30;
const STEPS_EACH_WAY = 100;

export function SlidersPanel({ solved }: { readonly solved: Solved }): ReactNode {
  const { measure } = useSession();
  const { problem, terms } = solved;
  const { factors } = problem;
  // Moves belong to the deltas from which they were made.
  const [moves, setMoves] = useKept(
    `moves of ${problem.kind} ${factors.map(({ name, delta }) => `${name} ${delta}`).join()}`,
    NO_MOVES,
  );
  const [sought, setSought] = useState("");
  const figures = useTask(
    useCallback(
      async (work: Work) => ({ today: solved, moves, measures: await measuresAfter(solved, moves, work) }),
      [solved, moves],
    ),
  );
  // The figures never wait for the plot, which follows them.
  const answer = figures.value;
  const plot = useTask(
    useMemo(
      () => (answer ? (work: Work) => densityAfter(answer.today, answer.moves, answer.measures, work) : null),
      [answer],
    ),
  );
  const current = figures.status === "done" ? answer : undefined;
  const matches = [...factors.entries()].filter(([, { name }]) =>
    name.toLowerCase().includes(sought.trim().toLowerCase()),
  );

  function move(i: number, delta: number): void {
    const next = new Map(moves).set(i, delta);
    if (delta === factors[i].delta) next.delete(i);
    setMoves(next);
  }

  return (
    <>
      <div className="ts-sticky ts-tall">
        <Outcome task={figures} height={74}>
          {({ today, measures }) => <ChangedFigures today={today} measures={measures} />}
        </Outcome>
        {!figures.error && (
          <Outcome task={plot} height={178}>
            {(figure) => <LinePlot figure={figure} height={160} />}
          </Outcome>
        )}
      </div>
      <p className="ts-quiet">
        {problem.kind === "positions"
          ? "Shares to buy, or below 0 to sell."
          : `Deltas, in ${terms.moveUnit} change of each factor.`}
      </p>
      {(factors.length > MOST_SLIDERS || sought) && (
        <SearchBox
          size="small"
          aria-label="Find a factor"
          placeholder="Find a factor"
          value={sought}
          onChange={(_, data) => setSought(data.value)}
        />
      )}
      <div className="ts-stack-tight" data-long-names={areLong(factors.map(({ name }) => name))}>
        {matches.slice(0, MOST_SLIDERS).map(([i, factor]) => (
          <DeltaSlider
            key={i}
            factor={factor}
            label={terms.move(factor.name)}
            delta={moves.get(i) ?? factor.delta}
            onChange={(delta) => move(i, delta)}
          />
        ))}
      </div>
      {matches.length > MOST_SLIDERS && (
        <p className="ts-quiet">
          The first {MOST_SLIDERS} of {formatNumber(matches.length)} factors. Find the others by name.
        </p>
      )}
      <div className="ts-buttons">
        <Button size="small" disabledFocusable={moves.size === 0} onClick={() => setMoves(NO_MOVES)}>
          Back to today
        </Button>
        {problem.kind === "positions" ? (
          <InsertButton action={current && tableInsertion(() => tradesTable(solved, moves, current.measures))}>
            Insert these trades
          </InsertButton>
        ) : (
          <InsertButton
            action={insertion(
              "What-if",
              formulaBlock(FUNCTIONS.book[measure], withMoves(problem, moves), solved.report.var),
            )}
          >
            {`Insert this ${terms[measure]} formula`}
          </InsertButton>
        )}
      </div>
    </>
  );
}

interface SliderProps {
  readonly factor: Factor;
  readonly label: string;
  readonly delta: number;
  readonly onChange: (delta: number) => void;
}

/** It counts steps from today's delta, so that its middle is exactly today's book. */
function DeltaSlider({ factor, label, delta, onChange }: SliderProps): ReactNode {
  const step = factor.reach / STEPS_EACH_WAY;
  return (
    <div className="ts-slider" data-moved={delta !== factor.delta}>
      <span className="ts-clipped" title={factor.name}>
        {factor.name}
      </span>
      <Slider
        size="small"
        aria-label={label}
        aria-valuetext={formatNumber(delta)}
        min={-STEPS_EACH_WAY}
        max={STEPS_EACH_WAY}
        value={Math.round((delta - factor.delta) / step)}
        onChange={(_, { value }) => onChange(value === 0 ? factor.delta : tidy(factor.delta + value * step))}
      />
      <NumberField
        isBare
        label={`Exact ${label.replace(/^./, (letter) => letter.toLowerCase())}`}
        value={delta}
        onChange={onChange}
      />
    </div>
  );
}
