transportation:
  unit: THERM
  gasDay: { startsAt: "09:00", timeZone: America/Chicago, cite: &rates "Rate Nos. T45, T46 and T48" }
  retained: { cite: *rates, percent: { 2007-12-01: 1 } }
  finalAfterBusinessDays: 3

  charges:
    daily-balancing: { name: Daily balancing charge, cite: *rates, price: { 2007-12-01: 0.025 } }
    overrun: { name: Unauthorized overrun penalty, cite: *rates, price: { 2007-12-01: 3.00 } }

  indexes:
    highest-city-gate: { name: The month's highest city gate station price, per: month }
    lowest-city-gate: { name: The month's lowest city gate station price, per: month }

  prices:
    highest: { name: Highest city gate station price, per: month, of: [highest-city-gate] }
    lowest: { name: Lowest city gate station price, per: month, of: [lowest-city-gate] }

  services:
    - id: customer
      name: Transportation Service
      cite: *rates
      schedules: [T45, T46, T48]
      usage: daily
      nominations: { cite: *rates, by: "12:00", timeZone: America/New_York, dayBefore: business, monthByDay: 25 }
      tolerance: { cite: *rates, percent: 10, charge: daily-balancing, overrunCharge: overrun }
      creditRefund: { cite: *rates, overBillingCycles: 2 }
      monthly:
        cite: *rates
        method: whole
        short:
          price: highest
          bands:
            - { upTo: 5, times: 1 }
            - { upTo: 10, times: 1.1 }
            - { upTo: 15, times: 1.2 }
            - { upTo: 20, times: 1.3 }
            - { times: 1.4 }
        long:
          price: lowest
          bands:
            - { upTo: 5, times: 1 }
            - { upTo: 10, times: 0.9 }
            - { upTo: 15, times: 0.8 }
            - { upTo: 20, times: 0.7 }
            - { times: 0.6 }
