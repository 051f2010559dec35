customerLists:
  # Sheet No. 52: those whose size fits Rate 315 or 325, and who have no supplier.
  schedules:
    310: {}
    320: { annualCcfUnder: 150000 }
  options:
    annual:
      name: Eligible customer list fee, annual option
      cite: Rate 385
      perName: { 2007-11-01: 0.08 }
      freeUpdates: 3
    quarterly:
      name: Eligible customer list fee, quarterly option
      cite: Rate 385
      perName: { 2007-11-01: 0.05 }
