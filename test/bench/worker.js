// One client in a process of its own, so that neither imports nor garbage are shared.
const [client, given] = process.argv.slice(2);
const { connect } = await import(client);
const connection = await connect(JSON.parse(given));
const sessions = [];

const steps = {
  prepare: () => connection.prepare?.(),
  async open(prompt) {
    sessions.push(await connection.open());
    return steps.ask(prompt);
  },
  ask: (prompt) => sessions.at(-1).ask(prompt),
  closeLast: () => sessions.pop().close?.(),
  async stop() {
    while (sessions.length > 0) await steps.closeLast();
    await connection.close?.();
  },
};

process.on("message", async ({ step, prompt }) => {
  const started = performance.now();
  const answer = await steps[step](prompt);
  process.send(
    { answer: prompt && answer, ms: performance.now() - started },
    () => step === "stop" && process.exit(),
  );
});
