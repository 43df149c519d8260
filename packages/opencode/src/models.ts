import {
  AgentyardError,
  asNumber,
  asRecord,
  asRecords,
  asString,
  defined,
  type Effort,
  effortLevel,
  type ModelInfo,
  suggest,
} from "@agentyard/core/backend";
import { type ModelRef, text } from "./wire.js";

interface Model extends ModelRef {
  name?: string;
  contextWindow?: number;
  variants: string[];
  /** The kinds of input that it takes, such as `image`. */
  input: Record<string, unknown>;
}

const LEVELS = ["minimal", "low", "medium", "high", "xhigh", "max"];

export function modelName({ providerID, modelID }: ModelRef): string {
  return `${providerID}/${modelID}`;
}

/** The models of the providers that a folder can use. */
export class Models {
  readonly #byName = new Map<string, Model>();
  readonly #defaults: Record<string, unknown>;

  constructor(answer: unknown) {
    const fields = asRecord(answer);
    this.#defaults = asRecord(fields.default);
    for (const provider of asRecords(fields.providers)) {
      for (const [modelID, value] of Object.entries(asRecord(provider.models))) {
        const { name, limit, variants, capabilities } = asRecord(value);
        const model = {
          providerID: text(provider.id),
          modelID,
          name: asString(name),
          contextWindow: asNumber(asRecord(limit).context) || undefined,
          variants: Object.keys(asRecord(variants)),
          input: asRecord(asRecord(capabilities).input),
        };
        this.#byName.set(modelName(model), model);
      }
    }
  }

  get isEmpty(): boolean {
    return this.#byName.size === 0;
  }

  list(configured: string | undefined): ModelInfo[] {
    return [...this.#byName].map(([id, { name, providerID, contextWindow }]) =>
      defined({ id, name, provider: providerID, contextWindow, isDefault: id === configured || undefined }),
    );
  }

  find(model: ModelRef | undefined): Model | undefined {
    return model && this.#byName.get(modelName(model));
  }

  /** Takes `provider/model`, or a bare id. With neither a model nor a provider, OpenCode chooses. */
  choose(model: string | undefined, provider: string | undefined): ModelRef | undefined {
    if (model === undefined && provider === undefined) return undefined;
    const all = [...this.#byName.values()];
    const offered = all.filter(({ providerID }) => provider === undefined || providerID === provider);
    if (provider !== undefined && offered.length === 0) {
      const connected = [...new Set(all.map(({ providerID }) => providerID))];
      throw new AgentyardError(
        "invalid_options",
        `OpenCode is not connected to the provider "${provider}". Log in to it. ${suggest(provider, connected)}`,
      );
    }
    const wanted = model ?? asString(this.#defaults[provider ?? ""]) ?? "";
    const found =
      offered.find((each) => modelName(each) === wanted) ?? offered.find(({ modelID }) => modelID === wanted);
    if (found) return { providerID: found.providerID, modelID: found.modelID };
    throw new AgentyardError(
      "invalid_options",
      `OpenCode has no model "${wanted}". ${suggest(wanted, offered.map(modelName).slice(0, 50))}`,
    );
  }

  /** OpenCode 1.19 silently ignores a variant that the model lacks. */
  variant(model: ModelRef | undefined, effort: Effort): string {
    const level = effortLevel(effort);
    const known = this.find(model);
    if (!known) return level;
    const distance = (name: string): number => Math.abs(LEVELS.indexOf(name) - LEVELS.indexOf(level));
    const [nearest] = known.variants
      .filter((name) => LEVELS.includes(name))
      .sort((a, b) => distance(a) - distance(b));
    if (nearest) return nearest;
    throw new AgentyardError(
      "unsupported",
      `The model ${modelName(known)} has no levels of effort. Remove \`effort\`, or choose another model.`,
    );
  }
}
