annual_survey: true
name: "Example Register (invented)"
numbering: "EX-{year}-{number}"
validity_months: 27
verify_url: "https://example.org/verify/{number}?code={code}"
logo: "logo-f42b225d76ff9ceefe86fd315ff10eed.png"
