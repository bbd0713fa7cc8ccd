/**
 * One invented book as brokers and analysts lay it out: 400 ORLX at 82.50, short 4 calls at 85 and long 3 puts at 80,
 * both of 19 March 2027, on 18 December 2026.
 */
export const EXPORTS = {
  "symbols with slashed dates, in two accounts": `
"Positions for All-Accounts as of 04:10 PM ET, 12/18/2026"

Individual ...001
Symbol,Description,Qty (Quantity),Price,Price Chng % (Price Change %),Price Chng $ (Price Change $),Mkt Val (Market Value),Cost Basis,Ratings,Reinvest Dividends?,Dividend Yield,Ex-Div Date,% Of Account,Security Type
ORLX,ORLEX CORP,400,$82.50,0.61%,$0.50,"$33,000.00","$30,000.00",B,No,1.2%,11/05/2026,95.05%,Equity
ORLX 03/19/2027 85.00 C,CALL ORLEX CORP $85 EXP 03/19/27,-4,$3.85,4%,$0.15,"-$1,540.00","-$1,800.00",--,--,--,--,--,Option
Cash & Cash Investments,--,--,--,--,--,"$1,800.00",--,--,--,--,--,4%,Cash and Money Market
Account Total,--,--,--,--,--,"$33,260.00",--,--,--,--,--,--,--

Roth IRA ...002
Symbol,Description,Qty (Quantity),Price,Price Chng % (Price Change %),Price Chng $ (Price Change $),Mkt Val (Market Value),Cost Basis,Ratings,Reinvest Dividends?,Dividend Yield,Ex-Div Date,% Of Account,Security Type
ORLX 03/19/2027 80.00 P,PUT ORLEX CORP $80 EXP 03/19/27,3,$4.30,-4.44%,-$0.20,"$1,290.00","$2,000.00",--,--,--,--,4.95%,Option
SWVXX,VALUE ADVANTAGE MONEY INV,"2,500",$1.00,0%,$0.00,"$2,500.00","$2,500.00",--,Yes,4%,--,60%,Cash and Money Market
Account Total,--,--,--,--,--,"$3,790.00",--,--,--,--,--,--,--`,

  "the account's type, and disclaimers": `
Account Number,Account Name,Symbol,Description,Quantity,Last Price,Last Price Change,Current Value,Percent Of Account,Cost Basis Total,Average Cost Basis,Type
X00000000,Main,CORE**,HELD IN MONEY MARKET,,,,$1800.00,5%,,,Cash
X00000000,Main,ORLX,ORLEX CORP,400,$82.50,+$0.50,$33000.00,104.90%,$30000.00,$75.00,Cash
X00000000,Main, -ORLX270319C85,ORLX MAR 19 2027 $85 CALL,-4,$3.85,+$0.15,-$1540.00,-4.90%,$1800.00,$4.50,Margin
X00000000,Main, -ORLX270319P80,ORLX MAR 19 2027 $80 PUT,3,$4.30,-$0.20,$1290.00,4%,$2000.00,$6.67,Margin
X00000000,Main,Pending Activity,,,,-$250.00,,,,,

"The data in this spreadsheet are for your information only, and are no advice to buy, sell or hold any security."
"Date downloaded Dec-18-2026 4:10 p.m ET"`,

  "a statement of many sections, with lots": `
Statement,Header,Field Name,Field Value
Statement,Data,Title,Activity Statement
Statement,Data,Period,"December 1, 2026 - December 18, 2026"
Statement,Data,WhenGenerated,"2026-12-21, 03:10:11 EST"
Mark-to-Market Performance Summary,Header,Asset Category,Symbol,Prior Quantity,Current Quantity,Prior Price,Current Price
Mark-to-Market Performance Summary,Data,Stocks,ORLX,300,400,80,82.5
Open Positions,Header,DataDiscriminator,Asset Category,Currency,Symbol,Quantity,Mult,Cost Price,Cost Basis,Close Price,Value,Unrealized P/L,Code
Open Positions,Data,Summary,Stocks,USD,ORLX,400,1,75,30000,82.5,33000,3000,
Open Positions,Data,Lot,Stocks,USD,ORLX,100,1,75,7500,82.5,8250,750,LT
Open Positions,Data,Lot,Stocks,USD,ORLX,300,1,75,22500,82.5,24750,2250,ST
Open Positions,Total,,Stocks,USD,,,,,30000,,33000,3000,
Open Positions,Header,DataDiscriminator,Asset Category,Currency,Symbol,Quantity,Mult,Cost Price,Cost Basis,Close Price,Value,Unrealized P/L,Code
Open Positions,Data,Summary,Equity and Index Options,USD,ORLX 19MAR27 85 C,-4,100,4.5,-1800,3.85,-1540,260,
Open Positions,Data,Summary,Equity and Index Options,USD,ORLX 19MAR27 80 P,3,100,4.5,1350,4.3,1290,-60,
Open Positions,Total,,Equity and Index Options,USD,,,,,-450,,-250,200,
Trades,Header,DataDiscriminator,Asset Category,Currency,Symbol,Date/Time,Quantity,T. Price,C. Price,Proceeds,Comm/Fee,Basis,Code
Trades,Data,Order,Stocks,USD,ORLX,"2026-12-03, 10:00:00",100,80,81,-8000,-1,8001,O
Financial Instrument Information,Header,Asset Category,Symbol,Description,Conid,Multiplier,Expiry,Type,Strike
Financial Instrument Information,Data,Equity and Index Options,ORLX  270319C00085000,ORLX 19MAR27 85 C,1002,100,2027-03-19,C,85`,

  "a query with a report date": `
ClientAccountID,CurrencyPrimary,FXRateToBase,AssetClass,Symbol,Description,Conid,UnderlyingConid,UnderlyingSymbol,Multiplier,Strike,Expiry,Put/Call,ReportDate,Quantity,MarkPrice,PositionValue,OpenPrice,CostBasisPrice,Side,LevelOfDetail
U0000000,USD,1,STK,ORLX,ORLEX CORP,1001,,,1,,,,20261218,400,82.5,33000,75,75,Long,SUMMARY
U0000000,USD,1,OPT,ORLX  270319C00085000,ORLX 19MAR27 85 C,1002,1001,ORLX,100,85,20270319,C,20261218,-4,3.85,-1540,4.5,4.5,Short,SUMMARY
U0000000,USD,1,OPT,ORLX  270319C00085000,ORLX 19MAR27 85 C,1002,1001,ORLX,100,85,20270319,C,20261218,-4,3.85,-1540,4.5,4.5,Short,LOT
U0000000,USD,1,OPT,ORLX  270319P00080000,ORLX 19MAR27 80 P,1003,1001,ORLX,100,80,20270319,P,20261218,3,4.3,1290,4.5,4.5,Long,SUMMARY`,

  "bids, asks and days to expiry": `
Account,Symbol,Type,Quantity,Exp Date,DTE,Strike Price,Call/Put,Underlying Last Price,P/L Open,Trade Price,IV Rank,Delta,Bid (Sell),Ask (Buy),D's Opn,β Delta,Days To Expiration,Indicators
5WX00000,ORLX,Equity,400,,,,,82.50,3000,75.00,31,400,82.48,82.52,60,55,,
5WX00000,ORLX  270319C00085000,Equity Option,-4,03/19/2027,91,85,CALL,82.50,260,4.50,31,-183,3.80,3.90,12,-25,91,
5WX00000,ORLX  270319P00080000,Equity Option,3,03/19/2027,91,80,PUT,82.50,-60,4.50,31,-120,4.20,4.40,12,-25,91,`,

  "groups under a ticker": `
Position Statement for 000000000 (margin) on 12/18/26 16:10:00

Equities and Equity Options
Instrument,Qty,Days,Trade Price,Mark,Mrk Chng,Delta,Gamma,P/L Open,P/L Day,BP Effect
ORLX,,,,,,97,2,"$3,260.00",$140.00,$0.00
ORLEX CORP,+400,,75.00,82.50,+.50,400,0,"$3,000.00",$200.00,
100 19 MAR 27 85 CALL,-4,91,4.50,3.85,+.15,-183,-12,$260.00,($60.00),
100 (Weeklys) 19 MAR 27 80 PUT,+3,91,4.50,4.30,-.20,-120,14,($60.00),($60.00),
VANTA,,,,,,0,0,$0.00,$12.00,$0.00
VANTA INC,0,,.00,212.40,+1.10,0,0,$0.00,$12.00,
Subtotals:,,,,,,97,2,"$3,260.00",$140.00,$0.00
Overall Totals:,,,,,,97,2,"$3,260.00",$140.00,$0.00

Cash & Sweep Vehicle,"$1,800.00"
OVERALL P/L YTD,"$3,260.00"
BP ADJUSTMENT,$0.00
OVERNIGHT FUTURES BP,"$1,800.00"
AVAILABLE DOLLARS,"$1,800.00"`,

  "stocks and options under headers of their own, after trades": `
Account Statement for 000000000 (margin) since 12/1/26 through 12/18/26

Account Trade History
,Exec Time,Spread,Side,Qty,Pos Effect,Symbol,Exp,Strike,Type,Price,Net Price,Order Type
,12/3/26 10:00:00,STOCK,BUY,+100,TO OPEN,ORLX,,,STOCK,80.00,80.00,LMT

Equities
Symbol,Description,Qty,Trade Price,Mark,Mark Value
ORLX,ORLEX CORP,+400,75.00,82.50,"$33,000.00"
,OVERALL TOTALS,,,,"$33,000.00"

Options
Symbol,Option Code,Exp,Strike,Type,Qty,Trade Price,Mark,Mark Value
ORLX,ORLX270319C85,19 MAR 27,85,CALL,-4,4.50,3.85,"($1,540.00)"
ORLX,ORLX270319P80,19 MAR 27,80,PUT,+3,4.50,4.30,"$1,290.00"
,OVERALL TOTALS,,,,,,,($250.00)

Profits and Losses
Symbol,Description,P/L Open,P/L %,P/L Day,Mark Value
ORLX,ORLEX CORP,"$3,200.00",10%,$140.00,"$32,750.00"`,

  "dated lots under each position": `
Account Summary
Account,Net Account Value,Total Gain $,Available For Withdrawal
Brokerage -0001,34550.00,3200.00,1800.00

View Summary - All Positions
Symbol,Last Price $,Change $,Change %,Quantity,Price Paid $,Day's Gain $,Total Gain $,Value $
ORLX,82.50,0.50,0.61,400,75.00,200.00,3000.00,33000.00
  06/02/2025,82.50,0.50,0.61,150,70.00,75.00,1875.00,12375.00
  09/15/2025,82.50,0.50,0.61,250,78.00,125.00,1125.00,20625.00
ORLX Mar 19 '27 $85 Call,3.85,0.15,4.05,-4,4.50,-60.00,260.00,-1540.00
ORLX Mar 19 '27 $80 Put,4.30,-0.20,-4.44,3,4.50,-60.00,-60.00,1290.00
CASH,,,,,,,,1800.00
TOTAL,,,,,31350.00,80.00,3200.00,34550.00

Generated at Dec 18 2026 04:10 PM ET`,

  "holdings, and then transactions": `
Holdings as of 18 December 2026
Account Number,Investment Name,Symbol,Shares,Share Price,Total Value
1001,ORLEX CORP,ORLX,400,82.5,33000
1001,CALL ORLEX CORP $85 EXP 03/19/27,ORLX 270319 C 85.00,-4,3.85,-1540
1001,PUT ORLEX CORP $80 EXP 03/19/27,ORLX 270319 P 80.00,3,4.3,1290
1001,FEDERAL MONEY MARKET INVESTOR CL,VMFXX,1800,1,1800

Account Number,Trade Date,Transaction Type,Investment Name,Symbol,Shares,Share Price,Principal Amount
1001,2026-12-03,Buy,ORLEX CORP,ORLX,100,80,-8000`,

  "a terminal's tickers": `
Security,Position,PX_LAST,CRNCY,Market Value,As Of
ORLX US Equity,400,82.5,USD,33000,18-Dec-26
ORLX US 03/19/27 C85 Equity,-4,3.85,USD,-1540,18-Dec-26
ORLX US 03/19/27 P80 Equity,3,4.3,USD,1290,18-Dec-26
USD Curncy,1800,1,USD,1800,18-Dec-26`,

  German: `
Depotübersicht, Stand 18.12.2026
Basiswert;Typ;Stück;Kauf/Verkauf;Kontraktgröße;Basispreis;Verfall;Einstandskurs;Kurs;Währung;Kurswert
ORLX;Aktie;400;Kauf;;;;75,00;82,50;EUR;33.000,00
ORLX;Call;4;Verkauf;100;85,00;19.03.2027;4,50;3,85;EUR;-1.540,00
ORLX;Put;3;Kauf;100;80,00;19.03.2027;4,50;4,30;EUR;1.290,00
Summe;;;;;;;;;;32.750,00`,

  French: `
Portefeuille au 18/12/2026
Sous-jacent;Type;Quantité;Quotité;Prix d'exercice;Échéance;Cours;Valorisation
ORLX;Action;400;1;;;82,50;33 000,00
ORLX;Option d'achat;-4;100;85;19/03/2027;3,85;-1 540,00
ORLX;Option de vente;3;100;80;19/03/2027;4,30;1 290,00`,

  "options in the description alone": `
COB,2026-12-18
Name,Ticker,Description,Long Qty,Short Qty,Close
Orlex,ORLX,Common stock,400,,82.5
Orlex,ORLX,CALL ORLEX CORP $85 EXP 03/19/27,,4,3.85
Orlex,ORLX,PUT ORLEX CORP $80 EXP 03/19/27,3,,4.3`,
};

