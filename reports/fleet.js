"use strict";
// Users' text reaches the page only as text nodes. Tables draw one page at a time, however large the fleet.
const data = JSON.parse(document.getElementById("data").textContent);
const text = (index) => data.run.texts[index || 0];
const VERDICTS = ["invalid", "non_compliant", "incomplete", "needs_review", "out_of_scope", "compliant"];
const COLOURS = { fail: "non_compliant", unknown: "incomplete", review: "needs_review", pass: "compliant", resolved: "compliant" };
const OPEN = ["fail", "unknown", "review"];
const label = (word) => word.replace("non_", "non-").replaceAll("_", " ");
const count = (number) => number.toLocaleString("en");
const byId = (id) => document.getElementById(id);

const assets = data.assets.map(([name, verdict, site, owner, ship, rule, margin, source, certificate, findings, notes, answers, notAssessed, pastLimit]) => ({
  name, verdict: text(verdict), site: text(site), owner: text(owner), ship: text(ship), rule: text(rule), margin, source,
  pastLimit: text(pastLimit), certificate, findings, notes, answers: answers.map(text), notAssessed: notAssessed.map(text), rank: VERDICTS.indexOf(text(verdict)),
  rules: [...new Set(findings.filter((f) => OPEN.includes(text(f[1]))).map((f) => text(f[3])))],
  ruleIds: findings.filter((f) => OPEN.includes(text(f[1]))).map((f) => text(f[2])),
}));
const assetsByName = new Map(assets.map((asset) => [asset.name, asset]));
const changes = data.run.changes.map(([asset, what, kind, why, seen, isNew]) => ({
  asset, what, kind: text(kind), why: text(why), seen: text(seen), isNew,
}));

function make(tag, properties, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children.filter((child) => child !== ""));
  return node;
}

function notAssessedNote(texts) {
  return texts.length ? `${texts.length} requirement${texts.length > 1 ? "s" : ""} not assessed` : "";
}

function coloured(node, verdict) {
  node.style.setProperty("--colour", `var(--${verdict})`);
  return node;
}

const quiet = (words) => (words ? make("div", { className: "quiet" }, words) : "");
const badge = (word, colour) =>
  coloured(make("span", { className: "badge" }, label(word)), colour || COLOURS[word] || (VERDICTS.includes(word) ? word : "out_of_scope"));
const link = (words, onclick) => make("button", { className: "link", onclick }, words);
const assetLink = (name) => (assetsByName.has(name) ? link(name, () => showDetail(assetsByName.get(name))) : name);
const margin = (asset) => asset.pastLimit || (asset.margin === null ? "" : `${asset.margin} %`);

function compare(a, b) {
  if (a === b) return 0;
  return a === null || (b !== null && a > b) ? 1 : -1;
}

// A column is [title, draw the cell, value to sort by, class].
function pagedTable(holder, columns, pageSize, empty) {
  let rows = [], page = 0, sorted = null, direction = 1;
  function sort() {
    if (sorted) rows.sort((a, b) => direction * compare(sorted[2](a), sorted[2](b)));
  }
  function header(column) {
    const title = column[0] + (column === sorted ? (direction > 0 ? " ▲" : " ▼") : "");
    const onclick = () => { direction = column === sorted ? -direction : 1; sorted = column; page = 0; sort(); draw(); };
    return make("th", { className: column[3] || "" }, column[2] ? make("button", { onclick }, title) : title);
  }
  function draw() {
    if (!rows.length) return holder.replaceChildren(quiet(empty));
    const start = page * pageSize, shown = rows.slice(start, start + pageSize);
    const lines = shown.map((row) => make("tr", {}, ...columns.map((c) => make("td", { className: c[3] || "" }, ...[c[1](row)].flat()))));
    const turn = (title, step, disabled) => make("button", { disabled, onclick: () => { page += step; draw(); } }, title);
    const pager = make("div", { className: "pager" }, quiet(`${count(start + 1)} to ${count(start + shown.length)} of ${count(rows.length)}`),
      turn("Previous", -1, page === 0), turn("Next", 1, start + pageSize >= rows.length));
    const table = make("table", {}, make("thead", {}, make("tr", {}, ...columns.map(header))), make("tbody", {}, ...lines));
    holder.replaceChildren(table, rows.length > pageSize ? pager : "");
  }
  return (newRows) => { rows = newRows.slice(); page = 0; sort(); draw(); };
}

function chips(holder, choices, choose) {
  const buttons = choices.map(([value, title]) => make("button", {
    onclick(event) {
      buttons.forEach((button) => button.setAttribute("aria-pressed", button === event.target));
      choose(value);
    },
  }, title));
  holder.replaceChildren(...buttons);
  buttons[0].click();
}

function tally(items, keyOf) {
  const counts = new Map();
  items.forEach((item) => counts.set(keyOf(item), (counts.get(keyOf(item)) || 0) + 1));
  return counts;
}

