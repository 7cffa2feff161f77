export { grown, Ints, Numbers } from "../../../base/lists.js";
