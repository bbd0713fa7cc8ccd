import { headingKey } from "../../table/header";
import type { Cell } from "../../values/cell";

/** What a cell may say of a row. The last five cannot be priced, and name themselves in a refusal. */
export type Kind =
  | "call"
  | "put"
  | "option"
  | "future option"
  | "future"
  | "stock"
  | "cash"
  | "bond"
  | "warrant"
  | "currency trade"
  | "swap"
  | "structured or exotic product";

/** Tried in order on a cell's `headingKey`. */
const KINDS: readonly (readonly [Kind, RegExp])[] = [
  ["structured or exotic product", /barrier|digital(call|put|option|$)|binary|asian(call|put|option|$)|bermud|knock/],
  ["structured or exotic product", /structured|certificate$|zertifikat|turbo|lookback|autocall/],
  ["warrant", /warrant|^war$|optionsschein|^rights$/],
  ["swap", /swap|^cds$|^irs$|^trs$/],
  ["call", /^(long|short)?(equity|stock|index)?(c|calls?|kaufoption|dachat|decompra)$/],
  ["put", /^(long|short)?(equity|stock|index)?(p|puts?|verkaufsoption|devente|deventa)$/],
  ["future option", /^fs?fop$|^fop$|futures?option|options?onfutures?/],
  ["option", /option|^opt$|opcion|opzion|optie|opcj|opcao|opcoes/],
  ["future", /^fut$|futur[eo]s?(contracts?)?$|terminkontrakt|^cfds?$/],
  ["cash", /^cash|moneymarket|^mmf$|^sweep|^bargeld|^liquidit|^especes|^efectivo|^geldmarkt/],
  ["stock", /^et[fpnc]s?|etfs?$|funds?$|fonds$|^(adr|gdr|reit)s?$|depositaryreceipt|^crypto/],
  ["bond", /bond|fixedincome|^t?bills?$|treasur|^notes?$|^cds?$|^govt$|^corp$|^muni|gilt|debt|anleihe|^renten/],
  ["bond", /obliga|obbliga|^bonos?$|rentafija|certificates?ofdeposit/],
  ["currency trade", /^fx|forex|forward|^fwd$/],
  ["stock", /^(long|short)?(s|stk|eq|cs|underlying|spot|index|common|ord|preferred|pfd)$/],
  [
    "stock",
    /(stocks?|shares?|equity|equities)$|^(equities|stocks)|^(aktien?|actions?|accion(es)?|azion[ei]|aande(el|len)|akcj[ae]|aktier)$/,
  ],
];
const STYLE_WORDS = /european|american|vanilla/g;
const RIGHT_AS_OPTION = /^options?(?=call|put|d|[cp]$)|(call|put)options?$/;
const AMERICAN = /americ|amerik|^(a|am|amer|us)$/;
const EUROPEAN = /europ|^(e|eu|eur|euro)$/;

export function kindOf(cell: Cell): Kind | undefined {
  const key = headingKey(cell).replace(STYLE_WORDS, "").replace(RIGHT_AS_OPTION, "$1");
  return key === "" ? undefined : KINDS.find(([, pattern]) => pattern.test(key))?.[0];
}

export function styleOf(cell: Cell): "american" | "european" | undefined {
  const key = headingKey(cell);
  return AMERICAN.test(key) ? "american" : EUROPEAN.test(key) ? "european" : undefined;
}

const LONG = /^(buy|bought|bot|buytoopen|long|b|l|kauf|achat|compra|acquisto|koop)$/;
const SHORT = /^(sell|sold|sld|selltoopen|short|sellshort|shortsell|written|s|verkauf|vente|venta|vendita|verkoop)$/;

/** +1 for a word such as buy or long, −1 for sell or short. */
export function signOfSide(cell: Cell): 1 | -1 | undefined {
  if (cell === 1 || cell === -1) return cell;
  const key = headingKey(cell);
  return LONG.test(key) ? 1 : SHORT.test(key) ? -1 : undefined;
}

/** Under "Type", some brokers give the kind of account in which a position is held. */
export const ACCOUNT_TYPE = /^(cash|margin|short|financing)$/i;
export const LOT = /^(tax ?)?lots?$|^detail|^los$/i;

