export { TOKENS } from "./display/theme";
