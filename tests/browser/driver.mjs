// Drives Chromium over the DevTools protocol, on the pipe that --remote-debugging-pipe opens. Pages
// are opened as files, so no port is used.
import { execFileSync, spawn } from "node:child_process";
import { EventEmitter, once } from "node:events";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

export const TOP = fileURLToPath(new URL("../..", import.meta.url));
export const PHONE = { width: 375, height: 740 };
export const DESK = { width: 1280, height: 900 };

const PATIENCE_MILLISECONDS = 120000;
const FLAGS = [
  "--headless", "--remote-debugging-pipe", "--disable-gpu", "--disable-quic", "--no-first-run",
  "--disable-background-networking", "--disable-component-update", "--disable-sync",
];

/** A new folder, which is removed when the tests end. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), "montelab-browser-"));
  process.on("exit", () => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  return folder;
}

/**
 * Runs the program, and returns what it wrote. Throws if it fails.
 * @param {...string} words
 */
export function montelab(...words) {
  const env = { ...process.env, MONTELAB_HOME: TOP, LC_ALL: "C.UTF-8" };
  const program = process.env.MONTELAB ?? join(TOP, "build/montelab");
  return execFileSync(program, words, { env, encoding: "utf8", maxBuffer: Infinity });
}

/** One browser with one tab. Make it with Browser.launch, and close it. */
export class Browser {
  /** @type {string[]} What the pages threw or logged as an error, and each address not in a file. */
  errors = [];

  #folder = scratch();
  #events = new EventEmitter();
  #process;
  #session;
  #calls = 0;

  static async launch() {
    const browser = new Browser();
    await browser.#start();
    return browser;
  }

