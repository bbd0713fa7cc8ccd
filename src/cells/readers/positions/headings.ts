const words = (text: string): string[] => text.split(" ");

/**
 * The headings that name each field, as `headingKey` spells them, the surest first: English, and then German, French,
 * Spanish, Italian, Dutch, Portuguese, Swedish and Polish.
 */
export const HEADINGS = {
  underlying: words(
    "underlying underlier underlyingsymbol underlyingticker und underlyingasset underlyingstock underlyinginstrument " +
      "underlyingsecurity underlyingcode undsymbol undl undlticker root rootsymbol basiswert sousjacent subyacente " +
      "sottostante onderliggendewaarde ativosubjacente underliggande instrumentbazowy",
  ),
  /** What is held: a ticker, an option's symbol, or a name. */
  symbol: words("ticker symbol asset stock name security"),
  /** The same, after any heading that holds "symbol" or "ticker". */
  code: words(
    "optioncode localsymbol contract financialinstrument instrument product code ric sym symb epic kurzel symbole " +
      "simbolo symbool mnemonique produkt produit producto prodotto wertpapier titre titolo ativo walor",
  ),
  description: words(
    "description securitydescription instrumentdescription contractdescription symboldescription desc securityname " +
      "instrumentname investmentname investment company companyname holdings bezeichnung beschreibung libelle " +
      "designation nom nombre descripcion descrizione nome omschrijving naam descricao namn nazwa opis isin cusip " +
      "securityid sedol wkn",
  ),
  /** Brokers split the type over two columns: stock or option, and call or put. */
  type: words(
    "type optiontype callput putcall cp pc right kind instrument instrumenttype product assettype securitytype " +
      "sectype producttype putorcall callorput opttype optionright typ art optionstyp optionsart wertpapierart " +
      "gattung tipo soort rodzaj",
  ),
  /** These may hold the type, or any other way to sort a portfolio. */
  category: words(
    "assetclass assetcategory category class securityclass anlageklasse vermogenswertkategorie kategorie " +
      "classedactifs categorie categoriedactifs categoria",
  ),
  quantity: words(
    "quantity qty signedquantity netquantity position pos units shares contracts lots size amount holding " +
      "netposition sharesheld unitsheld anzahl stuck stuckzahl stucknominal stucke menge bestand kontrakte quantite " +
      "qte cantidad titulos quantita aantal quantidade antal ilosc liczba",
  ),
  longQuantity: words("longquantity longqty quantitylong qtylong long"),
  shortQuantity: words("shortquantity shortqty quantityshort qtyshort short"),
  multiplier: words(
    "multiplier contractmultiplier contractsize lotsize mult sharespercontract unitspercontract pointvalue " +
      "multiplikator kontraktgroße kontraktgrosse multiplicateur quotite multiplicador moltiplicatore contractgrootte " +
      "mnoznik",
  ),
  spot: words(
    "spot spotprice underlyingprice underlyingspot undprice stockprice shareprice s0 s undlprice undlpx undpx " +
      "basiswertkurs kursbasiswert kassakurs aktienkurs courssousjacent coursdusousjacent preciosubyacente " +
      "preciodelsubyacente prezzosottostante",
  ),
  /** The row's own price today. A cost or a trade price is never among these. */
  price: words(
    "mark markprice marketprice mktprice optionprice last lastprice currentprice lasttrade lasttradeprice price " +
      "pxlast lastpx close closeprice closingprice closing settle settleprice settlementprice mid midprice pxmid " +
      "premium optionpremium px kurs aktuellerkurs letzterkurs schlusskurs marktpreis preis pramie cours " +
      "derniercours coursdecloture prix prime precio ultimoprecio ultimo cotizacion prima prezzo ultimoprezzo premio " +
      "koers slotkoers preco senast cena",
  ),
  bid: words("bid bidprice pxbid geld geldkurs"),
  ask: words("ask askprice pxask offer brief briefkurs"),
  value: words(
    "marketvalue mktval mktvalue marketval currentvalue positionvalue markvalue value totalvalue localvalue mv netliq " +
      "marktwert kurswert wert valeur valorisation valor valordemercado valore controvalore waarde marktwaarde " +
      "marknadsvarde wartosc",
  ),
  strike: words(
    "strike strikeprice exerciseprice k x basispreis ausubungspreis prixdexercice preciodeejercicio " +
      "prezzodiesercizio uitoefenprijs precodeexercicio losenpris cenawykonania",
  ),
  /** Years, days or a date: the cell and the heading tell which. */
  maturity: words(
    "maturity maturityyears timetomaturity timetoexpiry yearstomaturity yearstoexpiry ttm tte t years tenor term " +
      "expiry expiration expirydate expirationdate maturitydate expdate exp expires daystomaturity daystoexpiry dte " +
      "days daystoexpiration daystoexp daysleft laufzeit restlaufzeit verfall verfallstag verfallsdatum verfalldatum " +
      "falligkeit tage echeance datedecheance maturite jours vencimiento fechadevencimiento dias scadenza giorni " +
      "expiratie expiratiedatum vervaldatum vencimento forfallodag datawygasniecia",
  ),
  vol: words(
    "vol volatility impliedvol impliedvolatility implvol impvol iv ivol sigma σ vola volatilitat " +
      "implizitevolatilitat volatilite volatilidad volatilita zmiennosc",
  ),
  rate: words("rate interestrate riskfreerate riskfree rfr rf r interest intrate zins zinssatz taux tasa tasso rente"),
  dividend: words(
    "dividend dividendyield divyield dividends dividendrate div q yield dividende dividendenrendite dividendo",
  ),
  style: words("exercisestyle exercisetype optionstyle exercise style ausubungsart ausubung stil estilo"),
  currency: words(
    "currency ccy curr cur crncy currencyprimary currencycode localcurrency pricecurrency tradingcurrency " +
      "instrumentcurrency wahrung devise divisa moneda valuta moeda waluta",
  ),
  exchangeRate: words("fxrate fxratetobase exchangerate fx devisenkurs wechselkurs"),
  side: words("side buysell bs longshort ls direction kaufverkauf richtung seite sens achatvente compraventa"),
  /** Whether a row is a position or one of its lots. */
  level: words("datadiscriminator levelofdetail rowtype recordtype level"),
  asOf: words(
    "asof asofdate valuationdate reportdate positiondate statementdate businessdate cob cobdate stichtag " +
      "bewertungsdatum bewertungstag datedevalorisation fechadevaloracion date datum fecha data",
  ),
  coupon: words("coupon couponrate kupon"),
  label: words("label"),
};

