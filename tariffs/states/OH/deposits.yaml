depositRules:
  interest:
    cite: OAC 4901:1-17-05
    percent:
      2000-01-01: 3
  editions:
    2000-01-01:
      limit:
        residential: { percentOfAverageMonth: 130 }
        other: { percentOfAverageMonth: 130 }
        cite: OAC 4901:1-17-05
      interestFrom: { daysHeld: 180 }
      goodRecord:
        noUnpaidAccountInMonths: 48
        lateBills: { atMost: 2, inMonths: 12 }
        noShutOffInMonths: 12
        exemptPlans: [pipp]
        cite: OAC Chapter 4901:1-17
        assumed: credit counts as established by a record that would earn a deposit back, with no closed account unpaid in four years.
      returned:
        after: { months: 12, lateBillsAtMost: 2 }
        cite: OAC 4901:1-17-06
