// montelab book, as a reader meets it.
import assert from "node:assert/strict";
import { join } from "node:path";
import { after, afterEach, before, test } from "node:test";
import { Browser, DESK, PHONE, TOP, montelab, scratch } from "./driver.mjs";

const site = scratch();
const NOTES = join(site, "lesson-notes.html");
const KINDS = [
  "number", "real", "sequence", "choice", "choices", "order", "faulty", "formula", "model",
  "explanation", "design",
];

/** @type {Browser} */
let browser;

before(async () => {
  montelab("book", join(TOP, "tests/browser/notes.md"), "--out", site);
  browser = await Browser.launch();
});
afterEach(() => assert.deepEqual(browser.errors.splice(0), []));
after(() => browser.close());

const question = (kind) => `.question:nth-of-type(${KINDS.indexOf(kind) + 1})`;
const count = (selector) => browser.evaluate((s) => document.querySelectorAll(s).length, selector);
const overflow = () => browser.evaluate(() => document.documentElement.scrollWidth - innerWidth);

async function verdictOn(kind, typed) {
  await browser.type(`${question(kind)} [name=typed]`, typed);
  await browser.click(`${question(kind)} button`);
  return browser.text(`${question(kind)} .verdict`);
}

async function verdictOnChoosing(kind, letter) {
  await browser.click(`${question(kind)} [value=${letter}]`);
  await browser.click(`${question(kind)} button`);
  return browser.text(`${question(kind)} .verdict`);
}

test("numbers are marked, however they are written", async () => {
  await browser.open(NOTES);
  for (const [kind, typed, verdict] of [
    ["number", "2⁶⁴ − 1", /Right/],
    ["number", "18,446,744,073,709,551,615", /Right/],
    ["number", "2^64", /One too many/],
    ["number", "2^64 - 2", /too small/],
    ["real", "x = pi/4", /Right/],
    ["real", "0,785", /Right/],
    ["real", "78.7%", /too large/],
    ["real", "a lot", /Not counted/],
    ["sequence", "(1500, 1499 and 1498)", /Right/],
    ["sequence", "1500 -> 1499 -> 1497", /Number 3 is the first/],
    ["sequence", "1500 1499", /Give 3 numbers/],
    ["faulty", "1", /does not begin in line 1/],
    ["faulty", "line 2", /Right/],
  ])
    assert.match(await verdictOn(kind, typed), verdict, typed);
});

test("choices are marked, with the author's remark", async () => {
  await browser.open(NOTES);
  assert.match(await verdictOnChoosing("choice", "A"), /upside down/);
  assert.match(await verdictOnChoosing("choice", "B"), /Right/);
  assert.match(await verdictOnChoosing("choices", "A"), /more that belongs/);
  assert.match(await verdictOnChoosing("choices", "C"), /Right/);
  assert.match(await verdictOnChoosing("choices", "B"), /B does not belong/);
});

test("every right order is accepted", async () => {
  await browser.open(NOTES);
  const steps = (await browser.text(`${question("order")} ol`)).split(/\n+/);
  const [left, right, shoes] = ["Left sock.", "Right sock.", "Shoes."].map((s) => steps.indexOf(s) + 1);
  assert.match(await verdictOn("order", `${left} ${shoes} ${right}`), RegExp(`${shoes} comes too soon`));
  assert.match(await verdictOn("order", `${left} ${left} ${right}`), /Not counted/);
  assert.match(await verdictOn("order", `${left}, ${right}, ${shoes}`), /Right/);
  assert.match(await verdictOn("order", `${right}${left}${shoes}`), /Right/);
});

test("an answer that the page cannot mark opens the solution", async () => {
  await browser.open(NOTES);
  for (const [kind, solution] of
    [["formula", /2 \* u/], ["model", /die\(6\)/], ["explanation", /finitely many/], ["design", /a=3/]]) {
    assert.doesNotMatch(await browser.text(question(kind)), solution);
    assert.match(await verdictOn(kind, "5"), /Compare/);
    assert.match(await browser.text(question(kind)), solution);
  }
});

test("a slider changes the picture, its words and its command", async () => {
  await browser.open(NOTES);
  assert.match(await browser.text(".command"), /step=5$/);
  await browser.click(".slider input");
  const step = (await browser.text(".slider span")).replace("step ", "");
  assert.match(step, /^[23]$/);
  assert.match(await browser.text(".command"), RegExp(`step=${step}$`));
  assert.equal(await count(`.picture[aria-label*="at step ${step} of 5"] svg`), 2);
});

test("formulas are MathML, text stays text, and a pause waits", async () => {
  await browser.open(NOTES);
  for (const part of ["math[display] mfrac", ".formula msqrt", ".choices mfrac", ".question li math"])
    assert.ok(await count(part), part);
  assert.equal(await count("img"), 0);
  assert.doesNotMatch(await browser.text("main"), /Press|Revealed/);
  await browser.click(".pause");
  assert.match(await browser.text("main"), /Revealed/);
});

test("the search and the glossary lead to the page", async () => {
  await browser.open(NOTES);
  await browser.follow(() => browser.type("[type=search]", "Low discrepancy\n"));
  assert.equal(await browser.text("#found mark"), "low-discrepancy");
  await browser.follow(() => browser.click("#found a"));
  assert.match(await browser.text(":target"), /^Formulas[^]*Revealed/);
  await browser.open(join(site, "glossary.html"));
  assert.equal(await browser.text("dt"), "low-discrepancy sequence");
  await browser.follow(() => browser.click("dd a"));
  assert.equal(await browser.text(":target h2"), "Formulas");
});

test("the theme follows the system until it is chosen", async () => {
  const paper = () => browser.evaluate(() => getComputedStyle(document.body).backgroundColor);
  await browser.viewport({ ...DESK, dark: true });
  await browser.open(NOTES);
  assert.equal(await paper(), "rgb(20, 22, 26)");
  await browser.click("#theme");
  await browser.reload();
  assert.equal(await paper(), "rgb(255, 255, 255)");
});

test("nothing is wider than a phone", async () => {
  await browser.viewport(PHONE);
  for (const page of ["index", "glossary", "whole"]) {
    await browser.open(join(site, `${page}.html`));
    assert.equal(await overflow(), 0, page);
  }
  await browser.click(".widener");
  assert.ok(await browser.evaluate(() => document.querySelector("svg.wide").clientWidth > innerWidth));
  assert.equal(await overflow(), 0);
  assert.ok(await browser.evaluate(() => {
    const formula = document.querySelector(".formula");
    return formula.scrollWidth === formula.clientWidth;
  }));
  await browser.viewport(DESK);
});

test("paper has what waits on the screen", async () => {
  await browser.open(NOTES);
  await browser.send("Emulation.setEmulatedMedia", { media: "print" });
  await browser.evaluate(() => dispatchEvent(new Event("beforeprint")));
  const words = await browser.text("body");
  await browser.viewport(DESK);
  assert.match(words, /Revealed[^]*finitely many states/);
  assert.doesNotMatch(words, /Go on|Check|Play/);
});

test("the driver catches a download", async () => {
  await browser.open(NOTES);
  const file = await browser.download(() => browser.evaluate(() => {
    const href = URL.createObjectURL(new Blob(["kept"]));
    Object.assign(document.createElement("a"), { href, download: "answer.txt" }).click();
  }));
  assert.deepEqual([file.name, file.text], ["answer.txt", "kept"]);
});