/** The cells that Excel makes of a file: numbers as numbers where `converts`, and blanks as `blank`. */
export function cellsOf(text, blank, converts) {
  const lines = text.trim().split("\n");
  const delimiter = text.includes(";") ? ";" : ",";
  const split = new RegExp(`${delimiter}(?=(?:[^"]*"[^"]*")*[^"]*$)`);
  const rows = lines.map((line) => line.split(split).map((field) => field.replaceAll('"', "")));
  const width = Math.max(...rows.map(({ length }) => length));
  const cell = (field = "") => {
    if (field === "" || !converts) return field || blank;
    const date = /^ *(\d\d)\/(\d\d)\/(\d{4})$/.exec(field);
    if (date && delimiter === ",") return 25569 + Date.UTC(date[3], date[1] - 1, date[2]) / 864e5;
    const plain =
      delimiter === ","
        ? field.replace(/[$,]/g, "").replace(/^\((.*)\)$/, "-$1")
        : field.replace(/^(-?[\d. ]+),(\d+)$/, (_, whole, part) => `${whole.replace(/[. ]/g, "")}.${part}`);
    return /^[+-]?\d*\.?\d+%?$/.test(plain) ? parseFloat(plain) / (plain.endsWith("%") ? 100 : 1) : field;
  };
  return rows.map((row) => Array.from({ length: width }, (_, j) => cell(row[j])));
}
