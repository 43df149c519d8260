const $ = (selector) => document.querySelector(selector);
const query = `?token=${encodeURIComponent(location.hash.slice(1))}`;
const log = $("#log");
const form = $("form");
/** Each tool call's card, by its id. */
const cards = new Map();

/** Whatever an agent says enters the page here, as text and never as HTML. */
function add(parent, tag, className, text = "") {
  return parent.appendChild(Object.assign(document.createElement(tag), { className, textContent: text }));
}

async function act(action) {
  const response = await fetch(`/actions${query}`, { method: "POST", body: JSON.stringify(action) }).catch(
    () => {},
  );
  $("#problem").textContent = response?.ok ? "" : ((await response?.text()) ?? "The server does not answer.");
  return response?.ok;
}

function cardFor({ toolUseId, toolName, toolInput, command }) {
  if (!cards.has(toolUseId)) {
    const card = add(log, "section", "call");
    const title = add(card, "div", "title");
    add(title, "b", "", toolName);
    add(title, "span", "state");
    add(card, "pre", "input", command ?? JSON.stringify(toolInput, null, 2));
    cards.set(toolUseId, setState(card, "running"));
  }
  return cards.get(toolUseId);
}

function setState(card, state) {
  card.dataset.state = state;
  card.querySelector(".state").textContent = state;
  card.querySelector(".choices")?.remove();
  return card;
}

const views = {
  snapshot({ backend, cwd, messages }) {
    log.replaceChildren();
    cards.clear();
    $("#stop").hidden = true;
    for (const message of messages) views[message.type]?.(message);
    $("#backend").textContent = backend;
    $("#folder").textContent = cwd;
    $("#problem").textContent = "";
  },
  user({ content }) {
    add(log, "p", "user", content);
    $("#stop").hidden = false;
  },
  text({ content }) {
    const last = log.lastElementChild;
    (last?.className === "agent" ? last : add(log, "p", "agent")).append(content);
  },
  tool_use: cardFor,
  request(request) {
    const { requestId } = request;
    const card = setState(cardFor(request), "waiting");
    card.dataset.request = requestId;
    const choices = add(card, "div", "choices");
    add(choices, "span", "", request.reason ?? "May the agent do this?");
    add(choices, "button", "", "Deny").onclick = () => act({ type: "answer", requestId, decision: "deny" });
    add(choices, "button", "primary", "Approve").onclick = () =>
      act({ type: "answer", requestId, decision: "allow" });
  },
  answer({ requestId }) {
    const card = log.querySelector(`[data-state="waiting"][data-request="${CSS.escape(requestId)}"]`);
    if (card) setState(card, "running");
  },
  tool_result(result) {
    const card = setState(cardFor(result), result.isError ? "failed" : "done");
    if (result.content.trim()) add(card, "pre", "output", result.content.trimEnd());
  },
  error({ content, willRetry }) {
    add(log, "p", "notice", `${willRetry ? "Retrying: " : ""}${content}`);
  },
  handoff({ from, to, reason }) {
    add(log, "p", "handoff", `${from} → ${to} · ${reason.replaceAll("_", " ")}`);
    $("#backend").textContent = to;
  },
  result({ status, backend, durationMs, error }) {
    if (error) add(log, "p", "notice", error.message);
    add(log, "p", "result", `${status} · ${backend} · ${(durationMs / 1000).toFixed(1)} s`);
    $("#stop").hidden = true;
  },
};

const events = new EventSource(`/events${query}`);
events.onmessage = ({ data }) => {
  const message = JSON.parse(data);
  views[message.type]?.(message);
};
events.onerror = () => {
  const refused = events.readyState === EventSource.CLOSED;
  $("#problem").textContent = refused ? "Open the address that the server printed." : "Reconnecting…";
};
// A new token changes only the fragment, which loads nothing by itself.
window.onhashchange = () => location.reload();

form.onsubmit = async (event) => {
  event.preventDefault();
  const text = form.prompt.value;
  if (!text.trim()) return;
  form.reset();
  if (!(await act({ type: "prompt", text }))) form.prompt.value ||= text;
};
form.prompt.onkeydown = (event) => {
  if (event.key !== "Enter" || event.shiftKey || event.isComposing) return;
  event.preventDefault();
  form.requestSubmit();
};
$("#stop").onclick = () => act({ type: "stop" });
form.prompt.focus();
