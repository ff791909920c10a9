import { PAGE_ORIGIN } from "../../core/protocol/page-api.ts";

let resolveUrl = (path: string): string => PAGE_ORIGIN + path;

/** The URL of one of the page's resources, such as `/asset/ID`. */
export function resourceUrl(path: string): string {
  return resolveUrl(path);
}

/** Changes where resources are found. A render asks Node for them, and a player uses blob URLs or its own server. */
export function setResourceUrlResolver(next: typeof resolveUrl): void {
  resolveUrl = next;
}
