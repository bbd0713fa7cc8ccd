export { withBudget } from "../pointwise/budget";
