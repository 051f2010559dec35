lateCharge:
  2007-01-01: { cite: 170 IAC 5-1-13, on: bill, first: { amount: 3.00, percent: 10 }, percent: 3 }
