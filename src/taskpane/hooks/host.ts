export * from "../display/host";
