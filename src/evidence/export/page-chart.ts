/** Runs in the page. Each bar is a button that narrows the dates, and arrow keys move between bars. */
export const CHART_SCRIPT = `
const DAY = 86400000;
const MAX_BARS = 62;
const byId = (id) => document.getElementById(id);
const dayOf = (time) => new Date(time).toISOString().slice(0, 10);
const number = (value) => value.toLocaleString("en-US");

function element(tag, className, ...children) {
  const node = document.createElement(tag);
  if (className) node.className = className;
  node.append(...children);
  return node;
}

function scaleFor(first, last) {
  const days = (last - first) / DAY + 1;
  const date = new Date(first);
  const months = (at) => new Date(first - (date.getUTCDate() - 1) * DAY).setUTCMonth(date.getUTCMonth() + at);
  if (days <= MAX_BARS) return { unit: "day", start: (at) => first + at * DAY };
  const monday = first - ((date.getUTCDay() + 6) % 7) * DAY;
  if (days <= MAX_BARS * 7) return { unit: "week", start: (at) => monday + at * 7 * DAY };
  if (days <= MAX_BARS * 30) return { unit: "month", start: months };
  const years = Math.ceil(days / 365 / MAX_BARS);
  return { unit: years === 1 ? "year" : years + " years", start: (at) => months(at * 12 * years - date.getUTCMonth()) };
}

function drawChart(rows, range, noun, statuses, narrow) {
  const chart = byId("chart");
  const dated = rows.filter((row) => row.day);
  const bars = [];
  let unit = "day";
  if (range.first <= range.last) {
    const last = Date.parse(range.last);
    const scale = scaleFor(Date.parse(range.first), last);
    unit = scale.unit;
    for (let at = 0; scale.start(at) <= last; at++) {
      const from = at === 0 ? range.first : dayOf(scale.start(at));
      bars.push({ from, to: dayOf(Math.min(scale.start(at + 1) - DAY, last)), total: 0, counts: {} });
    }
  }
  for (const row of dated) {
    const bar = bars.find(({ to }) => row.day <= to);
    if (!bar) continue;
    bar.total++;
    bar.counts[row.status] = (bar.counts[row.status] ?? 0) + 1;
  }
  const peak = Math.max(0, ...bars.map(({ total }) => total));
  const hadFocus = chart.contains(document.activeElement);
  chart.replaceChildren(...bars.map((bar) => barButton(bar, peak, statuses, narrow)));
  if (chart.firstChild) chart.firstChild.tabIndex = 0;
  if (hadFocus) chart.firstChild?.focus();
  byId("chart-title").textContent = noun + " per " + unit;
  byId("axis-start").textContent = bars[0]?.from ?? "";
  byId("axis-peak").textContent = "Tallest bar: " + number(peak);
  byId("axis-end").textContent = bars.at(-1)?.to ?? "";
  const charted = Object.entries(statuses).filter(([status]) => status !== "unverified");
  byId("legend").replaceChildren(...charted.flatMap(([status, words]) => [element("i", status), words]));
}

function barButton({ from, to, counts }, peak, statuses, narrow) {
  const present = Object.keys(statuses).filter((status) => counts[status]);
  const button = element("button", "");
  for (const status of present) {
    button.appendChild(element("i", status)).style.height = (100 * counts[status]) / peak + "%";
  }
  const parts = present.map((status) => number(counts[status]) + " " + statuses[status].toLowerCase());
  button.title = (from === to ? from : from + " to " + to) + ": " + (parts.join(", ") || "none");
  button.setAttribute("aria-label", button.title);
  button.tabIndex = -1;
  button.addEventListener("click", () => narrow(from, to));
  return button;
}

byId("chart").addEventListener("keydown", (event) => {
  const { target, currentTarget: chart } = event;
  const moves = { ArrowLeft: target.previousSibling, ArrowRight: target.nextSibling, Home: chart.firstChild, End: chart.lastChild };
  const next = moves[event.key];
  if (!next) return;
  event.preventDefault();
  target.tabIndex = -1;
  next.tabIndex = 0;
  next.focus();
});
`;
