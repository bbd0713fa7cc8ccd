import {
  createDarkTheme,
  createLightTheme,
  type BrandVariants,
  type Theme as Tokens,
} from "@fluentui/react-components";
import type { Theme } from "../../workbook/workbook";

/** Shades of Excel's green, darkest first. */
const GREENS: BrandVariants = {
  10: "#03160b",
  20: "#052513",
  30: "#07341b",
  40: "#094624",
  50: "#0a5325",
  60: "#0c5f32",
  70: "#0f703b",
  80: "#107c41",
  90: "#218d51",
  100: "#37a660",
  110: "#55b17e",
  120: "#60bd82",
  130: "#83cba1",
  140: "#a0d8b9",
  150: "#caead8",
  160: "#e9f6ee",
};

export const TOKENS: Record<Theme, Tokens> = { light: createLightTheme(GREENS), dark: createDarkTheme(GREENS) };

/** Colours for plots, which are drawn on a canvas and so cannot use the theme's CSS variables. */
export interface Palette {
  readonly background: string;
  readonly text: string;
  readonly quietText: string;
  readonly grid: string;
  readonly backdrop: string;
  readonly tail: string;
  readonly series: readonly string[];
}

function palette(theme: Theme, tail: string, series: readonly string[]): Palette {
  const tokens = TOKENS[theme];
  return {
    background: tokens.colorNeutralBackground1,
    text: tokens.colorNeutralForeground1,
    quietText: tokens.colorNeutralForeground3,
    grid: tokens.colorNeutralStroke3,
    backdrop: "#9e9e9e",
    tail,
    series,
  };
}

export const PALETTES: Record<Theme, Palette> = {
  light: palette("light", "#c43e1c", ["#107c41", "#0f6cbd", "#b86e00", "#8764b8", "#c239b3"]),
  dark: palette("dark", "#f4876a", ["#60bd82", "#62abf5", "#eebb4d", "#b69ee6", "#e48fdb"]),
};
