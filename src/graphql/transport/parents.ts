import type { TransporterRow } from "../../transport/transporter.js";

export type TransporterParent = TransporterRow;
