export * from "./delta-gamma";
export * from "./models";
export * from "./chi-square";
export * from "./what-if";
export * from "./fit";
export * from "./books";
export * from "./market";
export * from "./backtest";
