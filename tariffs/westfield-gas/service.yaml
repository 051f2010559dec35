serviceTerms:
  startNotice:
    days: 1
    businessDays: true
    cite: Terms and Conditions for Gas Service
    assumed: the filing sets no notice for a start, and a visit needs a working day to arrange.
  stopNotice:
    days: 3
    businessDays: true
    cite: Terms and Conditions for Gas Service
    assumed: the filing leaves out the general terms, so Vectren North's three working days are used.

applicability:
  schedules:
    D20: { when: { customerClass: RESIDENTIAL } }
    D30:
      when: { customerClass: INDUSTRIAL }
      onlyFor: year-round processing that is not mostly space heating
    D40:
      when: { customerClass: [COMMERCIAL, INDUSTRIAL] }
      assumed: the filing names no rate for the industrial heating loads that D30 turns away.
    D50:
      usage: { annual: { over: 500000 } } # 50,000 Dth
      onlyFor: customers who can switch to another fuel