function showDetail(asset) {
  const dialog = byId("detail"), findings = make("div", {});
  pagedTable(findings, [
    ["Status", (f) => badge(text(f[1]))],
    ["Requirement", (f) => [text(f[3]), quiet([text(f[4]), text(f[2])].filter(Boolean).join(", "))]],
    ["Case", (f) => text(f[5])],
    ["Result", (f) => [[f[0], text(f[6])].filter(Boolean).join(". "), quiet(text(f[7]))]],
    ["First seen", (f) => [text(f[8]), quiet(text(f[9]))]],
  ], 25, "")(asset.findings);
  dialog.replaceChildren(
    make("button", { onclick: () => dialog.close() }, "Close"),
    make("h2", {}, asset.name, " ", badge(asset.verdict)),
    quiet([asset.owner, asset.site, asset.ship, asset.source, asset.certificate && `certificate ${asset.certificate}`].filter(Boolean).join(" · ")),
    ...asset.answers.map((answer) => make("p", { className: "answer" }, answer)),
    ...asset.notAssessed.map((what) => make("p", { className: "answer" }, make("strong", {}, "Not assessed: "), what)),
    ...asset.notes.map((note) => make("p", {}, note)), findings,
    quiet("Every open finding and the governing results are shown. All the others are in results.json."));
  dialog.showModal();
}

const NAMES_SHOWN = 6;
function sharedBy(cause) {
  const links = cause.names.slice(0, NAMES_SHOWN).flatMap((name, i) => [i ? ", " : "", assetLink(name)]);
  const all = () => narrow("", { field: "cause", name: `${count(cause.names.length)} assets`, names: new Set(cause.names) });
  return cause.names.length > NAMES_SHOWN ? [...links, " ", link(`and ${count(cause.names.length - NAMES_SHOWN)} more`, all)] : links;
}
pagedTable(byId("causes"), [
  ["Verdict", (c) => badge(c.verdict)],
  ["Assets", sharedBy],
  ["What is wrong, and what to do", (c) => c.what],
], 10, "Nothing needs action.")(data.run.causes.map(([verdict, what, names]) => ({ verdict: text(verdict), what: text(what), names })));

byId("chart").append(byId("triage-chart").content);
byId("triage").hidden = !byId("chart").firstChild;

const showChanges = pagedTable(byId("changes"), [
  ["Change", (c) => [badge(c.kind, data.run.actionKinds.includes(c.kind) ? "non_compliant" : ""), quiet(c.isNew ? "" : "still waiting")], (c) => c.kind],
  ["Asset", (c) => assetLink(c.asset), (c) => c.asset],
  ["What", (c) => c.what],
  ["Why", (c) => c.why],
  ["First seen", (c) => c.seen, (c) => c.seen, "number"],
], 8, "Nothing has changed.");
byId("since").textContent = data.run.previous ? `Since ${data.run.previous}.` : "This is the first run, so every open finding is new.";
chips(byId("kinds"), [["", `All ${count(changes.length)}`], ...[...tally(changes, (c) => c.kind)].map(([k, n]) => [k, `${count(n)} ${k}`])],
  (kind) => showChanges(changes.filter((change) => !kind || change.kind === kind)));

let group = null;
const valuesOf = (asset, field) => (field === "rule" ? asset.rules : asset[field] ? [asset[field]] : []);
const showAssets = pagedTable(byId("assets"), [
  ["Asset", (a) => assetLink(a.name), (a) => a.name],
  ["Verdict", (a) => [badge(a.verdict), quiet(notAssessedNote(a.notAssessed))], (a) => a.rank],
  ["Owner", (a) => a.owner, (a) => a.owner],
  ["Site or ship", (a) => a.site || a.ship, (a) => a.site || a.ship],
  ["Least margin", margin, (a) => a.margin, "number"],
  ["What is wrong", (a) => [a.answers[0] || "", quiet(a.answers.length > 1 ? `and ${a.answers.length - 1} more` : "")], (a) => -a.answers.length],
  ["Certificate", (a) => a.certificate, (a) => a.certificate || null],
], 50, "No asset matches.");
const worstFirst = assets.slice().sort((a, b) => a.rank - b.rank || compare(a.margin, b.margin));

// The search follows the same rules as the web application's, which services/searching.py explains.
const WORD_STARTS = "(?<![\\p{L}\\p{N}])", WORD_ENDS = "(?![\\p{L}\\p{N}])", LABEL = `(?:[0-9]|[a-z]${WORD_ENDS})`;
const plain = (words) => words.toLowerCase().replace(/\s+/g, " ").trim();
const escaped = (words) => words.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
const idsOf = (a) => (a.ids ??= `${plain(a.name)}\n${plain(a.certificate)}`);
const textOf = (a) => (a.words ??= [a.site, a.owner, a.ship, a.source, ...a.rules, ...a.ruleIds].map(plain).join("\n"));

function matching(searched, needed, pattern) {
  const expression = new RegExp(pattern, "u");
  return assets.filter((a) => searched(a).includes(needed) && expression.test(searched(a)));
}

