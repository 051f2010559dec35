supplierTerms:
  evaluationFee:
    name: Financial evaluation fee
    cite: Sheets No. 20 and 21, Rates 280 and 285
    price: { 2019-06-01: 50.00 }
