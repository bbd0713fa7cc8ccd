module.exports = {
  roots: ["<rootDir>/test"],
  transform: {
    "^.+\\.[jt]sx?$": ["@swc/jest", { jsc: { target: "es2022", transform: { react: { runtime: "automatic" } } } }],
  },
  // Jest's sandbox makes each look-up of a global slow, and the numerical loops look up Math all the time.
  sandboxInjectedGlobals: ["Math", "Number", "Float64Array"],
  // Left to itself jest takes one worker on two cores, and on many it starts as many browsers.
  maxWorkers: 2,
  testTimeout: 60000,
};
