-- Written by hand: the daily run looks for estimates to correct, and few periods have one.
CREATE INDEX "UsagePeriod_estimated" ON "UsagePeriod" ("accountId", "currentReadOn") WHERE estimated;
