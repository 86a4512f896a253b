# Invented inputs, each with its verdict and with words of the output that show why.
# A figure is that of the same record with the slip put right.
psig-as-barg.yaml: {verdict: needs_review, shows: ["MAWP (psig-as-barg.yaml, line 7)"]}
pump-bar-as-psi.yaml: {verdict: needs_review, shows: [bar given as psi]}
shutoff-barg-as-psig.yaml: {verdict: needs_review, shows: [barg given as psig]}
fire-factor-contradicted.yaml: {verdict: needs_review, shows: ["53.5"]}
area-above-deck-unused.yaml: {verdict: needs_review, shows: ["51.4"]}
no-exit-fitting.yaml: {verdict: needs_review, shows: ["37.6"]}
makers-limit-unsupported.yaml: {verdict: needs_review, shows: ["64.2"]}
remote-sensing-blowdown.yaml: {verdict: needs_review, shows: [Annex 2 asks the full blowdown]}
set-below-marvs.yaml: {verdict: needs_review, shows: [Back pressure as a share of the set pressure]}
closed-valve-test.yaml: {verdict: needs_review, shows: [another valve closed]}
type-c-uncooled.yaml: {verdict: needs_review, shows: [Nothing keeps the cargo that cool]}
burst-pressure-blank.yaml: {verdict: compliant, shows: [bursts at or below 13.6 barg (197 psig)]}
smaller-valve-old-capacity.yaml: {verdict: needs_review, shows: [must be at least 51.38, must be at least 25.69]}
dn-without-its-letters.yaml: {verdict: non_compliant, shows: ["15.04 barg, must be at most 11.89"]}
kv-in-litres-a-minute: {verdict: non_compliant, shows: ["12.2"]}
butane.yaml: {verdict: non_compliant, shows: [must be at least 60.33]}
air-capacity-units.yaml: {verdict: compliant}
pump-head-in-metres.yaml: {verdict: compliant, shows: [so far apart, No plausible value]}
sound-microbulk.yaml: {verdict: compliant, shows: [No plausible value]}
metric-pipe-sizes.yaml: {verdict: compliant}
disk-net-flow-area.yaml: {verdict: compliant}
unit-in-number-format.xlsx: {verdict: non_compliant, shows: ["21.67 barg, must be at most 6.9"]}
diverter-blank.xlsx: {verdict: needs_review, shows: [Nothing is said of a diverter valve]}
fittings-blank.xlsx: {verdict: needs_review, shows: [no elbow or tee is counted]}
fittings-unknown.xlsx: {verdict: incomplete, shows: [column Elbow 90]}
struck-through-orifice.xlsx: {verdict: needs_review, shows: [struck through]}
hidden-copy-of-a-sheet.xlsx: {verdict: non_compliant, shows: [A copy of a sheet]}
example-leftovers.xlsx: {verdict: {T-1001: needs_review}, shows: [invented figures]}
two-cargoes-on-one-mast.yaml: {verdict: non_compliant, shows: [different cargoes, "10.4"]}
own-inspections-sheet.xlsx: {verdict: compliant}
cubic-metres-as-litres.xlsx: {verdict: needs_review, shows: [cubic metres given as litres]}
orifice-no.xlsx: {verdict: compliant}
data-sheet-spellings.yaml:
  verdict: {CASE-16-a: compliant, CASE-16-b: compliant, CASE-16-c: compliant, CASE-16-d: compliant, CASE-16-e: non_compliant}
flame-screen-missing.yaml:
  verdict: needs_review
  shows: [Flame screen or safety head]
products-not-shipped.yaml: {verdict: incomplete, shows: [vinyl ethyl ether has no shipped table]}
names-of-chapter-19.yaml: {verdict: needs_review, shows: [vent.carbon-dioxide.two-phase]}
trace-of-butadiene.yaml: {verdict: compliant, shows: [is counted as 1-butene]}
analysis-as-printed.yaml: {verdict: {lab E: invalid}, shows: ["of liquid or of gas?"]}
