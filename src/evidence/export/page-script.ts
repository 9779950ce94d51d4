/** Runs in the page, after the chart's script. Users' text enters the document only as text nodes. */
export const TABLE_SCRIPT = String.raw`
const PAGE_SIZE = 100;
const VIEWS = {
  commits: { noun: "Commits", statuses: { clean: "Checked and approved", flagged: "Flagged", missing: "No pack" } },
  packs: { noun: "Packs", statuses: { clean: "No flags", flagged: "Flagged", unverified: "Does not verify" } },
};
const data = JSON.parse(byId("data").textContent);
const flagWords = new Map(data.flags);
const fold = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
const view = () => VIEWS[byId("view").value];
let matches = [];
let page = 0;

for (const row of [...(data.commits ?? []), ...data.packs]) {
  row.day = /^\d{4}-\d\d-\d\d/.exec(row.time ?? "")?.[0];
  const names = (row.people ?? []).map(([, who]) => who);
  row.text = fold([row.title, row.detail, row.commit, row.pack?.label, row.pack?.hash, ...row.flags, ...names].join(" "));
}

function termTest(term) {
  if (!/^#\d+$/.test(term)) return (text) => text.includes(term);
  const whole = new RegExp(term + "(?!\\d)");
  return (text) => whole.test(text);
}

function filter() {
  const [status, flag, from, to] = ["status", "flag", "from", "to"].map((id) => byId(id).value);
  const tests = fold(byId("search").value).split(/\s+/).filter(Boolean).map(termTest);
  const all = data[byId("view").value];
  matches = all.filter(
    (row) =>
      (!status || row.status === status) &&
      (!flag || row.flags.includes(flag)) &&
      (!from || row.day >= from) &&
      (!to || row.day <= to) &&
      tests.every((test) => test(row.text)),
  );
  const days = [data.since, data.until, ...all.map((row) => row.day)].filter(Boolean).map((time) => time.slice(0, 10)).sort();
  const range = { first: from || days[0], last: to || days.at(-1) };
  drawChart(matches, range, view().noun, view().statuses, (first, last) => {
    byId("from").value = first;
    byId("to").value = last;
    filter();
  });
  showPage(0);
}

function showPage(wanted) {
  const last = Math.max(0, Math.ceil(matches.length / PAGE_SIZE) - 1);
  page = Math.min(Math.max(wanted, 0), last);
  const start = page * PAGE_SIZE;
  const shown = matches.slice(start, start + PAGE_SIZE);
  byId("rows").replaceChildren(...shown.map(tableRow));
  byId("count").textContent = shown.length
    ? view().noun + " " + number(start + 1) + " to " + number(start + shown.length) + " of " + number(matches.length)
    : "No " + view().noun.toLowerCase() + " match.";
  // A button that is really disabled would drop the keyboard's focus.
  byId("previous").setAttribute("aria-disabled", page === 0);
  byId("next").setAttribute("aria-disabled", page === last);
}

function link(text, href, pack) {
  const anchor = Object.assign(element("a", "", text), { href, target: "_blank" });
  anchor.setAttribute("aria-label", text + " of " + pack.label);
  return anchor;
}

function tableRow({ time, commit, title, detail, people = [], status, flags, pack }) {
  const quiet = (text) => element("div", "quiet", text);
  const cells = [
    [(time ?? "").slice(0, 16).replace("T", " ")],
    [Object.assign(element("code", "", (commit ?? "").slice(0, 10)), { title: commit ?? "" })],
    [element("div", "", title), quiet(detail ?? "")],
    people.map(([role, names]) => element("div", "", element("span", "quiet", role + " "), names)),
    [
      element("div", "status " + status, view().statuses[status]),
      ...flags.map((flag) => Object.assign(quiet(flagWords.get(flag)), { title: flag })),
    ],
    pack ? [element("div", "", pack.label), link("PDF", pack.pdf, pack), link("JSON", pack.json, pack)] : [],
  ];
  return element("tr", "", ...cells.map((children) => element("td", "", ...children)));
}

function listStatuses() {
  const options = Object.entries(view().statuses).map(([status, words]) => new Option(words, status));
  byId("status").replaceChildren(new Option("Any", ""), ...options);
}

byId("flag").append(...data.flags.map(([flag]) => new Option(flag, flag)));
byId("filters").addEventListener("submit", (event) => event.preventDefault());
byId("filters").addEventListener("input", ({ target }) => {
  if (target.id === "view") listStatuses();
  filter();
});
byId("clear").addEventListener("click", () => {
  for (const id of ["search", "status", "flag", "from", "to"]) byId(id).value = "";
  filter();
});
byId("previous").addEventListener("click", () => showPage(page - 1));
byId("next").addEventListener("click", () => showPage(page + 1));
listStatuses();
filter();
`;
