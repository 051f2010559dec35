name: Vectren North
state: IN
timeZone: America/Indiana/Indianapolis
billingUnit: THERM
filing: Indiana Gas Company's Tariff for Gas Service, as it stood in June 2019
firstPricedDay: { on: 2019-06-01 }

dueDate: { days: 17, movesToBusinessDay: true, cite: "Sheet No. 56, Rule 17" }

traits:
  company-owned-station: Fuels vehicles at one of the company's own stations (Rate 229).
  school-or-government: Its bills are paid by an educational institution or a government body (Rate 225).
  sales-tax-exempt: Pays no sales tax.

seasons:
  # Sheet No. 31: seven billing periods, starting with the first read after October 14.
  heating: { from: 10-15, through: 05-14 }

# Sheet No. 4
meterGroups:
  group-1: { maxCfh: 450 }
  group-2: { minCfh: 451, maxCfh: 4999 }
  group-3: { minCfh: 5000 }

# Sheet No. 31. The southern area is the listed towns of Clark, Floyd and Jefferson counties.
weatherZones:
  northern:
    stations: { indianapolis: 1 }
    normals: normals-northern.csv
  southern:
    stations: { louisville: 1 }
    normals: normals-southern.csv
    assumed: the filing names no station, and Louisville is the nearest.

defaultBaseLoad:
  perDay: 0.6
  assumed: the filing calls for an estimate and gives no figure.
