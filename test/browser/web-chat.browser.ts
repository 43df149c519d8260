import { existsSync, writeFileSync } from "node:fs";
import { findExecutable } from "@agentyard/core/backend";
import { type Browser, chromium } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { OUT_OF_CREDIT, setUpMachine, startExample } from "../examples/programs.js";

let browser: Browser;

beforeAll(async () => {
  const executablePath = findExecutable(process.env.CHROMIUM ?? "chromium", process.env);
  if (!executablePath)
    throw new Error("Chromium is not on the PATH. Install it, or set CHROMIUM to its path.");
  browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
});
afterAll(() => browser?.close());

async function openChat() {
  const machine = await setUpMachine();
  const server = startExample("web-chat/server", machine);
  await expect.poll(() => server.output.stdout).toContain("\n");
  const url = /http\S+/.exec(server.output.stdout)[0];
  const page = await browser.newPage({ viewport: { width: 880, height: 570 }, deviceScaleFactor: 1.5 });
  page.setDefaultTimeout(60_000);
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  onTestFinished(async () => {
    await page.close();
    expect(faults).toEqual([]);
  });
  await page.goto(url);
  await page.locator("#backend", { hasText: "claude" }).waitFor();
  return {
    ...machine,
    page,
    url,
    texts: (selector) => page.locator(selector).allTextContents(),
    press: (name) => page.getByRole("button", { name }).click(),
    async say(text) {
      await page.getByLabel("Message").fill(text);
      await page.keyboard.press("Enter");
    },
  };
}

test("text streams in as text, survives a reload mid-turn, and can be stopped", async () => {
  const { claude, page, say, texts, press } = await openChat();
  const markup = ['<img src=x onerror="document.title=1">', "<b>bold</b> &amp; 世界"];
  claude.model.reply({ text: markup, stall: true }, "Back.");
  await say("<i>Hello</i>");
  await expect.poll(() => texts(".agent")).toEqual([markup.join("")]);
  await page.reload();
  await expect.poll(() => texts("#log > *")).toEqual(["<i>Hello</i>", markup.join("")]);
  expect(await page.locator("#log :is(img, b, i)").count()).toBe(0);

  await press("Stop");
  await expect.poll(() => texts(".result")).toEqual([expect.stringMatching(/^interrupted · claude/)]);
  await say("Again");
  await expect.poll(() => texts(".agent")).toEqual([markup.join(""), "Back."]);
  await page.getByRole("button", { name: "Stop" }).waitFor({ state: "hidden" });
});

test("Approve runs a call, also after a reload, and Deny does not", async () => {
  const { claude, cwd, page, say, texts, press } = await openChat();
  const { shell } = claude.home.tools;
  claude.model.reply(shell("touch approved && echo '<u>made</u>'"), shell("touch denied"), "Finished.");
  await say("Make both.");
  await expect.poll(() => texts(".state")).toEqual(["waiting"]);
  await page.reload();
  expect(existsSync(`${cwd}/approved`)).toBe(false);
  await press("Approve");
  await expect.poll(() => texts(".state")).toEqual(["done", "waiting"]);
  await press("Deny");
  await expect.poll(() => texts(".agent")).toEqual(["Finished."]);
  await page.reload();
  await expect.poll(() => texts(".state")).toEqual(["done", "failed"]);
  expect(await texts(".output")).toEqual(["<u>made</u>", "The user denied this call."]);
  expect(await texts(".choices")).toEqual([]);
  expect([existsSync(`${cwd}/approved`), existsSync(`${cwd}/denied`)]).toEqual([true, false]);
});

test("a handoff shows, and the next agent's calls still ask", async () => {
  const { claude, codex, cwd, page, say, texts, press } = await openChat();
  writeFileSync(`${cwd}/build.log`, "Compiling 14 files\nerror: src/cart.ts: cannot find './prise.js'\n");
  claude.model.reply({
    text: "I'll start with the build log.",
    toolCalls: [claude.home.tools.shell("grep error build.log")],
  });
  claude.model.respond(() => OUT_OF_CREDIT);
  codex.model.reply({
    text: "The log shows a typo in an import: cart.ts asks for prise.js, and the file is price.js. I'll correct it.",
    toolCalls: [codex.home.tools.shell("sed -i 's/prise.js/price.js/' src/cart.ts")],
  });
  await say("Why does the build fail? Please fix it.");
  await expect.poll(async () => (await texts(".state"))[0]).toMatch(/waiting|done/);
  if ((await texts(".state"))[0] === "waiting") await press("Approve");
  await expect.poll(() => texts(".state")).toEqual(["done", "waiting"]);
  expect(await texts(".handoff, #backend")).toEqual(["codex", "claude → codex · subscription exhausted"]);
  await page.reload();
  await expect
    .poll(() => texts(".handoff, #backend"))
    .toEqual(["codex", "claude → codex · subscription exhausted"]);
  if (process.env.SCREENSHOT) {
    await page.evaluate('document.querySelector("#folder").textContent = ""');
    await page.screenshot({ path: process.env.SCREENSHOT });
  }

  await page.setViewportSize({ width: 360, height: 640 });
  expect(await page.evaluate("document.documentElement.scrollWidth")).toBe(360);
  await press("Deny");
  await expect.poll(() => texts(".result")).toEqual([expect.stringMatching(/^completed · codex/)]);
});

test("a page with a wrong token is told so, and keeps what was typed", async () => {
  const { claude, page, url, say, texts } = await openChat();
  await page.goto("about:blank");
  await page.goto(url.replace(/#.*/, "#wrong"));
  await expect.poll(() => texts("#problem")).toEqual(["Open the address that the server printed."]);
  await say("Hello");
  await expect.poll(() => page.getByLabel("Message").inputValue()).toBe("Hello");
  expect(claude.model.requests).toEqual([]);
});
