// The script of a page that `montelab assign` writes. It keeps the answers in the browser, and
// saves them as the hand-in that docs/formats.md describes. It knows no right answer.
"use strict";

/** @typedef {{question: string, asked?: string, answer: ?string}} Answer */
/**
 * @typedef {{format: string, version: number, set: string, identity: string, student: string,
 *   changed: ?string, answers: Answer[], earlier?: Answer[]}} HandIn
 */

const ANSWER_BYTES_MAX = 4000;

/** @type {HandIn} */
let handIn;
/** @type {HTMLFormElement[]} */
let forms;
/** Whether the browser keeps the answers, and whether the saved file lacks some of them. */
let kept = true;
let unsaved = false;

/** @type {(id: string) => any} */
const byId = (id) => document.getElementById(id);
/** @type {(form: HTMLFormElement) => HTMLInputElement[]} */
const fieldsOf = (form) => [...form.querySelectorAll("input, textarea")];

/**
 * The answer as one line. A program's lines are parted by semicolons, and lose their comments.
 * @param {HTMLFormElement} form
 * @returns {?string}
 */
function answerOf(form) {
  const fields = fieldsOf(form);
  if (fields[0].name === "choice") {
    const ticked = fields.filter((field) => field.checked);
    return ticked.map((field) => field.value).join(", ") || null;
  }
  const isProgram = form.dataset.kind === "model";
  const lines = fields[0].value.split("\n");
  const text = lines
    .map((line) => (isProgram ? line.replace(/#.*/, "") : line).trim())
    .filter(Boolean)
    .reduce((sum, line) => sum + (isProgram ? joint(sum, line) : " ") + line, "");
  return text.replace(/\p{Cc}/gu, " ").replace(/\p{Cs}/gu, "\uFFFD").trim() || null;
}

/** @type {(before: string, line: string) => string} What stands between two lines of a program. */
function joint(before, line) {
  const runsOn = /(^|[-+*/^=<>,;:?([{])$/.test(before) || /^([)\]{}]|(else|until)\b)/.test(line);
  return runsOn ? " " : "; ";
}

/** @type {(form: HTMLFormElement, answer: ?string) => void} */
function show(form, answer) {
  if (answerOf(form) === answer) return;
  for (const field of fieldsOf(form)) {
    if (field.name === "choice") field.checked = (answer ?? "").toUpperCase().includes(field.value);
    else field.value = answer ?? "";
  }
}

/** @type {(form: HTMLFormElement) => boolean} */
const isTooLong = (form) => new Blob([answerOf(form) ?? ""]).size > ANSWER_BYTES_MAX;
/** @type {(form: HTMLFormElement) => boolean} */
const wasSetAside = (form) =>
  (handIn.earlier ?? []).some((old) => old?.question === form.dataset.id && old.asked !== form.dataset.asked);

/**
 * The page cannot read answers as montelab does, so it only doubts those that plainly have another
 * form, and hands them in all the same.
 * @param {HTMLFormElement} form
 * @returns {string}
 */
function doubtOf(form) {
  const answer = answerOf(form);
  const { kind, parts } = form.dataset;
  if (!answer) return wasSetAside(form) ? "This question has changed since you answered it." : "";
  if (isTooLong(form)) return "This is too long to be handed in. Please shorten it.";
  if (answer.split("(").length !== answer.split(")").length && kind !== "explanation")
    return "The brackets do not match.";
  if (["number", "sequence", "design", "order", "faulty"].includes(kind)) {
    if (!/[\dπ]|\bpi\b|\be\b/i.test(answer)) return "This question asks for numbers.";
    const values = answer.replace(/[\p{L}\d_ ]+=/gu, " ").replace(/\b(and|to|line|mod|div|pi)\b/gi, " ");
    const word = values.match(/\p{L}{3,}(?![\p{L}\d ]*\()/u);
    if (word) return `Leave out words such as “${word[0]}”, or the answer may not be read.`;
  }
  if (kind === "number" && /^-?\d{1,3},\d{3}$/.test(answer))
    return "Write a decimal point, or leave the comma out.";
  const separators = [/;|→|->/, /,| and /, /\s+/];
  const counts = separators.map((at) => answer.split(at).filter((item) => item.trim()).length);
  if (kind === "order") counts.push(answer.replace(/\D/g, "").length);
  if (kind === "design") counts.push(answer.split("=").length - 1);
  if (["sequence", "order", "design"].includes(kind) && !counts.includes(Number(parts)))
    return `This question asks for ${parts} number${parts === "1" ? "" : "s"}.`;
  return "";
}

/** @type {() => string} */
const handInText = () => JSON.stringify(handIn, null, 2) + "\n";
/** @type {() => string} */
const storageKey = () => JSON.stringify(["montelab hand-in", handIn.set, handIn.student]);

function refresh() {
  for (const form of forms) form.classList.toggle("answered", answerOf(form) !== null);
  const answered = forms.filter(answerOf).length;
  byId("count").textContent =
    `${answered} of ${forms.length} answered` +
    (kept ? "" : ". This browser keeps nothing, so save before you leave.");
  byId("text").value = handInText();
}

function gather() {
  handIn.answers = forms.map((form) => ({
    question: form.dataset.id,
    asked: form.dataset.asked,
    answer: answerOf(form),
  }));
}

function keep() {
  try {
    localStorage.setItem(storageKey(), handInText());
  } catch {
    kept = false;
  }
}

function change() {
  gather();
  handIn.changed = new Date().toISOString();
  unsaved = true;
  byId("said").textContent = "";
  keep();
  refresh();
}

/**
 * Shows the answers of another hand-in. Those to questions that this page asks otherwise are set
 * aside in `earlier`; so are the page's own, where the other's prevail.
 * @param {HandIn} other
 * @param {"replace" | "prevail" | "fill"} manner  in place of all the page's answers, over them, or
 *   only where there are none
 * @returns {number} how many of the other's were set aside
 */
function takeUp(other, manner) {
  const same = other.identity === handIn.identity;
  const left = other.answers.map((entry) => (typeof entry?.answer === "string" ? entry : null));
  const earlier = [...(handIn.earlier ?? []), ...(other.earlier ?? [])];
  forms.forEach((form, place) => {
    const asks = (/** @type {?Answer} */ entry) => entry?.asked === form.dataset.asked;
    const at = same || asks(left[place]) ? place : left.findIndex(asks);
    let entry = left[at];
    if (entry) left[at] = null;
    else if (!same && earlier.some(asks)) [entry] = earlier.splice(earlier.findIndex(asks), 1);
    const own = handIn.answers[place];
    if (manner === "fill" && own.answer) return;
    if (manner === "prevail" && entry && own.answer && own.answer !== entry.answer) earlier.push(own);
    if (entry || manner === "replace") show(form, entry?.answer ?? null);
  });
  const aside = left.filter(Boolean);
  const distinct = new Map([...earlier, ...aside].map((entry) => [JSON.stringify(entry), entry]));
  handIn.earlier = distinct.size > 0 ? [...distinct.values()] : undefined;
  handIn.changed = other.changed ?? handIn.changed;
  gather();
  return aside.length;
}

/** @type {(count: number) => string} */
const asideText = (count) =>
  count > 0 ? `This page differs in ${count} of the questions that you had answered.` : "";

function restore() {
  try {
    const stored = localStorage.getItem(storageKey());
    const aside = stored ? takeUp(JSON.parse(stored), "replace") : 0;
    if (aside > 0) document.querySelector("header .lead").append(". " + asideText(aside));
  } catch {
    kept = false;
  }
  refresh();
}

function save() {
  const name = document.querySelector("main").dataset.name;
  const file = new Blob([handInText()], { type: "application/json" });
  const link = Object.assign(document.createElement("a"), {
    href: URL.createObjectURL(file),
    download: name,
  });
  link.click();
  unsaved = false;
  const numbers = (/** @type {(form: HTMLFormElement) => unknown} */ test) =>
    forms.flatMap((form, place) => (test(form) ? [place + 1] : [])).join(", ");
  const open = numbers((form) => !answerOf(form));
  const doubted = numbers((form) => answerOf(form) && doubtOf(form));
  byId("said").textContent =
    `Look for ${name} among your downloads.` +
    (open ? ` Still open: ${open}.` : "") +
    (doubted ? ` Look again at the form of: ${doubted}.` : "");
}

/** @type {(file: File) => Promise<string>} Returns what to tell the student. */
async function load(file) {
  let other;
  try {
    other = JSON.parse(await file.text());
  } catch {
    other = null;
  }
  if (other?.format !== handIn.format || !Array.isArray(other.answers))
    return `${file.name} is not a hand-in.`;
  if (other.version > handIn.version) return `${file.name} is from a newer montelab.`;
  if (other.student !== handIn.student) return `${file.name} is the hand-in of ${other.student}.`;
  if (other.set !== handIn.set && other.identity !== handIn.identity)
    return `${file.name} is for another set, ${other.set}.`;
  const isOlder = Boolean(handIn.changed) && !(other.changed > handIn.changed);
  const aside = takeUp(other, isOlder ? "fill" : "prevail");
  change();
  const outcome = isOlder
    ? `${file.name} is older than what you had typed here, so it has only filled open questions.`
    : `The answers of ${file.name} are now on this page.`;
  return `${outcome} ${asideText(aside)}`;
}

/** @type {(form: HTMLFormElement, place: number) => void} */
function attend(form, place) {
  const doubt = form.querySelector(".doubt");
  form.addEventListener("input", () => {
    doubt.textContent = isTooLong(form) ? doubtOf(form) : "";
    change();
  });
  form.addEventListener("focusout", () => (doubt.textContent = doubtOf(form)));
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    (forms[place + 1] ? fieldsOf(forms[place + 1])[0] : byId("save")).focus();
  });
  doubt.textContent = doubtOf(form);
}

document.documentElement.classList.add("scripted");
document.addEventListener("DOMContentLoaded", () => {
  handIn = JSON.parse(document.querySelector("main").dataset.handin);
  forms = [...document.querySelectorAll("form.question")];
  gather();
  restore();
  forms.forEach(attend);
  byId("save").addEventListener("click", save);
  byId("load").addEventListener("click", () => byId("file").click());
  byId("file").addEventListener("change", async () => {
    const [file] = byId("file").files;
    if (file) byId("said").textContent = await load(file);
    byId("file").value = "";
  });
  // The same page in another tab.
  addEventListener("storage", (event) => event.key === storageKey() && restore());
  addEventListener("beforeunload", (event) => unsaved && !kept && event.preventDefault());
});
