// A page of `montelab assign`, from a student's phone through to its mark.
import assert from "node:assert/strict";
import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, afterEach, before, test } from "node:test";
import { Browser, PHONE, montelab, scratch } from "./driver.mjs";

const block = (lines) => "```question\n" + lines.join("\n") + "\n```\n";
const SET = [
  "# Week <3>\n",
  block(["id: sum", "points: 2", "let: a = int 1000 to 10^6", "ask: Add 7 to $a.", "answer: $a + 7"]),
  block(["id: list", "partial: yes", "ask: Count to two.", "sequence: 1, 2"]),
  block(["id: several", "ask: Even?", "select: several", "order: fixed", "right: 2", "wrong: 3", "right: 4"]),
  block(["id: picture", "picture: lattice a=3 m=31", "ask: Which?", "order: fixed", "wrong: a=12", "right: a=3"]),
  block(["id: dice", "ask: The larger of two dice.", "model: max(2 of die(6))"]),
  block(["id: why", "ask: Why?", "explain: Because."]),
].join("\n");

const folder = scratch();
const at = (name) => join(folder, name);
const question = (id) => `[data-id=${id}]`;
const typedIn = (id) =>
  browser.evaluate((selector) => document.querySelector(selector).value, `${question(id)} [name=typed]`);
const overflow = () => browser.evaluate(() => document.documentElement.scrollWidth - innerWidth);

/** @type {Browser} */
let browser;

function assign(text) {
  writeFileSync(at("set.md"), text);
  montelab("assign", at("set.md"), "--roster", at("class.csv"), "--out", at("out"));
}

async function saveAndGrade(...options) {
  const file = await browser.download(() => browser.click("#save"));
  copyFileSync(file.path, at(file.name));
  const words = ["grade", at("set.md"), at(file.name), "--roster", at("class.csv"), "--json"];
  return JSON.parse(montelab(...words, ...options)).rows;
}

async function load(path) {
  await browser.evaluate((text) => {
    const files = new DataTransfer();
    files.items.add(new File([text], "saved.json"));
    Object.assign(document.getElementById("file"), { files: files.files }).dispatchEvent(new Event("change"));
    return new Promise((done) => new MutationObserver(done).observe(document.getElementById("said"), { childList: true }))
      .then(() => null);
  }, readFileSync(path, "utf8"));
  return browser.text("#said");
}

before(async () => {
  writeFileSync(at("class.csv"), "student\nZoë\ns2\n");
  assign(SET);
  browser = await Browser.launch();
  await browser.viewport(PHONE);
});
afterEach(() => assert.deepEqual(browser.errors.splice(0), []));
after(() => browser.close());

test("answers outlast a reload, and are marked", async () => {
  await browser.open(at("out/Zoë.html"));
  assert.equal(await overflow(), 0);
  const number = Number((await browser.text(question("sum"))).match(/to (\d+)/)[1]);
  await browser.type(`${question("sum")} [name=typed]`, `${number} + 7\n`);
  await browser.type(`${question("list")} [name=typed]`, "1, 2, 3\n");
  assert.match(await browser.text(`${question("list")} .doubt`), /asks for 2 numbers/);
  await browser.type(`${question("list")} [name=typed]`, "1, 5");
  for (const choice of ["several] [value=A", "several] [value=C", "picture] [value=B"])
    await browser.click(`[data-id=${choice}]`);
  await browser.type(`${question("dice")} textarea`, "a = die(6) # one\nb = die(6)\nif a > b {\na\n}\nelse { b }");
  await browser.type(`${question("why")} textarea`, "It is\n</textarea> so.");
  await browser.reload();
  assert.equal(await browser.text("#count"), "6 of 6 answered");
  const [row] = await saveAndGrade("--feedback", at("back"));
  assert.deepEqual(row, {
    student: "Zoë", sum: 2, list: 0.5, several: 1, picture: 1, dice: 1, why: null, total: 5.5,
    maximum: 7, note: 'why is to be marked by hand: "It is </textarea> so."',
  });
});

test("the terminal resumes what the page saved", () => {
  const sheet = montelab("homework", at("out/Zoë.sheet"), "--handin", at("set-Zo%C3%AB.json"));
  assert.match(sheet, /Your answer: 1, 5/);
  assert.doesNotMatch(sheet, /another copy/);
});

test("the feedback fits a phone", async () => {
  await browser.open(at("back/Zoë.html"));
  assert.match(await browser.text(".total"), /5.5 out of 7, with 1 answer still to be marked/);
  assert.equal(await overflow(), 0);
});

test("another student's page keeps its own answers, and refuses this hand-in", async () => {
  await browser.open(at("out/s2.html"));
  assert.equal(await browser.text("#count"), "0 of 6 answered");
  assert.match(await load(at("set-Zo%C3%AB.json")), /is the hand-in of Zoë/);
});

test("a mended page keeps the answers to the questions that are the same", async () => {
  assign(SET.replace("int 1000", "int 1"));
  await browser.open(at("out/Zoë.html"));
  assert.equal(await typedIn("sum"), "");
  assert.match(await browser.text(`${question("sum")} .doubt`), /has changed since/);
  assert.equal(await typedIn("list"), "1, 5");
  assert.equal((await saveAndGrade())[0].total, 3.5);
});

test("a saved hand-in is taken up on another device", async () => {
  assign(SET);
  await browser.evaluate(() => localStorage.clear());
  await browser.open(at("out/Zoë.html"));
  assert.match(await load(at("set-Zo%C3%AB.json")), /are now on this page/);
  assert.equal((await saveAndGrade())[0].total, 5.5);
});

test("an older hand-in does not undo newer answers, and a long answer is not cut", async () => {
  await browser.type(`${question("why")} textarea`, "word ".repeat(900));
  assert.match(await browser.text(`${question("why")} .doubt`), /too long/);
  assert.match(await load(at("set-Zo%C3%AB.json")), /is older/);
  assert.equal((await typedIn("why")).length, 4500);
});
