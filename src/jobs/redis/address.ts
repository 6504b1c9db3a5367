import { AilsError } from "../../problem/error.ts";

/** Used when the URL has no password, so that it need not show in a list of processes. */
export const PASSWORD_VARIABLE = "AILS_REDIS_PASSWORD";

export interface RedisAddress {
  /** The URL without its password: the only form that may be printed or stored. */
  shown: string;
  options: { host: string; port: number; db: number; username?: string; password?: string; tls?: object };
}

/** Its error does not repeat the text, since a password may be anywhere in a URL that does not parse. */
export function parseRedisUrl(text: string): RedisAddress {
  try {
    const url = new URL(text);
    const isPlain = /^(\/\d*)?$/.test(url.pathname) && url.search === "" && url.hash === "";
    if (!/^rediss?:$/.test(url.protocol) || url.hostname === "" || !isPlain) throw new TypeError();
    // `redis://secret@host` is how some clients spell a password alone.
    const secret = url.password === "" && !process.env[PASSWORD_VARIABLE] ? url.username : url.password;
    if (url.password === "" && secret !== "") url.username = "";
    url.password = "";
    const options = {
      host: url.hostname.replace(/^\[|\]$/g, ""),
      port: Number(url.port || 6379),
      db: Number(url.pathname.slice(1)),
      username: decodeURIComponent(url.username) || undefined,
      password: decodeURIComponent(secret) || process.env[PASSWORD_VARIABLE] || undefined,
      tls: url.protocol === "rediss:" ? {} : undefined,
    };
    if (url.username === options.password) url.username = "";
    return { shown: url.href, options };
  } catch {
    const form = "redis://[USER:PASSWORD@]HOST[:PORT][/DATABASE], or rediss:// for TLS";
    const message = `--redis must be ${form}. In a password, write / as %2F, # as %23, ? as %3F and % as %25.`;
    throw new AilsError("BAD_OPTION", message, { option: "redis" });
  }
}

/** Command-line arguments with the password of any `--redis` URL left out. */
export function withoutPasswords(args: readonly string[]): string[] {
  const clean = (url: string): string => {
    try {
      return parseRedisUrl(url).shown;
    } catch {
      return "URL";
    }
  };
  return args.map((argument, index) => {
    if (args[index - 1] === "--redis") return clean(argument);
    return argument.startsWith("--redis=") ? `--redis=${clean(argument.slice("--redis=".length))}` : argument;
  });
}
