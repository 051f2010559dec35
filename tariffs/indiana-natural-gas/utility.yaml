name: Indiana Natural Gas
state: IN
timeZone: America/Indiana/Indianapolis
billingUnit: DTH
filing: The schedule of rates approved in Cause No. 44453, effective August 2014
firstPricedDay: { on: 2014-08-13 }

dueDate: { days: 17, movesToBusinessDay: false, cite: "Sheet No. 20, Deferred Payment Charge" }

traits:
  heat-sensitive: A Tariff C customer whose use follows the weather, and so has the temperature adjustment.
  school-or-public-building: Is curtailed after commercial customers (Rule 13).
  sales-tax-exempt: Pays no sales tax.

seasons:
  heating: { from: 10-01, through: 04-30 }

meterGroups:
  small: { maxCfh: 415 } # Tariff STS

# Sheet No. 60, Appendix C
weatherZones:
  service-area:
    stations: { louisville: 0.75, indianapolis: 0.25 }
    normals: normals-blended.csv

defaultBaseLoad:
  perDay: 0.06
  assumed: the filing calls for an estimate and gives no figure.
