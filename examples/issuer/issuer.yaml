# An invented issuer. Try: tankcert certify fleet-data --out out/example --issuer examples/issuer/issuer.yaml
name: Example Register of Shipping (invented)
address: 1 Example Quay, Example Port
logo: logo.svg
signatory: Principal surveyor
place: Example Port
numbering: ERS-{year}-{number}
validity_months: 60
verify_url: https://example.org/verify/{number}?code={code}
paper: A4
units: metric
# key: signing-key.p12      # Without a key, the certificate says that it is self-issued.
# templates: templates      # A folder of templates that take the place of shipped ones.
