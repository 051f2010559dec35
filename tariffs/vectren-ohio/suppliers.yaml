supplierTerms:
  evaluationFee:
    name: Financial evaluation fee
    cite: Sheets No. 20 and 21, Rates 380 and 385
    price: { 2007-11-01: 50.00 }
  priceNotice: { cite: "Sheet No. 53, pages 5 and 6", byDay: 20 }
