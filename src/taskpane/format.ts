export { formatNumber } from "./display/format";
