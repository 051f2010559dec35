mainExtensions:
  2007-11-01:
    kinds:
      standard:
        allowance:
          feet: 100
          cite: Sheet No. 68, Section 9.B
          assumed: &average the filing puts no price on a foot, so each costs the extension's average.
        deposit: { cite: "Sheet No. 68, Section 9.C.1" }
        refund: { feet: 100, withinYears: 7, cite: "Sheet No. 68, Section 9.D", assumed: *average }
      subdivision:
        deposit:
          cite: &section-9e Sheet No. 68, Section 9.E
          assumed: the utility may ask for the whole cost, and is taken to do so.
        refund:
          feet: 100
          withinYears: 5
          countsCompletionDay: true
          paidYearly: true
          cite: *section-9e
          assumed: *average
