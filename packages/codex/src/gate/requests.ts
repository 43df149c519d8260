import {
  asArray,
  asRecord,
  asRecords,
  asString,
  defined,
  type EngineLink,
  type Question,
  RpcError,
} from "@agentyard/core/backend";
import { text, type Wire } from "../wire.js";
import type { Gate } from "./gate.js";

async function askUser(params: Wire, engine: EngineLink): Promise<Wire> {
  const asked = asRecords(params.questions);
  const reply = await engine.ask(
    asked.map(({ question, header, options }) =>
      defined({
        question: text(question),
        header: asString(header),
        options: asRecords(options).map((option) =>
          defined({ label: text(option.label), description: asString(option.description) }),
        ),
      }),
    ),
  );
  const answerTo = (index: number): string[] =>
    "declined" in reply ? [`No answer: ${reply.declined}`] : (reply.answers[index] ?? []);
  return {
    answers: Object.fromEntries(asked.map(({ id }, index) => [text(id), { answers: answerTo(index) }])),
  };
}

function fieldQuestion(message: string, name: string, field: Wire): Question {
  const listed = field.type === "array" ? asRecord(field.items) : field;
  const titled = asRecords(listed.oneOf ?? listed.anyOf).map((choice) => choice.const);
  const labels =
    field.type === "boolean" ? ["true", "false"] : [...asArray(listed.enum), ...titled].map(text);
  return {
    question: `${message}\n${text(field.description ?? field.title) || name}`,
    header: name,
    options: labels.map((label) => ({ label })),
    multiSelect: field.type === "array",
  };
}

function fieldValue({ type }: Wire, answer: string[] = []): unknown {
  if (type === "array") return answer;
  if (type === "boolean") return answer[0] === "true";
  return type === "number" || type === "integer" ? Number(answer[0]) : answer[0];
}

/** An MCP server's form, put to the person as questions. */
async function fillForm(params: Wire, engine: EngineLink): Promise<Wire> {
  const message = text(params.message);
  const fields = Object.entries(asRecord(asRecord(params.requestedSchema).properties));
  const questions = fields.map(([name, field]) => fieldQuestion(message, name, asRecord(field)));
  const confirm = { question: message, options: [{ label: "Accept" }, { label: "Decline" }] };
  const reply = await engine.ask(fields.length > 0 ? questions : [confirm]);
  if ("declined" in reply || (fields.length === 0 && reply.answers[0]?.[0] !== "Accept"))
    return { action: "decline" };
  const values = fields.map(([name, field], index) => [
    name,
    fieldValue(asRecord(field), reply.answers[index]),
  ]);
  return { action: "accept", content: Object.fromEntries(values) };
}

async function elicit(params: Wire, gate: Gate, engine: EngineLink): Promise<Wire> {
  if (asRecord(params._meta).codex_approval_kind === "mcp_tool_call") {
    return gate.awaitsMcp(text(params.threadId)) ? { action: "accept", content: {} } : { action: "decline" };
  }
  if (params.mode === "form") return fillForm(params, engine);
  engine.emit({ type: "raw", event: { method: "mcpServer/elicitation/request", params } });
  return { action: "decline" };
}

/** Answers one of Codex's requests, or throws for one that it does not know. */
export async function answerRequest(
  method: string,
  params: Wire,
  gate: Gate,
  engine: EngineLink,
): Promise<Wire> {
  switch (method) {
    case "item/commandExecution/requestApproval":
      return { decision: (await gate.approveCommand(params)) ? "accept" : "decline" };
    case "item/fileChange/requestApproval":
      return { decision: (await gate.approvePatch(params)) ? "accept" : "decline" };
    case "item/permissions/requestApproval":
      // Only the app's `sandbox` option widens the sandbox.
      return { permissions: {}, scope: "turn" };
    case "item/tool/requestUserInput":
      return askUser(params, engine);
    case "mcpServer/elicitation/request":
      return elicit(params, gate, engine);
    default:
      throw RpcError.methodNotFound(method);
  }
}
