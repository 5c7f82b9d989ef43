import { BlockList, isIP } from "node:net";
import { expandIPv6 } from "hono/utils/ipaddr";
import type { Settings } from "../../settings.ts";
import type { HttpContext } from "./door.ts";

const family = (address: string): "ipv4" | "ipv6" => (isIP(address) === 6 ? "ipv6" : "ipv4");
const unmapped = (address: string): string => address.trim().replace(/^::ffff:(?=\d+\.)/i, "");

const proxyLists = new WeakMap<string[], BlockList>();

function proxyList(ranges: string[]): BlockList {
  let list = proxyLists.get(ranges);
  if (!list) {
    list = new BlockList();
    for (const range of ranges) {
      const [address = "", bits] = range.split("/");
      list.addSubnet(address, Number(bits ?? (isIP(address) === 6 ? 128 : 32)), family(address));
    }
    proxyLists.set(ranges, list);
  }
  return list;
}

/**
 * The client's address. `CF-Connecting-IP` is set by Cloudflare, or by the local gateway, over whatever
 * the client sent. `X-Forwarded-For` is followed from the right only through proxies that the operator named.
 */
export function clientAddress(c: HttpContext, { TRUSTED_PROXIES }: Settings): string {
  let address = unmapped(c.req.header("cf-connecting-ip") ?? "");
  if (TRUSTED_PROXIES) {
    const hops = (c.req.header("x-forwarded-for") ?? "").split(",").map(unmapped);
    while (isIP(address) && proxyList(TRUSTED_PROXIES).check(address, family(address)) && isIP(hops.at(-1) ?? "")) {
      address = hops.pop() ?? address;
    }
  }
  // One IPv6 subscriber holds a whole /64.
  return address.includes(":") ? expandIPv6(address).slice(0, 19) : address;
}
