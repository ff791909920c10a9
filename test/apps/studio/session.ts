import { afterAll, afterEach, beforeAll, expect } from "vitest";
import { startStudio } from "../../../src/apps/studio/server.ts";
import { expectColor, keepSounds, person, personsBrowser } from "../../support/browser.ts";

/** One studio and one browser for a file's tests. `open` shows a video in it. */
export function studioSession() {
  const session = { errors: [] };
  beforeAll(async () => {
    [session.studio, session.browser] = await Promise.all([startStudio({ port: 0 }), personsBrowser()]);
    session.page = await session.browser.newPage();
    await session.page.setViewport({ width: 1100, height: 720 });
    await keepSounds(session.page);
  });
  afterEach(async () => {
    await session.page.goto("about:blank");
    expect(session.errors.splice(0)).toEqual([]);
  });
  afterAll(() => Promise.all([session.browser.close(), session.studio.close()]));

  session.open = async (video) => {
    const { page, studio, errors } = session;
    page
      .removeAllListeners("pageerror")
      .on("pageerror", (error) => /\/ui\//.test(error.stack) && errors.push(error.stack));
    await page.goto(`${studio.url}&${new URLSearchParams({ video })}`);
    await page.waitForSelector(".holder[data-frame], .fault", { timeout: 90_000 });
    return {
      page,
      ...person(page),
      frame: () => page.$eval(".scrubber", (input) => input.valueAsNumber),
      shows: (color, point?) => expectColor(page, ".holder", color, point),
    };
  };
  return session;
}
