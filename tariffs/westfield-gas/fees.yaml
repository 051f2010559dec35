# The filing has no late charge of its own, so the state's applies.
reconnection: { fee: reconnection }

# The redline shows the same amounts before and after the settlement.
fees:
  charges:
    - { id: reconnection, name: Reconnect charge, cite: Appendix C, price: { 2022-08-01: 44.00 } }
    - { id: returned-payment, name: Bad check charge, cite: Appendix C, price: { 2022-08-01: 11.00 } }
    - { id: collection, name: Delinquent account trip charge, cite: Appendix C, price: { 2022-08-01: 14.00 } }
