import type { EnrollmentRow } from "../../supply/enrollments.js";

export type EnrollmentParent = EnrollmentRow;
