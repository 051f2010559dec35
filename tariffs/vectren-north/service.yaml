serviceTerms:
  startNotice:
    days: 1
    businessDays: true
    cite: General Terms and Conditions
    assumed: the filing sets no notice for a start, and a visit needs a working day to arrange.
  stopNotice: { days: 3, businessDays: true, cite: "Sheet No. 58, Rule 19" }
  violationNotice: { days: 7, cite: "Sheet No. 62, Rule 28" }

applicability:
  stay: { months: 12, cite: "Sheet No. 54, Rule 13" }
  schedules:
    210: { when: { customerClass: RESIDENTIAL } }
    211: { closed: true } # to all but the lights served since March 1, 1984
    220:
      when: &business { customerClass: [COMMERCIAL, INDUSTRIAL] }
      usage: &general { annual: { under: 500000 }, daily: { under: 15000 } }
    225:
      when: *business
      usage: { annual: { under: 50000 } }
      onlyFor: schools and government bodies
      through: supplier
    229: { onlyFor: fuelling natural gas vehicles }
    240:
      when: *business
      usage: *general
      onlyFor: customers who can switch to another fuel
      through: contract
    245:
      when: *business
      usage: { annual: { atLeast: 50000, under: 500000 }, daily: { under: 15000 } }
      through: contract
    # A smaller customer whose other fuel is No. 6 oil also qualifies. Staff use setRateSchedule for them.
    260:
      when: *business
      usage: [{ annual: { atLeast: 500000 } }, { daily: { atLeast: 15000 } }]
      through: contract
    270:
      when: *business
      onlyFor: load that would otherwise be lost or never won
      through: contract
