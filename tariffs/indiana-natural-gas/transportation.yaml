transportation:
  unit: DTH
  gasDay:
    startsAt: "09:00"
    timeZone: America/Chicago
    cite: &all Tariffs T, STS and TM
    assumed: the filing defines no gas day, so it is the pipelines'.
  retained: { cite: Tariffs T and STS, percent: { 2014-08-13: 0.78 } }
  finalAfterBusinessDays: 3

  indexes:
    agreed-price: { name: The cash-out price in the customer's agreement, per: month, byTransporter: true }
    excess-take-cost: { name: The utility's cost of each Dth taken against a curtailment, per: day }

  prices:
    agreed: { name: Agreed cash-out price, per: month, of: [agreed-price] }
    excess-take: { name: Costs recovered, per: day, of: [excess-take-cost] }

  services:
    - id: customer
      name: Transportation Gas Service
      cite: Tariffs T and STS
      schedules: [T, STS]
      usage: monthly
      monthly: &monthly
        cite: *all
        method: marginal
        short: { schedules: [C, G] }
        long: { price: agreed, bands: [{ times: 1 }] }
        assumed: >-
          "current tariff rates" are a sales schedule's charges for each Dth, without a second service charge.

    - id: manufacturer
      name: Transportation Gas Service to Manufacturing End-Users
      cite: Tariff TM
      schedules: TM
      usage: monthly
      retains: nothing
      monthly: *monthly
