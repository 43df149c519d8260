import { AgentyardError } from "@agentyard/core/backend";

export const SAMPLE_RATE = 24_000;
/** The Realtime API takes 15 MiB an event, and base64 adds a third. */
const MAX_AUDIO_BYTES = 11 * 1024 * 1024;

export function encodeAudio(audio: Uint8Array): string {
  if (!(audio instanceof Uint8Array) || audio.length % 2 !== 0 || audio.length > MAX_AUDIO_BYTES) {
    throw new AgentyardError(
      "invalid_options",
      "Audio must be a Uint8Array of whole 16-bit samples, mono at 24 kHz, and at most 11 MiB a call.",
    );
  }
  return Buffer.from(audio.buffer, audio.byteOffset, audio.length).toString("base64");
}

export function notStarted(): AgentyardError {
  return new AgentyardError(
    "realtime_not_started",
    "No realtime call is under way. Call realtime.start() first.",
  );
}
