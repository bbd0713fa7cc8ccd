// The build writes the package's entry point around this, with an export for each worksheet function.
export { InputError, NoValueError } from "../engine/errors";
export { bookLoss, modelLoss } from "./engine";
export { nodeFunction } from "./node-function";
