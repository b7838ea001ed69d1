// The behaviour of the page that page.py writes. One row is under the cursor, and all the rows of
// its source line are lit. The pointer moves the cursor, unless a click or a key has *held* it.
"use strict";

const main = document.querySelector("main");
const place = document.getElementById("place");
const says = document.getElementById("says");
const explanations = document.getElementById("explanations").children;
const help = says.cloneNode(true);
const narrow = matchMedia("(max-width: 760px)");
const PIXELS_FOR_A_PANE = 250;

const panes = [...main.children].map((section, index) => {
  const rows = [...section.querySelectorAll(".rows p")];
  const byLine = new Map(); // the indexes of each source line's rows
  rows.forEach((row, at) => {
    const line = row.dataset.line;
    if (line) byLine.has(line) ? byLine.get(line).push(at) : byLine.set(line, [at]);
  });
  const button = document.querySelectorAll("nav button")[index];
  return { section, rows, byLine, button, view: section.querySelector(".rows") };
});
const source = panes[0];

let cursor = null; // { pane, at }
let lit = [];

const isShown = (pane) => !pane.section.hidden;
const isHeld = () => main.classList.contains("held");
const rowHeight = () => parseFloat(getComputedStyle(source.view).lineHeight);
const rowsInView = (pane) => Math.max(1, Math.floor(pane.view.clientHeight / rowHeight()));
const firstInView = (pane) => Math.ceil(pane.view.scrollTop / rowHeight());
const cursorLine = () => cursor?.pane.rows[cursor.at].dataset.line;

// Lighting

function moveTo(pane, at) {
  cursor?.pane.rows[cursor.at].classList.remove("cursor");
  const before = cursorLine();
  cursor = { pane, at };
  pane.rows[at].classList.add("cursor");
  if (cursorLine() !== before) light(cursorLine());
  describe(pane.rows[at]);
}

function light(line) {
  for (const row of lit) row.classList.remove("lit");
  lit = panes.flatMap((pane) => (pane.byLine.get(line) ?? []).map((at) => pane.rows[at]));
  for (const row of lit) row.classList.add("lit");
  for (const pane of panes) if (pane !== cursor?.pane) reveal(pane, line);
}

// The indexes of a line's rows or, if the pane has none, of those of the nearest line that has.
function rowsNear(pane, line) {
  for (let distance = 0; line && distance < source.rows.length; distance++) {
    const found = pane.byLine.get(`${+line + distance}`) ?? pane.byLine.get(`${line - distance}`);
    if (found) return found;
  }
}

// Scroll, if need be, to the first run of a line's rows.
function reveal(pane, line) {
  const indexes = rowsNear(pane, line);
  if (!indexes || !isShown(pane)) return;
  const [first] = indexes;
  const length = indexes.filter((at, count) => at === first + count).length;
  const [top, room] = [firstInView(pane), rowsInView(pane)];
  if (first < top || first + Math.min(length, room) > top + room) {
    pane.view.scrollTop = (first - Math.max(0, Math.floor((room - length) / 3))) * rowHeight();
  }
}

function hold(pane, at) {
  main.classList.add("held");
  moveTo(pane, at);
  const [top, bottom] = [at * rowHeight(), (at + 1) * rowHeight() - pane.view.clientHeight];
  pane.view.scrollTop = Math.min(top, Math.max(bottom, pane.view.scrollTop));
}

function letGo() {
  main.classList.remove("held");
  cursor?.pane.rows[cursor.at].classList.remove("cursor");
  cursor = null;
  light(undefined);
  place.textContent = "";
  says.replaceChildren(...help.cloneNode(true).childNodes);
}

// The footer

function describe(row) {
  const line = row.dataset.line;
  place.textContent = line ? placeOf(line) : "";
  if (row.dataset.says) {
    says.replaceChildren(...explanations[row.dataset.says].cloneNode(true).childNodes);
  } else {
    says.textContent = line ? summaryOf(line) : "";
  }
}

function placeOf(line) {
  const [at] = source.byLine.get(line);
  const { number, count } = source.rows[at].dataset;
  const heading = source.rows.findLast((row, index) => index < at && row.matches(".heading"));
  const file = (heading ?? document.querySelector("h1")).textContent;
  return `${file}:${number}` + (count ? ` · ${main.dataset.unit}: ${count}` : "");
}

// A line's errors and warnings, or else how many instructions it has in each pane.
function summaryOf(line) {
  const rowsIn = (pane) => (pane.byLine.get(line) ?? []).map((at) => pane.rows[at]);
  const complaints = rowsIn(source).slice(1);
  if (complaints.length) return complaints.map((row) => row.textContent).join(" · ");
  const sizes = panes.slice(1).flatMap((pane) => {
    const size = rowsIn(pane).filter((row) => row.querySelector("b")).length;
    return size ? [`${pane.button.textContent} ${size}`] : [];
  });
  return sizes.length ? `Instructions: ${sizes.join(" · ")}` : "This line has no instructions.";
}

