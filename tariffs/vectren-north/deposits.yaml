depositTerms:
  cite: Sheet No. 57, Rule 18
  # Paragraphs A, B and D.
  statesLimitAndInterest: true
  # Paragraph H.
  keepsFinalCreditUnder: 10.00
