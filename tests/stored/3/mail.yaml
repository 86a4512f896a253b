# Invented settings and people.
server: smtp.example.com
port: 2465
security: tls
ca_file: issuer.pem
user: tankcert
password_variable: EXAMPLE_MAIL_PASSWORD
timeout_seconds: 12
sender: tankcert@example.com
web_address: https://tanks.example.com
people:
  - {name: Workshop, address: workshop@example.com}
  - {name: Depot, address: depot@example.com, sites: [North (invented)], owners: [Cedar Tankers (invented)]}
  - {name: Compliance office, address: compliance@example.com, whole_fleet: true}
