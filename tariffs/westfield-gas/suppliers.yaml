supplierTerms:
  applicationFee:
    name: Supplier application fee
    cite: Gas Rate No. A4
    price: { 2022-08-01: 1000.00 }
