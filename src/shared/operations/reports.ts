export const REPORT_OPERATIONS = {};
