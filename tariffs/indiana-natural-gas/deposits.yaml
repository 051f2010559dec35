depositTerms:
  cite: Rules and Regulations, Rule 7
