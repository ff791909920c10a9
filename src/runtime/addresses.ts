import { PAGE_ORIGIN } from "../manifest/page-protocol.ts";

let locate = (path: string): string => PAGE_ORIGIN + path;

/** The URL of one of the page's resources, such as `/asset/ID`. */
export function addressOf(path: string): string {
  return locate(path);
}

/** A player keeps them elsewhere than a render does. */
export function relocate(next: typeof locate): void {
  locate = next;
}
