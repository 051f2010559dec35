depositTerms:
  cite: General Terms and Conditions, Section 4.E
