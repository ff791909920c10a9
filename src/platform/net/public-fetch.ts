import { lookup } from "node:dns/promises";
import { get as getHttp, type IncomingMessage } from "node:http";
import { get as getHttps } from "node:https";
import { BlockList, isIP, type LookupFunction } from "node:net";

const MAX_REDIRECTS = 10;
const PRIVATE_V4 =
  "0.0.0.0/8 10.0.0.0/8 100.64.0.0/10 127.0.0.0/8 169.254.0.0/16 172.16.0.0/12 192.0.0.0/24 192.168.0.0/16 198.18.0.0/15 224.0.0.0/3";
/** Of the global range, the parts that carry an IPv4 address inside. */
const TUNNELS_V6 = "2001::/32 2002::/16";

function toBlockList(ranges: string): BlockList {
  const list = new BlockList();
  for (const [address = "", bits] of ranges.split(" ").map((range) => range.split("/")))
    list.addSubnet(address, Number(bits), isIP(address) === 4 ? "ipv4" : "ipv6");
  return list;
}

/** Whether an IP address is on the internet, and not on this machine or its network. */
export function isPublicAddress(address: string): boolean {
  if (isIP(address) === 4) return !toBlockList(PRIVATE_V4).check(address, "ipv4");
  return (
    isIP(address) === 6 &&
    toBlockList("2000::/3").check(address, "ipv6") &&
    !toBlockList(TUNNELS_V6).check(address, "ipv6")
  );
}

export class PrivateAddressError extends Error {}

/** Finds a URL's host. The result connects to the very addresses that were checked, whatever the name means later. */
export async function publicLookup(url: URL): Promise<LookupFunction> {
  const found = await lookup(url.hostname.replace(/^\[|\]$/g, ""), { all: true });
  const [first] = found;
  if (!first || !found.every((one) => isPublicAddress(one.address)))
    throw new PrivateAddressError(`${url.host} is a private address`);
  return (_, { all }, callback) => (all ? callback(null, found) : callback(null, first.address, first.family));
}

/** A GET that reaches only public addresses, at each redirect too. */
export async function getPublic(address: string, signal: AbortSignal): Promise<IncomingMessage> {
  for (let [url, redirects] = [new URL(address), 0]; redirects <= MAX_REDIRECTS; redirects++) {
    const pinned = await publicLookup(url);
    const response = await new Promise<IncomingMessage>((resolve, reject) => {
      const get = url.protocol === "https:" ? getHttps : getHttp;
      get(url, { signal, lookup: pinned, agent: false, headers: { "user-agent": "scenewright" } }, resolve).on(
        "error",
        reject,
      );
    });
    const { statusCode = 0, headers } = response;
    if (statusCode < 300 || statusCode > 399 || !headers.location) return response;
    response.destroy();
    url = new URL(headers.location, url);
  }
  throw new Error("it redirects without end");
}
