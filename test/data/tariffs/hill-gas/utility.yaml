# A made-up utility that uses every part of the format.
name: Hill Gas
state: KY
timeZone: America/Kentucky/Louisville
billingUnit: MCF
filing: Made up for the tests
firstPricedDay: { on: 2020-01-01 }
periods: { combineMeters: false }
dueDate: { days: 20, movesToBusinessDay: false, cite: Rule 4 }

traits:
  senior: Has the senior credit.
  tax-exempt: Pays no franchise tax.

seasons:
  winter: { from: 11-01, through: 03-31 }
  july: { from: 07-01, through: 07-31 }

meterGroups:
  small: { maxCfh: 500 }
  large: { minCfh: 501 }

weatherZones:
  hills:
    stations: { louisville: 0.5, evansville: 0.5 }
    normals: normals.csv

defaultBaseLoad: { perDay: 0.1 }
