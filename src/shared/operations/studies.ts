export const STUDY_OPERATIONS = {};
