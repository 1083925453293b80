export { allocate, release } from "../numeric/scratch";
export { distributionValue, distributionValues } from "../special/batch";
