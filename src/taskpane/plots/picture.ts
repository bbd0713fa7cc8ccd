import uPlot from "uplot";
import { PALETTES } from "../display/theme";
import { drawLines } from "./draw-lines";
import type { LineFigure } from "./figure";

const PRINT = { palette: PALETTES.light, width: 1400, height: 420, zoom: 2 };

/** The figure as a PNG on white, for a printed page, whatever the pane's theme. */
export async function pictureOf(figure: LineFigure): Promise<Uint8Array> {
  const { options, data } = drawLines(figure, PRINT);
  const plot = await new Promise<uPlot>((resolve) => {
    new uPlot({ ...options, hooks: { ...options.hooks, ready: [resolve] } }, data, document.createElement("div"));
  });
  const page = Object.assign(document.createElement("canvas"), { width: PRINT.width, height: PRINT.height });
  const context = page.getContext("2d") as CanvasRenderingContext2D;
  context.fillStyle = PRINT.palette.background;
  context.fillRect(0, 0, page.width, page.height);
  context.drawImage(plot.ctx.canvas, 0, 0, page.width, page.height);
  plot.destroy();
  const png = await new Promise<Blob | null>((resolve) => page.toBlob(resolve));
  if (!png) throw new Error("The plot could not be turned into a picture.");
  return new Uint8Array(await png.arrayBuffer());
}