export type Field = keyof typeof HEADINGS;

/** Of these fields, every column that is there is read. Of the others, only the surest. */
export const PLURAL = words("symbol code description type category price value maturity");

/** Where none of a field's headings is there, the only other heading that matches. Earlier fields choose first. */
export const STEMS: readonly (readonly [Field, RegExp])[] = [
  ["spot", /^spot(?!date)|^und(erlying|erlier|l)?(px|level|value|last|close|mark|mid|price)(?!.*(change|chng))/],
  ["quantity", /quantity|qty|^(no|num|number)of|^positionsize/],
  ["multiplier", /multiplier|^(shares|units|size)(per)?(contract|lot)$|^contractunit/],
  ["strike", /strike(?!date)/],
  ["maturity", /matur|expir|tenor/],
  ["vol", /^(?!.*(rank|percentile|avg|average|change|chng)).*vol(?!ume|ga)/],
  ["rate", /^(annual)?(rate|interest|riskfree)/],
  ["dividend", /^(annual)?div(idend)?(yi?e?ld|pa)/],
  ["value", /^(market|mkt|current|position)val|^(value|wert|valeur|valor|waarde)(in|en)?(usd|eur|gbp|chf|jpy)$/],
];
export const SYMBOL_STEM = /^underl|ticker|symbol/;

/** Where a column is absent, its field is 0. That must not befall one under a heading such as these. */
export const SUSPECTS = [
  ["rate", /^(?!fx|exchange).*rate(?!gy)|^(?!open|short).*interest|riskfree/],
  ["dividend", /^(?!.*date).*(div(?!ision)|yield)/],
  ["multiplier", /^(contract|lot).*(size|factor)|percontract$|bezugsverh/],
] as const;

/** These may head a side, or else a quantity or a type. */
export const POSSIBLE_SIDES = words("position action type trade tradetype transaction order sign");
/** These may head the underlying's price, even on an option's row. */
export const POSSIBLE_SPOTS = words("price last lastprice");
/** And this the premium, beside an option's symbol. */
export const POSSIBLE_PREMIUMS = words("shareprice");
/** Under these a stock's row is blank. */
export const RIGHTS = words(
  "optiontype callput putcall cp pc right putorcall callorput opttype optionright optionstyp optionsart",
);
/** These may head the day of a trade, and not of the table. */
export const POSSIBLE_TRADE_DATES = words("date datum fecha data");
/** Only a list of transactions has these. */
export const TRANSACTIONS = words(
  "transactiontype transactiondescription exectime timeplaced proceeds principalamount netamount poseffect commfee " +
    "orderid ordertype",
);
/** Beside these, a plain "Price" is what was paid. */
export const TRADE_DATES = words("tradedate purchasedate dateacquired entrydate opendate kaufdatum");

export const HISTORICAL_VOL = /hist|reali[sz]ed|\d(d|days?)/;

// The rest are tried on a heading's whole text, brackets and all.
export const PERCENT = /%|percent|pct/i;
/** Quantities that are not in units of the underlying. */
export const CONTRACTS = /^(?!.*(shares|units)).*(contra[ct]|lots|kontrakte)/i;
export const NOT_A_COUNT = /[$€£¥%]|000|\b(usd|eur|gbp|chf|jpy|k|mm?|thousands|millions)\b/i;
/** A currency that is not the price's. */
export const OTHER_CURRENCY = /base|account|report|settle|cost|portfolio|fund/i;
export const NOT_A_PRICE = /%|cost|paid|avg|average|entry|purchase|change|chng|\((trade|open)/i;
/** A value that is scaled, or in the account's currency, checks nothing. */
export const NOT_A_VALUE = /%|000|base|\b(k|m|mm|mn|bn|thousands|millions|tsd|mio)\b/i;
/** How many of the unit that a maturity's heading names make a year. */
export const TIME_UNITS: readonly (readonly [RegExp, number])[] = [
  [/(trading|business).?days/i, 252],
  [/day|dte|\(d\)|\btagen?\b|jours|d[ií]as|giorni|dagen/i, 365],
  [/week|\(w\)|wochen/i, 365 / 7],
  [/month|\(m\)|monate|mois|meses/i, 12],
];
