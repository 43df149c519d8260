/**
 * When a model's stream breaks, the CLI drops the unfinished text and asks again. The app has had that
 * text already, so the new text is held back for as long as it says the same.
 */
export class Retelling {
  /** The unfinished text of the current try. */
  #text = "";
  /** What the app was given of an earlier try, until the current one gets past it. */
  #told = "";

  /** The part of a delta that is news. A try that differs is given whole, as a new paragraph. */
  add(delta: string): string {
    const told = this.#told;
    if (!told) {
      this.#text += delta;
      return delta;
    }
    const at = this.#text.length;
    this.#text += delta;
    if (told.startsWith(delta, at)) return "";
    this.#told = "";
    return delta.startsWith(told.slice(at)) ? delta.slice(told.length - at) : `\n\n${this.#text}`;
  }

  /** The unfinished text, if there is any, is going to be written anew. */
  restart(): void {
    this.#told ||= this.#text;
    this.#text = "";
  }

  /** The text so far is part of the conversation. */
  commit(): void {
    this.#told = "";
    this.#text = "";
  }
}
