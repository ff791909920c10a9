import type { Browser, CDPSession } from "puppeteer-core";

const sessions = new WeakMap<Browser, Promise<CDPSession>>();

/** A DevTools session on the browser itself. Never detach it: Puppeteer would then forget the browser's target. */
export function browserSession(browser: Browser): Promise<CDPSession> {
  const session = sessions.get(browser) ?? browser.target().createCDPSession();
  sessions.set(browser, session);
  return session;
}
