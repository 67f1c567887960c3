// Fetches files from under one address. undici brings the proxies of the environment and the retries.

import { STATUS_CODES } from "node:http";
import { unescape as decode } from "node:querystring";
import type { Dispatcher } from "undici";

const SILENCE_LIMIT = 60_000;
const LARGEST_FILE = 16 << 20;
const RETRIES = { maxRetries: 3, maxTimeout: 60_000, errorCodes: ["ECONNRESET", "EPIPE", "UND_ERR_SOCKET"] };

/** The server is out of reach, or still refuses after the retries, so asking for other files would be in vain. */
export class Unavailable extends Error {}

export interface Mirror {
  /** The address of a file, for a message. */
  show(path: string): string;
  get(path: string): Promise<Uint8Array>;
  close(): Promise<void>;
}

/** An address without its user, password and query, any of which may be a secret. It need not be a valid one. */
export function withoutSecrets(address: string): string {
  return address.replace(/^(\w+:\/\/)?.*@/s, "$1***@").replace(/[?#].*/s, "");
}

/** The variables that name a proxy and are set, each with its value. */
export function proxySettings(): [name: string, value: string][] {
  return ["http_proxy", "https_proxy", "no_proxy"].flatMap((lower): [string, string][] => {
    const name = process.env[lower] === undefined ? lower.toUpperCase() : lower;
    const value = process.env[name]?.trim();
    return value ? [[name, value]] : [];
  });
}

export async function openMirror(base: string): Promise<Mirror> {
  const url = parseAddress(base, "the base address");
  const login = url.username || url.password ? `${decode(url.username)}:${decode(url.password)}` : undefined;
  const headers: Record<string, string> = login
    ? { authorization: `Basic ${Buffer.from(login).toString("base64")}` }
    : {};
  const { fetch, RetryAgent } = await import("undici");
  const dispatcher = new RetryAgent(await proxyAgent(), RETRIES);
  const under = (folder: string, path: string): string =>
    `${folder.replace(/\/+$/, "")}/${path.split("/").map(encodeURIComponent).join("/")}`;
  return {
    show: (path) => under(withoutSecrets(base), path),
    async get(path) {
      const address = under(url.origin + url.pathname, path) + url.search;
      const { status, content } = await fetch(address, { dispatcher, headers })
        .then(async (response) => ({ status: response.status, content: await response.arrayBuffer() }))
        .catch((error: Error) => {
          throw new Unavailable(causeOf(error));
        });
      if (status !== 200) throw new Error(refusal(status));
      return new Uint8Array(content);
    },
    close: () => dispatcher.destroy(),
  };
}

async function proxyAgent(): Promise<Dispatcher> {
  const { EnvHttpProxyAgent } = await import("undici");
  const proxy = (variable: string): string => {
    const [name, value] = proxySettings().find(([set]) => set.toLowerCase() === variable) ?? [];
    // As in curl, a proxy needs no scheme.
    return name && value ? parseAddress(value.includes("://") ? value : `http://${value}`, name).href : "";
  };
  const options = {
    httpProxy: proxy("http_proxy"),
    httpsProxy: proxy("https_proxy"),
    // Many proxies open tunnels only for HTTPS.
    proxyTunnel: false,
    headersTimeout: SILENCE_LIMIT,
    bodyTimeout: SILENCE_LIMIT,
    maxResponseSize: LARGEST_FILE,
  };
  // undici 6, the last for every Node 20, warns that this class is experimental. That is nothing to our users.
  const { emitWarning } = process;
  process.emitWarning = () => {};
  try {
    return new EnvHttpProxyAgent(options);
  } finally {
    process.emitWarning = emitWarning;
  }
}

function parseAddress(address: string, what: string): URL {
  if (/^https?:\/\//i.test(address) && URL.canParse(address)) return new URL(address);
  const hint = address.includes("@") ? ", with any of / ? # in its password percent-encoded" : "";
  throw new Error(`${what} must be an address that starts with http:// or https://${hint}: ${withoutSecrets(address)}`);
}

function causeOf(error: Error & { statusCode?: number; code?: string }): string {
  if (error.cause instanceof Error) return causeOf(error.cause);
  if (error.statusCode) return `${refusal(error.statusCode)}, also when asked again`;
  return error.message || (error.code ?? error.name);
}

function refusal(status: number): string {
  return `the server answered ${status} ${STATUS_CODES[status] ?? ""}`.trimEnd();
}
