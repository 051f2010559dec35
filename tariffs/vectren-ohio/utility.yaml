name: Vectren Energy Delivery of Ohio
state: OH
timeZone: America/New_York
billingUnit: CCF
filing: P.U.C.O. No. 3, as proposed in Case No. 07-1080-GA-AIR; it was not approved as filed
firstPricedDay:
  on: 2007-11-01
  assumed: the filing is an undated proposal whose gas cost is that of November 2007.

# Sheet No. 62: the readings of several meters are not combined.
periods: { combineMeters: false }

dueDate:
  days: 17
  movesToBusinessDay: true
  cite: Sheet No. 62
  assumed: the filing sets no number of days, so Indiana's rule is used.

traits:
  gross-receipts-tax-exempt: Exempt by statute from the gross receipts tax (Sheet No. 37).
  federal-government: Pays no S.B. 287 tax (Sheet No. 42).
  flex-customer: Pays the S.B. 287 tax at the flex rate (Sheet No. 42).
  backup-sales-service: Takes backup sales service on Rate 345 or 360 (Sheet No. 33).
  sales-tax-exempt: Pays no sales tax.

seasons:
  winter: { from: 11-01, through: 04-30 }
  base-delivery: { from: 06-01, through: 09-30 }

# Sheet No. 59
meterGroups:
  group-1: { maxCfh: 450 }
  group-2: { minCfh: 451, maxCfh: 1100 }
  group-3: { minCfh: 1101 }
