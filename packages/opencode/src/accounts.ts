import {
  type AccountStatus,
  AgentyardError,
  asArray,
  asRecord,
  asRecords,
  asString,
  deferred,
  defined,
  type HostContext,
  type LoginFlow,
  type LoginOptions,
  type ProviderInfo,
  suggest,
} from "@agentyard/core/backend";
import type { HostLink } from "./host-link.js";
import { type Fields, text } from "./wire.js";

type AuthMethod = ProviderInfo["authMethods"][number];

/** A provider that has no plugin for signing in takes a key. */
const BY_KEY: AuthMethod = { id: "api", type: "api_key", label: "API key" };

function methodsOf(listed: unknown): AuthMethod[] {
  const methods = asRecords(listed).map((method, index) =>
    defined<AuthMethod>({
      id: String(index),
      type: method.type === "oauth" ? "oauth" : method.type === "api" ? "api_key" : "other",
      label: asString(method.label),
    }),
  );
  return methods.length > 0 ? methods : [BY_KEY];
}

/** OpenCode has no account of its own: it holds credentials for each provider. */
export class Accounts {
  readonly #host: HostLink;
  readonly #cwd: string;
  readonly #protect: HostContext["protect"];

  constructor(host: HostLink, context: HostContext) {
    this.#host = host;
    this.#cwd = context.config.cwd;
    this.#protect = context.protect;
  }

  async providers(cwd: string): Promise<ProviderInfo[]> {
    const [known, methods] = await Promise.all([
      this.#get("/provider", cwd),
      this.#get("/provider/auth", cwd),
    ]);
    const names = new Map(asRecords(known.all).map(({ id, name }) => [text(id), asString(name)]));
    return [...new Set([...names.keys(), ...Object.keys(methods)])].map((id) =>
      defined({
        id,
        name: names.get(id),
        connected: asArray(known.connected).includes(id),
        authMethods: methodsOf(methods[id]),
      }),
    );
  }

  async status(): Promise<AccountStatus> {
    const provider = await this.#current();
    if (!provider) return { loggedIn: false, source: "none" };
    const key = asString(provider.key ?? asRecord(provider.options).apiKey);
    // OpenCode 1.19 fills in a placeholder key for an OAuth login, and "public" for its free models.
    if (key?.includes("oauth")) return { loggedIn: true, source: "subscription" };
    if (key === "public") return { loggedIn: true, source: "none" };
    return { loggedIn: true, source: key || provider.source === "env" ? "api_key" : "unknown" };
  }

  async login({ provider, method, apiKey }: LoginOptions): Promise<LoginFlow> {
    const id = await this.#named(provider);
    const known = await this.providers(this.#cwd);
    const methods = known.find((each) => each.id === id)?.authMethods;
    if (!methods) {
      const ids = known.map((each) => each.id);
      throw new AgentyardError("invalid_options", `OpenCode has no provider "${id}". ${suggest(id, ids)}`);
    }
    if (apiKey !== undefined) {
      this.#protect?.({ apiKey });
      await this.#host.api.call("PUT", `/auth/${encodeURIComponent(id)}`, {
        body: { type: "api", key: apiKey },
      });
      this.#host.folders.outdate();
      return { done: Promise.resolve(), cancel: async () => undefined };
    }
    const oauth = methods.filter(({ type }) => type === "oauth");
    const chosen = oauth.find((each) => method === undefined || each.id === method);
    if (chosen) return this.#authorize(id, Number(chosen.id));
    const others = oauth.map((each) => ` or method "${each.id}" (${each.label})`).join("");
    throw new AgentyardError("invalid_options", `To log in to "${id}", give an apiKey${others}.`);
  }

  async logout(provider: string | undefined): Promise<void> {
    await this.#host.api.call("DELETE", `/auth/${encodeURIComponent(await this.#named(provider))}`);
    this.#host.folders.outdate();
  }

  async #authorize(provider: string, method: number): Promise<LoginFlow> {
    const { api, folders } = this.#host;
    const { directory } = await folders.open(this.#cwd);
    const path = `/provider/${encodeURIComponent(provider)}/oauth`;
    const started = asRecord(await api.post(`${path}/authorize`, directory, { method }));
    const done = deferred();
    const cancelled = new AbortController();
    const finish = async (code?: string): Promise<void> => {
      const call = { directory, body: { method, code }, signal: cancelled.signal, patient: true };
      await api.call("POST", `${path}/callback`, call).then(() => {
        folders.outdate();
        done.resolve();
      }, done.reject);
      return done.promise;
    };
    // With `auto`, the server itself waits for the browser.
    if (started.method === "auto") finish().catch(done.reject);
    return defined({
      url: asString(started.url),
      userCode: /\bcode:\s*(\S+)/i.exec(text(started.instructions))?.[1],
      done: done.promise,
      callback: started.method === "auto" ? undefined : finish,
      async cancel() {
        done.reject(new AgentyardError("aborted", "The login was cancelled."));
        cancelled.abort();
      },
    });
  }

  async #named(provider: string | undefined): Promise<string> {
    const id = provider ?? asString((await this.#current())?.id);
    if (id) return id;
    throw new AgentyardError(
      "invalid_options",
      "OpenCode keeps a login for each provider. Name one as `provider`.",
    );
  }

  /** The provider of the default model. */
  async #current(): Promise<Fields | undefined> {
    const [config, usable] = await Promise.all([this.#get("/config"), this.#get("/config/providers")]);
    const [configured] = text(config.model).split("/");
    return asRecords(usable.providers).find(({ id }) => !configured || id === configured);
  }

  async #get(path: string, cwd = this.#cwd): Promise<Fields> {
    const { directory } = await this.#host.folders.open(cwd);
    return asRecord(await this.#host.api.get(path, directory));
  }
}
