// `maxchecker/fpc`. It stands above the layers, since it joins the engine of fpc/ to the step rebuilder of first-order/.
export * from "./fpc/index.js";
// In place of the lower one, which does not look for misspelt hooks.
export { elaborate } from "./fpc/user/elaborate.js";
export {
  type DerivedStep,
  type Fact,
  type Facts,
  factsOf,
  rebuild,
} from "./first-order/reconstruction/facts.js";