function holding(phrase) {
  const starts = /^[0-9]/.test(phrase) ? "(?<![0-9])(?<![0-9]\\.)" : "", ends = /[0-9]$/.test(phrase) ? "(?!\\.?[0-9])" : "";
  const inPart = starts + escaped(phrase) + ends, asWords = WORD_STARTS + inPart + WORD_ENDS;
  const named = phrase.includes(" ") ? matching(textOf, phrase, asWords) : [];
  if (named.length) return new Set([...named, ...matching(idsOf, phrase, asWords)]);
  return new Set([...matching(textOf, phrase, inPart), ...matching(idsOf, phrase, "")]);
}

function continues(phrase, word) {
  if (holding(`${phrase} ${word}`).size) return true;
  return new RegExp(`^${LABEL}`, "u").test(word) && matching(textOf, `${phrase} `, `${escaped(phrase)} ${LABEL}`).length > 0;
}

// Gives one set of assets for each phrase that was typed.
function search(typed) {
  const words = plain(typed).split(" ").filter(Boolean), found = [];
  while (words.length) {
    let phrase = words.shift();
    while (words.length && continues(phrase, words[0])) phrase += ` ${words.shift()}`;
    found.push(holding(phrase));
  }
  return found;
}

function filterAssets() {
  const found = search(byId("search").value), verdict = byId("verdict").value;
  const inGroup = (a) => !group || (group.names ? group.names.has(a.name) : valuesOf(a, group.field).includes(group.name));
  Object.assign(byId("clear"), { hidden: !group, textContent: group ? `${group.field}: ${group.name} ✕` : "" });
  showAssets(worstFirst.filter((a) => (!verdict || a.verdict === verdict) && inGroup(a)
    && found.every((holders) => holders.has(a))));
}

function narrow(verdict, newGroup) {
  byId("verdict").value = verdict;
  group = newGroup;
  filterAssets();
  byId("all").scrollIntoView();
}

const verdictCounts = tally(assets, (asset) => asset.verdict);
const compliantInPart = assets.filter((asset) => asset.verdict === "compliant" && asset.notAssessed.length).length;
byId("verdicts").append(...VERDICTS.map((verdict) => coloured(make("button", { onclick: () => narrow(verdict, null) },
  make("strong", {}, count(verdictCounts.get(verdict) || 0)), label(verdict),
  verdict === "compliant" && compliantInPart ? make("small", {}, `${count(compliantInPart)} with requirements not assessed`) : ""), verdict)));
byId("verdict").append(make("option", { value: "" }, "Every verdict"), ...VERDICTS.map((value) => make("option", { value }, label(value))));
byId("search").oninput = byId("verdict").onchange = filterAssets;
byId("clear").onclick = () => narrow(byId("verdict").value, null);
filterAssets();

function bar(counts) {
  const parts = VERDICTS.filter((_, i) => counts[i]).map((verdict) => {
    const number = counts[VERDICTS.indexOf(verdict)], part = make("span", { title: `${count(number)} ${label(verdict)}` });
    part.style.flexGrow = number;
    return coloured(part, verdict);
  });
  return make("div", { className: "bar" }, ...parts);
}

const showGroups = pagedTable(byId("groups"), [
  ["Name", (g) => link(g.name, () => narrow("", g)), (g) => g.name],
  ["Assets", (g) => count(g.total), (g) => -g.total, "number"],
  ["Open", (g) => count(g.open), (g) => -g.open, "number"],
  ["Verdicts", (g) => bar(g.counts)],
], 8, "There is nothing to list here.");
chips(byId("group-by"), ["site", "owner", "ship", "rule"].map((field) => [field, `By ${field}`]), (field) => {
  const groups = new Map();
  for (const asset of assets) {
    for (const name of valuesOf(asset, field)) {
      if (!groups.has(name)) groups.set(name, { field, name, total: 0, open: 0, counts: VERDICTS.map(() => 0) });
      const each = groups.get(name);
      each.total += 1;
      each.open += asset.rank < VERDICTS.indexOf("out_of_scope");
      each.counts[asset.rank] += 1;
    }
  }
  showGroups([...groups.values()].sort((a, b) => b.open - a.open || compare(a.name, b.name)));
});

pagedTable(byId("margins"), [
  ["Asset", (a) => assetLink(a.name)],
  ["Requirement", (a) => a.rule],
  ["Margin, of the limit", margin, null, "number"],
], 8, "No asset is compliant.")(worstFirst.filter((asset) => asset.verdict === "compliant" && asset.margin !== null));

for (const [title, note, titles, ...rows] of data.run.tables) {
  const holder = make("div", {});
  const svg = data.run.charts[title];
  const chart = svg ? new DOMParser().parseFromString(svg, "image/svg+xml").documentElement : "";
  byId("tables").append(make("section", { ariaLabel: title }, make("h2", {}, title), quiet(note), chart, holder));
  const columns = titles.map((name, i) => [
    name,
    (row) => (name === "Asset" ? assetLink(row[i]) : String(row[i] ?? "")),
    (row) => row[i],
    rows.some((row) => typeof row[i] === "number") ? "number" : "",
  ]);
  pagedTable(holder, columns, 8, "There is nothing to list here.")(rows);
}
