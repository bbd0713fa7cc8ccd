import { Radio, RadioGroup } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { useSession } from "../hooks/session";

export function MeasureChoice(): ReactNode {
  const { measure, setMeasure } = useSession();
  return (
    <RadioGroup
      layout="horizontal"
      className="ts-radios"
      aria-label="Measure"
      value={measure}
      onChange={(_, data) => setMeasure(data.value === "es" ? "es" : "var")}
    >
      <Radio value="var" label="VaR" />
      <Radio value="es" label="ES" />
    </RadioGroup>
  );
}
