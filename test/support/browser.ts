import { expect } from "vitest";
import { gap, readImage } from "./media.ts";

export { personsBrowser } from "../../scripts/persons-browser.ts";

/** What a person does in a page or a frame, by the names that a screen reader would give. */
export function person(page, frame = page) {
  const find = (name, role) =>
    frame.locator(`::-p-aria([name="${name}"]${role ? `[role="${role}"]` : ""})`).setTimeout(90_000);
  return {
    click: (name, role = "button") => find(name, role).click(),
    async type(name, text) {
      await find(name, "textbox").click();
      await frame.evaluate("document.activeElement.select()");
      await page.keyboard.sendCharacter(text);
    },
    async press(...keys) {
      for (const key of keys) await page.keyboard.press(key);
    },
    sees: (text) =>
      frame.waitForFunction(`document.body.innerText.includes(${JSON.stringify(text)})`, {
        timeout: 90_000,
        polling: 50,
      }),
  };
}

/** The pixels of an element, with `at` taking fractions of it. */
export async function pictureOf(frame, selector) {
  const picture = await readImage(
    await (await frame.$(selector)).screenshot({ captureBeyondViewport: false, optimizeForSpeed: true }),
  );
  return { ...picture, at: (x, y) => picture.at(Math.floor(x * picture.width), Math.floor(y * picture.height)) };
}

/** Waits until a point of an element has about this colour. */
export async function expectColor(frame, selector, color, [x, y] = [0.5, 0.2]) {
  const distance = async () => gap((await pictureOf(frame, selector)).at(x, y), color);
  await expect.poll(distance, { timeout: 60_000, interval: 150 }).toBeLessThan(14);
}

/** Makes the page keep its sounds, which are in no document, in `window.sounds`. */
export function keepSounds(page) {
  return page.evaluateOnNewDocument(`window.sounds = []; window.Audio = new Proxy(Audio, {
    construct: (target, values) => sounds[sounds.push(new target(...values)) - 1] });`);
}