  async #start() {
    const flags = [...FLAGS, `--user-data-dir=${join(this.#folder, "profile")}`];
    if (process.getuid?.() === 0) flags.push("--no-sandbox");
    this.#process = spawn("chromium", flags, { stdio: ["ignore", "ignore", "ignore", "pipe", "pipe"] });
    await once(this.#process, "spawn");
    this.#listen();
    this.#noteErrors();

    const downloadPath = join(this.#folder, "downloads");
    mkdirSync(downloadPath);
    await this.send("Browser.setDownloadBehavior",
      { behavior: "allowAndName", downloadPath, eventsEnabled: true });
    const { targetId } = await this.send("Target.createTarget", { url: "about:blank" });
    this.#session = (await this.send("Target.attachToTarget", { targetId, flatten: true })).sessionId;
    for (const domain of ["Page", "Runtime", "Log", "Network"]) await this.send(`${domain}.enable`);
    await this.viewport(DESK);
  }

  // Each message is JSON, and ends in a zero byte.
  #listen() {
    let unfinished = "";
    this.#process.stdio[4].setEncoding("utf8").on("data", (chunk) => {
      const texts = chunk.split("\0");
      texts[0] = unfinished + texts[0];
      unfinished = texts.pop();
      for (const message of texts.map((text) => JSON.parse(text))) {
        if (message.id) this.#events.emit(`reply ${message.id}`, message);
        else this.#events.emit(message.method, message.params);
      }
    });
  }

  #noteErrors() {
    this.#events.on("Runtime.exceptionThrown", ({ exceptionDetails }) =>
      this.errors.push(exceptionDetails.exception?.description ?? exceptionDetails.text));
    this.#events.on("Runtime.consoleAPICalled", ({ type, args }) => {
      if (type === "error") this.errors.push(args.map((arg) => arg.value).join(" "));
    });
    this.#events.on("Log.entryAdded", ({ entry }) => {
      if (entry.level === "error") this.errors.push(`${entry.text} ${entry.url ?? ""}`);
    });
    this.#events.on("Network.requestWillBeSent", ({ request }) => {
      if (!/^(file|data|blob):/.test(request.url)) this.errors.push(`asked for ${request.url}`);
    });
  }

  // The next event of this name that is wanted.
  #next(name, isWanted = () => true) {
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => reject(new Error(`no ${name} came`)), PATIENCE_MILLISECONDS);
      timer.unref();
      const hear = (event) => {
        if (!isWanted(event)) return;
        clearTimeout(timer);
        this.#events.off(name, hear);
        resolve(event);
      };
      this.#events.on(name, hear);
    });
  }

  /**
   * Any command of the protocol.
   * @param {string} method
   */
  async send(method, params = {}) {
    const id = ++this.#calls;
    const reply = this.#next(`reply ${id}`);
    const sessionId = method.startsWith("Browser.") ? undefined : this.#session;
    this.#process.stdio[3].write(`${JSON.stringify({ id, method, params, sessionId })}\0`);
    const { result, error } = await reply;
    if (error) throw new Error(`${method}: ${error.message}`);
    return result;
  }

  /**
   * Does something that leads to another page, and waits until that has loaded.
   * @param {() => Promise<unknown>} action
   */
  async follow(action) {
    await Promise.all([this.#next("Page.loadEventFired"), action()]);
  }

  /**
   * @param {string} path
   * @param {string} [ending] such as "?q=seed" or "#top"
   */
  async open(path, ending = "") {
    const go = (url) => this.follow(() => this.send("Page.navigate", { url }));
    if (ending.startsWith("#")) await go("about:blank"); // or the same page would only scroll
    await go(pathToFileURL(path).href + ending);
  }

  async reload() {
    await this.follow(() => this.send("Page.reload"));
  }

  /** @param {{width: number, height: number, dark?: boolean}} device */
  async viewport({ width, height, dark = false }) {
    await this.send("Emulation.setDeviceMetricsOverride",
      { width, height, deviceScaleFactor: 1, mobile: false });
    await this.send("Emulation.setScrollbarsHidden", { hidden: true });
    await this.send("Emulation.setEmulatedMedia",
      { features: [{ name: "prefers-color-scheme", value: dark ? "dark" : "light" }] });
  }

  /**
   * Runs a function in the page. Its arguments and its value travel as JSON.
   * @param {Function} code
   * @param {...unknown} args
   */
  async evaluate(code, ...args) {
    const expression = `(${code})(...${JSON.stringify(args)})`;
    const { result, exceptionDetails } = await this.send("Runtime.evaluate",
      { expression, returnByValue: true, awaitPromise: true });
    if (exceptionDetails) throw new Error(result.description);
    return result.value;
  }

  /**
   * The words of an element that can be seen.
   * @param {string} selector
   */
  text(selector) {
    return this.evaluate((selector) => document.querySelector(selector).innerText, selector);
  }

  /**
   * Clicks with the mouse. Throws if the element is missing, hidden or covered.
   * @param {string} selector
   */
  async click(selector) {
    const place = await this.evaluate((selector) => {
      const element = document.querySelector(selector);
      element?.scrollIntoView({ block: "center" });
      const box = element?.getClientRects()[0];
      const [x, y] = box ? [box.x + box.width / 2, box.y + box.height / 2] : [];
      if (!box || !element.contains(document.elementFromPoint(x, y)))
        throw new Error(`${selector} cannot be clicked`);
      return { x, y };
    }, selector);
    for (const type of ["mousePressed", "mouseReleased"])
      await this.send("Input.dispatchMouseEvent", { type, ...place, button: "left", clickCount: 1 });
  }

  /**
   * Types in place of what a field holds. A line break at the end is the Enter key.
   * @param {string} selector
   * @param {string} text
   */
  async type(selector, text) {
    await this.click(selector);
    await this.evaluate(() => document.activeElement.select());
    await this.send("Input.insertText", { text: text.replace(/\n$/, "") });
    if (!text.endsWith("\n")) return;
    const enter = { key: "Enter", windowsVirtualKeyCode: 13 };
    await this.send("Input.dispatchKeyEvent", { type: "keyDown", text: "\r", ...enter });
    await this.send("Input.dispatchKeyEvent", { type: "keyUp", ...enter });
  }

  /**
   * Does something that saves a file, and returns that file.
   * @param {() => Promise<unknown>} action
   * @returns {Promise<{name: string, path: string, text: string}>}
   */
  async download(action) {
    const [begun, ended] = await Promise.all([
      this.#next("Browser.downloadWillBegin"),
      this.#next("Browser.downloadProgress", ({ state }) => state !== "inProgress"),
      action(),
    ]);
    if (ended.state !== "completed") throw new Error(`${begun.suggestedFilename} was not saved`);
    const path = join(this.#folder, "downloads", begun.guid);
    return { name: begun.suggestedFilename, path, text: readFileSync(path, "utf8") };
  }

  /**
   * Saves what is in view as a PNG.
   * @param {string} path
   */
  async screenshot(path) {
    writeFileSync(path, (await this.send("Page.captureScreenshot")).data, "base64");
  }

  /**
   * Prints the page to a PDF.
   * @param {string} path
   */
  async print(path) {
    writeFileSync(path, (await this.send("Page.printToPDF")).data, "base64");
  }

  async close() {
    await Promise.all([once(this.#process, "exit"), this.send("Browser.close")]);
  }
}
