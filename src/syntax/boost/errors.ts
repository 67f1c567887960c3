export { ErrorCode as ErrorType } from "../errors.js";
