import type { ScriptedModel } from "@agentyard/testing";

const IMAGE = "aW1hZ2U=";
const IMAGE_URL = `data:image/png;base64,${IMAGE}`;
const TOOL = "mcp__x__add";

/** The same conversation in each API: a prompt with an image, a tool call and its result. */
export const apis = {
  anthropic: (prompt: string, stream: boolean) => ({
    path: "/v1/messages?beta=true",
    body: {
      model: "m",
      stream,
      system: [{ type: "text", text: "rules" }],
      tools: [{ name: TOOL }],
      messages: [
        {
          role: "user",
          content: [
            { type: "text", text: prompt },
            { type: "image", source: { type: "base64", media_type: "image/png", data: IMAGE } },
          ],
        },
        { role: "assistant", content: [{ type: "tool_use", id: "c1", name: TOOL, input: { a: 1 } }] },
        { role: "user", content: [{ type: "tool_result", tool_use_id: "c1", content: "two" }] },
      ],
    },
  }),
  responses: (prompt: string, stream: boolean) => ({
    path: "/v1/responses",
    body: {
      model: "m",
      stream,
      instructions: "rules",
      tools: [{ type: "function", name: TOOL }],
      input: [
        {
          role: "user",
          content: [
            { type: "input_text", text: prompt },
            { type: "input_image", image_url: IMAGE_URL },
          ],
        },
        { type: "function_call", call_id: "c1", name: TOOL, arguments: '{"a":1}' },
        { type: "function_call_output", call_id: "c1", output: "two" },
      ],
    },
  }),
  chat: (prompt: string, stream: boolean) => ({
    path: "/v1/chat/completions",
    body: {
      model: "m",
      stream,
      tools: [{ type: "function", function: { name: TOOL } }],
      messages: [
        { role: "system", content: "rules" },
        {
          role: "user",
          content: [
            { type: "text", text: prompt },
            { type: "image_url", image_url: { url: IMAGE_URL } },
          ],
        },
        { role: "assistant", tool_calls: [{ id: "c1", function: { name: TOOL, arguments: '{"a":1}' } }] },
        { role: "tool", tool_call_id: "c1", content: "two" },
      ],
    },
  }),
  gemini: (prompt: string, stream: boolean) => ({
    path: `/v1beta/models/m:${stream ? "streamGenerateContent?alt=sse" : "generateContent"}`,
    body: {
      systemInstruction: { parts: [{ text: "rules" }] },
      tools: [{ functionDeclarations: [{ name: TOOL }] }],
      contents: [
        { role: "user", parts: [{ text: prompt }, { inlineData: { mimeType: "image/png", data: IMAGE } }] },
        { role: "model", parts: [{ functionCall: { id: "c1", name: TOOL, args: { a: 1 } } }] },
        {
          role: "user",
          parts: [{ functionResponse: { id: "c1", name: TOOL, response: { output: "two" } } }],
        },
      ],
    },
  }),
};

export function post(
  model: ScriptedModel,
  { path, body }: { path: string; body: unknown },
  signal?: AbortSignal,
) {
  return fetch(model.url + path, { method: "POST", body: JSON.stringify(body), signal });
}
