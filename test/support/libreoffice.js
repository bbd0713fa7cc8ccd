import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { pathToFileURL } from "node:url";
import ExcelJS from "exceljs";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { findLibreOffice } from "../../scripts/test-tools";

/** An .xlsx file as ExcelJS reads it. */
export function readXlsx(file) {
  return new ExcelJS.Workbook().xlsx.load(Buffer.from(file));
}

/**
 * Has LibreOffice Calc open some files and save them again, in one run. Stored results are taken out, so it has to
 * compute each one.
 */
export function recalculateAll(files) {
  const soffice = findLibreOffice();
  if (!soffice) throw new Error("LibreOffice Calc was not found: run `npm test`, or set SOFFICE to its path");
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "tailsheet-"));
  try {
    const names = files.map((file, index) => {
      const parts = unzipSync(file);
      for (const name of Object.keys(parts).filter((part) => /worksheets\/[^/]+$/.test(part))) {
        parts[name] = strToU8(strFromU8(parts[name]).replace(/(<\/f>|<f[^>]*\/>)<v>[^<]*<\/v>/g, "$1"));
      }
      fs.writeFileSync(path.join(folder, `${index}.xlsx`), zipSync(parts, { level: 0 }));
      return `${index}.xlsx`;
    });
    const profile = `-env:UserInstallation=${pathToFileURL(path.join(folder, "profile"))}`;
    const conversion = ["--headless", "--convert-to", "xlsx", "--outdir", "saved", ...names];
    execFileSync(soffice, [profile, ...conversion], { cwd: folder, stdio: "pipe", timeout: 280_000 });
    return names.map((name) => fs.readFileSync(path.join(folder, "saved", name)));
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}

/** One file, recalculated, as ExcelJS reads it. */
export function recalculate(file) {
  return readXlsx(recalculateAll([file])[0]);
}

/** What each cell of an ExcelJS workbook shows, by `Sheet!A1`, with numbers to the 12 digits that any reader keeps. */
export function shownValues(workbook) {
  const shown = {};
  for (const sheet of workbook.worksheets) {
    sheet.eachRow((row) =>
      row.eachCell((cell) => {
        const value = cell.formula ? cell.result : cell.value;
        if (cell.master !== cell || value === "") return;
        shown[`${sheet.name}!${cell.address}`] = typeof value === "number" ? Number(value.toPrecision(12)) : value;
      }),
    );
  }
  return shown;
}