// Which panes are shown

function setShown(pane, shown) {
  pane.section.hidden = !shown;
  pane.button.setAttribute("aria-pressed", shown);
}

function show(pane) {
  if (narrow.matches && pane !== source) for (const each of panes.slice(1)) setShown(each, false);
  setShown(pane, true);
  reveal(pane, cursorLine());
}

function toggle(pane) {
  const hadFocus = document.activeElement.matches(".rows");
  if (!isShown(pane)) show(pane);
  else if (panes.filter(isShown).length > 1) setShown(pane, false);
  if (hadFocus && !activePane().view.matches(":focus")) enter(activePane());
}

// As many as fit. The messages come last, and are in the source too if there is code to show.
function arrange() {
  const room = narrow.matches ? 2 : Math.min(5, Math.floor(innerWidth / PIXELS_FOR_A_PANE));
  panes.forEach((pane, index) => setShown(pane, index < room));
  for (const pane of panes) reveal(pane, cursorLine());
}

// The keyboard

function activePane() {
  const focused = panes.find((pane) => pane.view === document.activeElement);
  return [focused, cursor?.pane, ...panes].find((pane) => pane && isShown(pane));
}

// Where the cursor is in a pane, or would arrive.
function rowIn(pane) {
  if (cursor?.pane === pane) return cursor.at;
  return rowsNear(pane, cursorLine())?.[0] ?? firstInView(pane);
}

function enter(pane, at = rowIn(pane)) {
  pane.view.focus({ preventScroll: true });
  if (pane.rows.length) hold(pane, Math.max(0, Math.min(at, pane.rows.length - 1)));
}

function step(rows) {
  const pane = activePane();
  enter(pane, rowIn(pane) + (cursor || Math.abs(rows) > 1 ? rows : 0));
}

// In a narrow window every pane is visited, each taking the place of the last.
function cross(direction) {
  const reachable = narrow.matches ? panes : panes.filter(isShown);
  const pane = reachable[reachable.indexOf(activePane()) + direction];
  if (!pane) return;
  show(pane);
  enter(pane);
}

function nextComplaint() {
  const isComplaint = (row) => row.matches(".error, .warning");
  const from = source.byLine.get(cursorLine())?.at(-1) ?? -1;
  const row = source.rows.slice(from + 1).find(isComplaint) ?? source.rows.find(isComplaint);
  if (row) goTo(row.dataset.line);
}

function goTo(line) {
  show(source);
  reveal(source, line);
  enter(source, source.byLine.get(line)[0]);
}

function switchTheme() {
  const root = document.documentElement.dataset;
  const system = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
  root.theme = (root.theme ?? system) === "dark" ? "light" : "dark";
}

const scrollAcross = (direction) => activePane().view.scrollBy(direction * 80, 0);
const KEYS = {
  ArrowUp: () => step(-1),
  ArrowDown: () => step(1),
  PageUp: () => step(-rowsInView(activePane())),
  PageDown: () => step(rowsInView(activePane())),
  Home: () => step(-Infinity),
  End: () => step(Infinity),
  ArrowLeft: (event) => (event.shiftKey ? scrollAcross : cross)(-1),
  ArrowRight: (event) => (event.shiftKey ? scrollAcross : cross)(1),
  Escape: letGo,
  n: nextComplaint,
  t: switchTheme,
  ...Object.fromEntries(panes.map((pane, index) => [index + 1, () => toggle(pane)])),
};

addEventListener("keydown", (event) => {
  const action = KEYS[event.key];
  if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  action(event);
});

// The pointer

for (const pane of panes) {
  const indexOf = (event) => pane.rows.indexOf(event.target.closest("p"));
  pane.view.addEventListener("pointermove", (event) => {
    const at = indexOf(event);
    if (at < 0 || (cursor?.pane === pane && cursor.at === at && !isHeld())) return;
    isHeld() ? describe(pane.rows[at]) : moveTo(pane, at);
  });
  pane.view.addEventListener("click", (event) => {
    const at = indexOf(event);
    if (!getSelection().isCollapsed) return;
    at < 0 || (isHeld() && cursor.pane === pane && cursor.at === at) ? letGo() : hold(pane, at);
  });
  pane.button.addEventListener("click", () => toggle(pane));
}
main.addEventListener("pointerleave", () => isHeld() || letGo());
document.getElementById("theme").addEventListener("click", switchTheme);

// An address that ends in #12 opens at that line of the main source.
function followAddress() {
  const line = location.hash.slice(1);
  if (source.byLine.has(line)) goTo(line);
}

narrow.addEventListener("change", arrange);
addEventListener("hashchange", followAddress);
arrange();
if (source.section.querySelector(".error")) nextComplaint();
followAddress();
