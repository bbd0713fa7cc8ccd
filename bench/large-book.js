// 10,000 options on 200 underlyings with 1,000 days of prices. Run as a script, it times one call on them in a process
// of its own, where nothing is cached or compiled yet, and prints the CPU seconds and the peak megabytes as JSON.
const { list, uniform } = require("./inputs");

const [UNDERLYINGS, DAYS, OPTIONS] = [200, 1000, 10_000];
const A_MONDAY = 43_472;

const normal = () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());

/** The prices share one driver, and their volatility comes in spells. An option is as the peer takes it. */
function largeBook() {
  const prices = [list(UNDERLYINGS, () => 20 + 200 * uniform())];
  for (let day = 0, spell = 0; day < DAYS; day++) {
    spell = 0.97 * spell + 0.1 * normal();
    const common = normal();
    prices.push(prices[day].map((price) => price * Math.exp(0.01 * Math.exp(spell) * (common + normal()))));
  }
  const options = list(OPTIONS, (k) => {
    const j = k % UNDERLYINGS;
    const strike = prices[DAYS][j] * (0.8 + 0.4 * uniform());
    return [j, uniform() < 0.5 ? 1 : -1, Math.round(1000 * normal()), strike, 0.05 + uniform(), 0.15 + 0.3 * uniform()];
  });
  return { prices, options };
}

function rangesOf({ prices, options }, style, rate) {
  const header = ["underlying", "type", "quantity", "strike", "maturity", "vol", "style", "rate"];
  const dateOf = (day) => A_MONDAY + 7 * Math.floor(day / 5) + (day % 5);
  return [
    [header, ...options.map(([j, side, ...terms]) => [`Stock ${j}`, side > 0 ? "call" : "put", ...terms, style, rate])],
    [["Date", ...list(UNDERLYINGS, (j) => `Stock ${j}`)], ...prices.map((row, day) => [dateOf(day), ...row])],
  ];
}

async function main(name, style) {
  const { call } = require("./bundle");
  const ranges = rangesOf(largeBook(), style, style === "american" ? 0.04 : 0);
  const seconds = async () => {
    const start = process.cpuUsage();
    await call(name, ...ranges, 0.99, 10);
    const { user, system } = process.cpuUsage(start);
    return (user + system) / 1e6;
  };
  const [first, again] = [await seconds(), await seconds()];
  console.log(JSON.stringify({ first, again, megabytes: (process.resourceUsage().maxRSS * 1024) / 1e6 }));
}

if (require.main === module) main(...process.argv.slice(2));

module.exports = { largeBook, rangesOf };
