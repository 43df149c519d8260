import { asArray, asRecord, asString, defined, isRecord } from "@agentyard/core/backend";
import type { AcpSession } from "./dialect.js";
import { notOffered } from "./errors.js";

export type Category = "model" | "thought_level" | "mode";

interface Selector {
  choices: { id: string; name?: string }[];
  current: string | undefined;
  method: string;
  params(value: string): Record<string, unknown>;
}

const WORDING: Record<Category, string> = {
  model: "a choice of models",
  thought_level: "thought levels",
  mode: "modes",
};

function choicesOf(items: unknown[], key: string): Selector["choices"] {
  return items.map(asRecord).flatMap((item) => {
    const id = asString(item[key]);
    return id === undefined ? [] : defined({ id, name: asString(item.name) });
  });
}

/** A session's model, thought level and mode, whether offered as config options or by the older methods. */
export class Selectors {
  readonly #selectors = new Map<unknown, Selector>();
  readonly #initial = new Map<unknown, string | undefined>();
  readonly #chosen = new Map<Category, string | undefined>();

  /** Takes in a reply or an update that tells of them. */
  learn(source: unknown): void {
    const { models, modes, configOptions, currentModeId } = asRecord(source);
    if (isRecord(models)) {
      this.#offer("model", {
        choices: choicesOf(asArray(models.availableModels), "modelId"),
        current: asString(models.currentModelId),
        method: "session/set_model",
        params: (modelId) => ({ modelId }),
      });
    }
    if (isRecord(modes)) {
      this.#offer("mode", {
        choices: choicesOf(asArray(modes.availableModes), "id"),
        current: asString(modes.currentModeId),
        method: "session/set_mode",
        params: (modeId) => ({ modeId }),
      });
    }
    for (const option of asArray(configOptions).map(asRecord)) {
      const items = asArray(option.options).flatMap((item) => asRecord(item).options ?? item);
      this.#offer(option.category ?? option.id, {
        choices: choicesOf(items, "value"),
        current: asString(option.currentValue),
        method: "session/set_config_option",
        params: (value) => ({ configId: option.id, value }),
      });
    }
    const mode = this.#selectors.get("mode");
    if (mode && typeof currentModeId === "string") mode.current = currentModeId;
  }

  /** Throws `unsupported` if the agent has no such setting. */
  get(category: Category): Selector {
    const selector = this.#selectors.get(category);
    if (!selector) throw notOffered(WORDING[category]);
    return selector;
  }

  /** With no `wanted`, undoes an earlier choice. Sends nothing if the value is in force. */
  async choose(
    category: Category,
    wanted: string | undefined,
    request: AcpSession["request"],
  ): Promise<void> {
    if (wanted === undefined && this.#chosen.get(category) === undefined) return;
    const selector = this.get(category);
    const value = wanted ?? this.#initial.get(category);
    if (value !== undefined && value !== selector.current) {
      const reply = await request(selector.method, selector.params(value));
      selector.current = value;
      this.learn(reply);
    }
    this.#chosen.set(category, wanted);
  }

  #offer(category: unknown, selector: Selector): void {
    this.#selectors.set(category, selector);
    if (!this.#initial.has(category)) this.#initial.set(category, selector.current);
  }
}
