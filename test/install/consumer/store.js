import { openStore } from "@agentyard/store";

try {
  const store = await openStore({ url: ":memory:" });
  console.log(JSON.stringify({ sessions: await store.sessions.list() }));
  await store.close();
} catch ({ code, message }) {
  console.log(JSON.stringify({ code, message }));
}
