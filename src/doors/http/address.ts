import { BlockList, isIP } from "node:net";
import { expandIPv6 } from "hono/utils/ipaddr";
import type { Settings } from "../../settings.ts";
import type { HttpContext } from "./door.ts";

const ADDRESS_BITS = { ipv4: 32, ipv6: 128 };

/** One IPv6 subscriber holds a whole /64, which is the first four groups of an expanded address. */
const SUBSCRIBER_PREFIX_LENGTH = "0000:0000:0000:0000".length;

const family = (address: string): "ipv4" | "ipv6" => (isIP(address) === 6 ? "ipv6" : "ipv4");

/** An IPv4 address may arrive mapped into IPv6, as `::ffff:192.0.2.1`. */
const unmapped = (address: string): string => address.trim().replace(/^::ffff:(?=\d+\.)/i, "");

const proxyLists = new WeakMap<string[], BlockList>();

function proxyList(ranges: string[]): BlockList {
  let list = proxyLists.get(ranges);
  if (!list) {
    list = new BlockList();
    for (const range of ranges) {
      const [address = "", bits] = range.split("/");
      list.addSubnet(address, Number(bits ?? ADDRESS_BITS[family(address)]), family(address));
    }
    proxyLists.set(ranges, list);
  }
  return list;
}

/**
 * The client's IP address. `CF-Connecting-IP` is set by Cloudflare, or by the local gateway, over whatever
 * the client sent. `X-Forwarded-For` is followed from the right only through proxies that the operator named.
 */
export function clientAddress(c: HttpContext, { TRUSTED_PROXIES }: Settings): string {
  let address = unmapped(c.req.header("cf-connecting-ip") ?? "");
  if (TRUSTED_PROXIES) {
    const hops = (c.req.header("x-forwarded-for") ?? "").split(",").map(unmapped);
    for (const hop of hops.toReversed()) {
      const isProxy = isIP(address) && proxyList(TRUSTED_PROXIES).check(address, family(address));
      if (!isProxy || !isIP(hop)) break;
      address = hop;
    }
  }
  return address.includes(":") ? expandIPv6(address).slice(0, SUBSCRIBER_PREFIX_LENGTH) : address;
}
