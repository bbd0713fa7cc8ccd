export { mountPane } from "./mount";
