/** For pages: the tables from which menus and the manual are made. */
export { MOST_FAULTS, PROBLEMS } from "../base/errors.ts";
export { API_OPTIMISER_BYTES, API_OUTPUT_BYTES, LIMIT_UNITS } from "../base/limits.ts";
export { DEMANDS } from "../mechanisms/demands.ts";
export { MECHANISM_NAMES, MECHANISMS } from "../mechanisms/mechanisms.ts";
export { REASONS } from "../operations/explain/reason.ts";
export { OPTIMISER_STEPS } from "../solvers/assignment/budget.ts";
export { COLUMN_ROLES, ROLE_NAMES } from "../tables/column-roles.ts";
