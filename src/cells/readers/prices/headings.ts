// The headings of a price download, in English, German, French, Spanish, Portuguese, Italian, Dutch, Polish, the Nordic
// languages, Russian, Japanese and Chinese. A new spelling is one more word here.
import { NAME_HEADINGS } from "../../values/labels";
import { headingKey } from "../../table/header";

const keys = (text: string): string[] => text.trim().split(/\s+/).map(headingKey);

/** These allow for splits and dividends, and so give the returns. */
const ADJUSTED_CLOSES = keys(`adjclose adjustedclose closeadj adjusted adjcloseprice adjustedcloseprice adjprc
  adjschluss berschluss clôtureajustée coursdeclôtureajusté cierreajustado fechamentoajustado chiusuraaggiustata
  調整後終値`);
const CLOSES = keys(`close closeprice closingprice closelast pxlast last lastprice trdprc1 settle settlement pxsettle
  price prc schluss schlusskurs zuletzt letzterkurs kurs clôture coursdeclôture fermeture dernier cours cierre último
  fechamento chiusura chiusuraufficiale slot slotkoers laatste zamknięcie kurszamknięcia ostatnio stängning
  stängningskurs slutkurs lukkekurs sluttkurs senaste закрытие цена 終値 收盘 收盘价`);
/** The rest of a quote. Some are also tickers, such as LOW and OPEN, so they are set aside only next to a close. */
const OTHER_FIELDS = keys(`open high low bid ask mid vol vwap wap average trades transactions count oi prevclose
  previousclose eröffnung eröffnungskurs erster hoch tageshoch tief tagestief volumen stücke ouverture ouv haut plushaut
  bas plusbas apertura abertura máximo máxima mínimo mínima massimo minimo volumi opening hoog laag hoogste laagste
  otwarcie najwyższy najniższy max min maksimum minimum öppning högst lägst högsta lägsta открытие откр макс мин 始値
  高値 安値 开盘 开盘价 最高 最高价 最低 最低价`);
const NEVER_PRICES = keys(`volume turnover change chg pctchange pctchg netchange netchg changepct chgpct return returns
  dailyreturn dailyreturns logreturn logreturns dividend dividends dividendamount split splits stocksplit stocksplits
  splitcoefficient splitfactor capitalgains openint openinterest marketcap umsatz veränderung wolumen obrót zmiana
  volym omsättning объем 出来高 成交量 成交额`);

/** Over the column that says whose price a row of a long list is, the surest first. */
export const OWNER_HEADINGS: readonly string[] = [
  ...NAME_HEADINGS.filter((key) => !/factor/.test(key)).sort(
    (a, b) => Number(/^underl/.test(a)) - Number(/^underl/.test(b)),
  ),
  ...keys("permno gvkey cusip sedol wkn figi conid secid securityid stockcode code id"),
];

/** Yahoo's page explains its closes inside their headings. */
const TOOLTIP = /(adjusted)?closepriceadjusted.*/;
/** A ticker and a field in one heading, as in AAPL.Close. */
const COMPOUND = /^(.+?)[ ._:-]+((?:adj(?:usted)?[ ._]*)?(?:close|open|high|low|volume)|adjusted)$/i;

export interface Field {
  readonly role: "adjusted close" | "close" | "other" | "no price";
  /** Of a quote's closes, the lowest rank is the best. */
  readonly rank: number;
  readonly key: string;
}

/** The field of a quote that a heading names, if any. */
export function fieldOf(heading: string): Field | undefined {
  // Alpha Vantage numbers its fields, as in "4. close".
  const key = headingKey(heading.replace(/^\d\. /, "")).replace(TOOLTIP, "");
  const rank = [...ADJUSTED_CLOSES, ...CLOSES].indexOf(key);
  if (rank >= 0) return { role: rank < ADJUSTED_CLOSES.length ? "adjusted close" : "close", rank, key };
  const stem = key.replace(/^(px|adjusted|adj)|price$/g, "");
  if (NEVER_PRICES.includes(stem)) return { role: "no price", rank: Infinity, key };
  return OTHER_FIELDS.includes(stem) ? { role: "other", rank: Infinity, key } : undefined;
}

/** The ticker and the field of a heading that has both. */
export function splitCompound(heading: string): { owner: string; field: Field } | undefined {
  const match = fieldOf(heading) ? null : COMPOUND.exec(heading);
  const field = match && fieldOf(match[2]);
  return field ? { owner: match[1], field } : undefined;
}
