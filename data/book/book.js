// The script of `montelab book`: dark and light, sliders, pauses, marking and search. Without it
// the pages can still be read, and their solutions revealed.
"use strict";

/**
 * @typedef {{step: string, lines: number[]}} Frame its HTML, as places in bookFrames.lines
 * @typedef {{file: string, id: string, lesson: string, title: string, text: string}} Section
 * @typedef {bigint | number} Value
 * @typedef {[verdict: keyof typeof VERDICTS, reason?: string | HTMLTemplateElement]} Marking
 */

const root = document.documentElement;

/** @type {(selector: string, within?: ParentNode) => HTMLElement[]} */
const all = (selector, within = document) => [...within.querySelectorAll(selector)];

/**
 * @param {string} tag
 * @param {object} properties
 * @param {...(Node | string)} children
 */
function make(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

// Dark and light. A page in a frame may be denied storage.

/** @returns {string | null} */
function savedTheme() {
  try {
    return localStorage.getItem("montelab-theme");
  } catch {
    return null;
  }
}

function switchTheme() {
  const dark = root.classList.toggle("dark");
  try {
    localStorage.setItem("montelab-theme", dark ? "dark" : "light");
  } catch {
    // The choice then lasts for this page alone.
  }
}

// Figures

const FRAME_MILLISECONDS = 900;

/**
 * @param {HTMLElement} figure
 * @param {Frame[]} frames
 */
function addSlider(figure, frames) {
  if (frames.length < 2) return;
  const last = frames.length - 1;
  const range = make("input", { type: "range", min: 0, max: last, ariaLabel: "Step" });
  const play = make("button", {}, "Play");
  const label = make("span", {});
  let timer = null;

  function show(index) {
    const innerHTML = frames[index].lines.map((place) => window.bookFrames.lines[place]).join("\n");
    const frame = make("template", { innerHTML }).content;
    for (const part of [".picture", "figcaption"])
      figure.querySelector(part).replaceWith(frame.querySelector(part));
    range.value = index;
    range.ariaValueText = label.textContent = `step ${frames[index].step}`;
  }
  function stop() {
    clearInterval(timer);
    timer = null;
    play.textContent = "Play";
  }
  function advance() {
    show((range.valueAsNumber + 1) % frames.length);
    if (range.valueAsNumber === last) stop();
  }
  play.onclick = () => {
    if (timer) return stop();
    timer = setInterval(advance, FRAME_MILLISECONDS);
    play.textContent = "Pause";
    advance();
  };
  range.oninput = () => {
    stop();
    show(range.valueAsNumber);
  };
  figure.querySelector("figcaption").before(make("div", { className: "slider" }, play, range, label));
  show(Number(figure.dataset.frame));
}

/**
 * A phone shows only the chief panel, unless the reader would rather scroll.
 * @param {HTMLElement} figure
 */
function addWidener(figure) {
  const button = make("button", { className: "widener" }, "All panels");
  button.onclick = () => {
    button.textContent = figure.classList.toggle("widened") ? "Fit the screen" : "All panels";
  };
  figure.append(button);
}

// Arithmetic, as in 2^31 - 1, 1/4, 2pi or 25%. Whole numbers are BigInts, and so are exact.

const CONSTANTS = new Map([["pi", Math.PI], ["π", Math.PI], ["e", Math.E]]);
const FUNCTIONS = new Map([
  ["sqrt", Math.sqrt], ["√", Math.sqrt], ["exp", Math.exp], ["ln", Math.log], ["log", Math.log],
  ["sin", Math.sin], ["cos", Math.cos], ["tan", Math.tan], ["atan", Math.atan],
  ["log2", Math.log2], ["log10", Math.log10], ["abs", Math.abs],
]);
const RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻";
const EXACT_BITS_MAX = 100000;

/** @type {(a: Value, b: Value) => boolean} */
const areWhole = (a, b) => typeof a === "bigint" && typeof b === "bigint";
/** @type {(a: Value, b: Value) => Value} */
const add = (a, b) => (areWhole(a, b) ? a + b : Number(a) + Number(b));
/** @type {(a: Value, b: Value) => Value} */
const multiply = (a, b) => (areWhole(a, b) ? a * b : Number(a) * Number(b));
/** @type {(a: Value, b: Value) => Value} */
const divide = (a, b) => (areWhole(a, b) && b !== 0n && a % b === 0n ? a / b : Number(a) / Number(b));

/** @type {(a: Value, b: Value) => Value} */
function raise(a, b) {
  const exact = areWhole(a, b) && b >= 0n && a.toString(2).length * Number(b) <= EXACT_BITS_MAX;
  return exact ? a ** b : Number(a) ** Number(b);
}

/** @type {(text: string) => string[]} */
function tokensOf(text) {
  const lowered = (power) => `^${[...power].map((sign) => "0123456789-"[RAISED.indexOf(sign)]).join("")} `;
  const plain = text.toLowerCase().replace(/[−–]/g, "-").replace(/\*\*/g, "^").replace(/[×·]/g, "*")
    .replace(/÷/g, "/").replace(new RegExp(`[${RAISED}]+`, "g"), lowered);
  return plain.match(/(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?|log2|log10|[a-z]+|\S/g) ?? [];
}

/**
 * @param {string} text
 * @returns {Value} NaN if the text cannot be read
 */
function evaluate(text) {
  const tokens = tokensOf(text);
  const take = (token) => tokens[0] === token && tokens.shift();

  function atom() {
    const token = tokens.shift() ?? "";
    if (token === "(") {
      const value = sum();
      return take(")") ? value : NaN;
    }
    if (FUNCTIONS.has(token)) return FUNCTIONS.get(token)(Number(atom()));
    if (/^\d+$/.test(token)) return BigInt(token);
    return CONSTANTS.get(token) ?? parseFloat(token);
  }
  function power() {
    if (take("-")) return -power();
    take("+");
    const base = atom();
    if (take("%")) return Number(base) / 100;
    return take("^") ? raise(base, power()) : base;
  }
  function product() {
    let value = power();
    for (;;) {
      if (take("/")) value = divide(value, power());
      else if (take("*") || /^[a-zπ√(]/.test(tokens[0] ?? "")) value = multiply(value, power());
      else return value;
    }
  }
  function sum() {
    let value = product();
    while (tokens[0] === "+" || tokens[0] === "-") value = add(value, product());
    return value;
  }
  const value = sum();
  return tokens.length === 0 ? value : NaN;
}

/** @type {(typed: string) => Value[]} */
function readList(typed) {
  const list = typed.replace(/^[([]([^()]*)[)\]]$/, "$1").replace(/,? (and|to) /g, ", ");
  const separator = [";", "→", "->", ","].find((sign) => list.includes(sign)) ?? /\s+/;
  return list.split(separator).map((item) => readNumber(item, false));
}

/**
 * A name may stand before it, as in "period = 5" or "line 3".
 * @param {string} typed
 * @param {boolean} mayHaveThousands otherwise a comma is a decimal point
 * @returns {Value}
 */
function readNumber(typed, mayHaveThousands) {
  const number = typed.replace(/^\s*([^\d(=][^=]*=|line)/i, "").trim();
  const hasThousands = mayHaveThousands && /^[-−]?[1-9]\d{0,2}([, ]\d{3})+(\.\d*)?$/.test(number);
  return evaluate(hasThousands ? number.replace(/[, ]/g, "") : number.replace(",", "."));
}

// Questions. An element's data-numbers holds "value:tolerance" for each number of an answer.

/** @type {(given: Value, wanted: string) => boolean} */
function isNear(given, wanted) {
  const [value, tolerance] = wanted.split(":").map(evaluate);
  const slack = 1e-12 * Math.abs(Number(value));
  const rounding = typeof value === "bigint" ? Math.min(slack, 0.01) : slack;
  return Math.abs(Number(add(given, -value))) <= Math.max(Number(tolerance) * (1 + 1e-9), rounding);
}

/** @type {(given: Value[], element: HTMLElement) => number} −1 if there is none */
function firstDifference(given, element) {
  return element.dataset.numbers.split(" ").findIndex((wanted, i) => !isNear(given[i], wanted));
}

/** @type {(form: HTMLFormElement, field: HTMLInputElement) => Marking} */
function markNumbers(form, field) {
  const wanted = field.dataset.numbers.split(" ");
  const [count, first] = [wanted.length, evaluate(wanted[0].split(":")[0])];
  const typed = field.value.trim();
  const given = count > 1 ? readList(typed) : [readNumber(typed, Math.abs(Number(first)) >= 100)];
  if (given.some(Number.isNaN))
    return ["unread", "This page reads numbers and arithmetic, such as 0.25, 1/4 or 2^31 - 1."];
  if (given.length !== count) return ["unread", `Give ${count} numbers, parted by commas.`];
  const place = firstDifference(given, field);
  if (place < 0) return ["right"];
  const slip = all("template", form).find((reply) => firstDifference(given, reply) < 0);
  if (slip) return ["wrong", slip];
  if (count > 1) return ["wrong", `Number ${place + 1} is the first that is wrong.`];
  return ["wrong", `That is too ${given[0] < first ? "small" : "large"}.`];
}

/**
 * The field's data-orders holds each right order as a run of digits.
 * @type {(field: HTMLInputElement) => Marking}
 */
function markOrder(field) {
  const orders = field.dataset.orders.split(" ");
  const given = [...field.value.replace(/[\s,;>→()[\]-]/g, "")];
  const sorted = (steps) => [...steps].sort().join("");
  if (sorted(given) !== sorted(orders[0]))
    return ["unread", `Give each number from 1 to ${orders[0].length} once.`];
  if (orders.includes(given.join(""))) return ["right"];
  const place = Math.max(...orders.map((order) => given.findIndex((step, i) => step !== order[i])));
  if (place === 0) return ["wrong", `Step ${given[0]} does not come first.`];
  return ["wrong", `It is right as far as step ${given[place - 1]}, but step ${given[place]} comes too soon.`];
}

/** @type {(form: HTMLFormElement) => Marking} */
function markChoices(form) {
  const boxes = all("[name=choice]", form);
  const isRight = (box) => "right" in box.dataset;
  if (!boxes.some((box) => box.checked)) return ["unread", "Choose first."];
  const taken = boxes.find((box) => box.checked && !isRight(box));
  if (taken) {
    const reply = form.querySelector(`[data-choice=${taken.value}]`);
    return ["wrong", reply ?? `${taken.value} does not belong.`];
  }
  const lacking = boxes.some((box) => box.type === "checkbox" && isRight(box) && !box.checked);
  return lacking ? ["wrong", "There is more that belongs."] : ["right"];
}

/** @type {(form: HTMLFormElement) => Marking} */
function mark(form) {
  const field = form.elements.typed;
  if (!field) return markChoices(form);
  if (field.dataset.orders) return markOrder(field);
  return field.dataset.numbers ? markNumbers(form, field) : ["compare"];
}

const VERDICTS = {
  right: ["good", "✓ Right."],
  wrong: ["bad", "✗ Not yet."],
  unread: ["warn", "Not counted."],
  compare: ["dim", "This page cannot mark such an answer. Compare yours with the solution."],
};

/** @param {HTMLFormElement} form */
function prepareQuestion(form) {
  const solution = form.querySelector(".solution");
  form.onsubmit = (event) => {
    event.preventDefault();
    const [verdict, reason = ""] = mark(form);
    const [className, words] = VERDICTS[verdict];
    const why = reason.content ? reason.content.cloneNode(true) : make("p", {}, reason);
    form.querySelector(".verdict").replaceChildren(make("p", { className }, words), why);
    if (verdict === "right" || verdict === "compare") solution.open = true;
  };
  const next = form.nextElementSibling;
  solution.ontoggle = () => {
    if (solution.open && next?.matches(".pause")) next.remove();
  };
}

// A pause hides the rest of its section. Focus moves on, so that Enter takes step after step.

/** @param {HTMLElement} pause */
function goOn(pause) {
  const section = pause.parentElement;
  const next = pause.nextElementSibling;
  pause.remove();
  const focus = section.querySelector(".pause") ?? Object.assign(next ?? section, { tabIndex: -1 });
  focus.focus({ preventScroll: true });
}

// A link from the search or the glossary leads to words that a pause may hide.
function revealTarget() {
  for (const pause of all("section:target .pause")) pause.remove();
}

// A lesson's own contents

const LISTED_HEADINGS_MIN = 6;

function addHeadings() {
  const headings = all("section > h2");
  if (all("article").length !== 1 || headings.length < LISTED_HEADINGS_MIN) return;
  const links = headings.map((heading) =>
    make("a", { href: `#${heading.parentElement.id}` }, ...heading.cloneNode(true).childNodes));
  document.querySelector("article > header").append(
    make("details", { className: "headings" }, make("summary", {}, "In this lesson"), make("nav", {}, ...links)));
}

// Paper has the solutions too.

function preparePrinting() {
  let closed = [];
  addEventListener("beforeprint", () => {
    closed = all(".solution:not([open])");
    for (const solution of closed) solution.open = true;
  });
  addEventListener("afterprint", () => {
    for (const solution of closed) solution.open = false;
  });
}

// Search

const FOUND_MAX = 40;
const EXCERPT_CHARACTERS = 70;

/**
 * Neither case nor a hyphen matters. Each character keeps its place.
 * @type {(text: string) => string}
 */
const fold = (text) => text.toLowerCase().replace(/[-–]/g, " ").replace(/’/g, "'");

/** @type {(text: string, words: string[]) => HTMLElement} */
function excerpt(text, words) {
  const phrase = words.join(" ");
  const word = fold(text).includes(phrase) ? phrase : words[0];
  const at = fold(text).indexOf(word);
  if (at < 0) return make("span", {}, `${text.slice(0, 2 * EXCERPT_CHARACTERS)}…`);
  const end = at + word.length;
  let [before, after] = [text.slice(0, at), text.slice(end)];
  if (before.length > EXCERPT_CHARACTERS) before = before.slice(-EXCERPT_CHARACTERS).replace(/^\S*/, "…");
  if (after.length > EXCERPT_CHARACTERS) after = after.slice(0, EXCERPT_CHARACTERS).replace(/\S*$/, "…");
  return make("span", {}, before, make("mark", {}, text.slice(at, end)), after);
}

/**
 * 0 unless the section has every word. Words count for more in a title, or together.
 * @type {(section: Section, words: string[]) => number}
 */
function weigh(section, words) {
  const count = (text, word) => fold(text).split(word).length - 1;
  const weight = (word) =>
    10 * count(section.title, word) + count(section.lesson, word) + count(section.text, word);
  return Math.min(...words.map(weight)) + 3 * weight(words.join(" "));
}

/** @param {string} query */
function search(query) {
  const words = fold(query).match(/\S+/g);
  const list = document.getElementById("found");
  if (!words) return list.replaceChildren();
  const found = window.bookSections
    .map((section) => ({ section, weight: weigh(section, words) }))
    .filter(({ weight }) => weight > 0)
    .sort((a, b) => b.weight - a.weight);
  const links = found.slice(0, FOUND_MAX).map(({ section }) =>
    make("a", { href: `${section.file}.html#${section.id}` },
      make("strong", {}, [section.lesson, section.title].filter(Boolean).join(" › ")),
      excerpt(section.text, words)));
  const tally = found.length === 1 ? "1 page has" : `${found.length || "No"} pages have`;
  list.replaceChildren(make("h2", {}, `${tally} “${query.trim()}”`), ...links);
}

function prepareSearch() {
  const field = document.querySelector("[type=search]");
  field.value = new URLSearchParams(location.search).get("q") ?? "";
  field.oninput = () => search(field.value);
  search(field.value);
}

const prefersDark = matchMedia("(prefers-color-scheme: dark)").matches;
root.classList.add("scripted");
root.classList.toggle("dark", savedTheme() ? savedTheme() === "dark" : prefersDark);

addEventListener("DOMContentLoaded", () => {
  document.getElementById("theme").onclick = switchTheme;
  all(".question").forEach(prepareQuestion);
  for (const pause of all(".pause")) pause.onclick = () => goOn(pause);
  all(".lab").forEach(addWidener);
  addHeadings();
  preparePrinting();
});

// The page's data may be large, so nothing else waits for it.
addEventListener("load", () => {
  all(".lab").forEach((figure, i) => addSlider(figure, window.bookFrames?.figures[i] ?? []));
  if (window.bookSections) prepareSearch();
  revealTarget();
});
addEventListener("hashchange", revealTarget);