const TOTAL_WORD = "(sub-?|grand ?)?total(s|e|es|en)?|totaal|totaux|sum|(zwischen|gesamt)?summe|gesamt\\w*|razem|suma";
/** A label that begins or ends so, unless it is a company's or a fund's name. */
export const TOTAL = new RegExp(`^(${TOTAL_WORD})\\b(?! (s\\.?[ae]\\b|energies|return))|\\b(${TOTAL_WORD}):?$`, "i");
/** Lines about the account, above or below its positions. */
export const ACCOUNT_LINE =
  /^(overall|available|overnight|bp |p\/l |net (liq|account|asset)|buying power|account (value|balance)|accrued|nav$)|market value$/i;
/** Some files mark where they, an account or a section begin and end. */
export const RECORD_MARK = /^[BE]O[FAS]$/;
/** At a price of exactly 1, these name a deposit or a money-market fund. */
export const CASH_FUND = /cash|deposit|money|reserves|liquidity|\bgov(ernmen)?t|treasury|^[A-Z]{3}XX$/i;
export const CASH =
  /\*\*$|^(\w{3} |core |net |futures |settled |\$)?cash\b|money market|\bsweep\b|^pending activity|^margin (balance|debit)|^(bargeld|barbestand|kontostand|liquidit|esp[eè]ces|efectivo)/i;

const DAY = String.raw`\d{1,2}[/.]\d{1,2}[/.]\d{2,4}|\d{4}-\d\d-\d\d|\d\d?[a-z]{3}\d\d`;
/** A coupon with a redemption date, or a government's paper with one. */
export const BOND = new RegExp(
  String.raw`\d ?%.*(\bdue\b|\b20\d\d\b|\d\d/\d\d)|\b(treas\w*|t-?bills?|ust|bund|gilt|bonds?|notes?)\b.*(${DAY})|` +
    String.raw`^\S+ \d{1,2}(\.\d+| \d/\d| ?[¼½¾⅛⅜⅝⅞])? (${DAY})( \w+)?$|\b(govt|muni|mtge)$`,
  "i",
);
export const WARRANT = /\b(warrants?|wts?|optionsschein|turbo|knock-?out)\b/i;
/** Funds have words such as call and bond in their names. */
export const FUND = /\b(etf|etn|fund|fd|ucits|trust|covered call|buy-?write|put-?write)\b/i;
/** A caption under which unsigned quantities would be shorts. */
export const SHORTS = /^(shorts?|short (positions?|stocks?|options?|book)|written options):?$/i;
/** The part of a statement that holds its positions. */
export const POSITIONS_SECTION =
  /^((long|short)?(open)?positions?|offenepositionen|positionsouvertes|posicionesabiertas|posizioniaperte|openposities)$/;

/** What a title says before a date, from the surest sign that it is the table's own. */
export const DATE_CUES: readonly RegExp[] = [
  /\bas[ _]?(of|at)\b|valuation|\bperiod\b|\bcob\b|stichtag|\bstand\b|(report|statement|position) ?date/i,
  /^(?!.*(generated|printed|download|export|created|\brun\b|erstellt))/i,
  /./,
];
export const NOT_THE_DATE =
  /expir|matur|opened|since(?!.*(through|to|until) )|incep|birth|settle|prior|previous|verfall|f[aä]llig/i;
/** Without one of these, a number in a title is no date, and neither is a date in a footnote. */
export const NAMES_A_DATE =
  /\bas[ _]?(of|at)\b|\bdate\b|datum|valuation|\bcob\b|stichtag|\bstand\b|updated|generated|downloaded/i;
export const AMERICAN_CLOCK = /\b(E[SD]?T|C[SD]?T|P[SD]?T)\b/;

export const CURRENCY_SIGNS: Readonly<Record<string, string>> = {
  $: "USD",
  "€": "EUR",
  "£": "GBP",
  "¥": "JPY",
  "₹": "INR",
};
export const CURRENCY_CODE =
  /\b(USD|EUR|GB[PpX]|JPY|CHF|CAD|AUD|NZD|SEK|NOK|DKK|PLN|CZK|HUF|HKD|SGD|CN[YH]|INR|KRW|TWD|BRL|MXN|ZAR|ILS|TRY)\b/;
export const PENCE = /^(GBp|GBX|gbx|GBx)$/;
