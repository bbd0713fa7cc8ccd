export { kinkFinder } from "../pointwise/kinks";
