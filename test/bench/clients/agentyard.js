import { createClient } from "@agentyard/core";

export async function connect({ cli, binary, env, cwd }) {
  const factory = (await import(`@agentyard/${cli}`))[cli];
  const client = createClient({ backends: [factory({ cliPath: binary, env, inheritEnv: false })] });
  return {
    prepare: () => client.prewarm({ cwd }),
    async open() {
      const session = await client.startSession({ backend: cli, cwd });
      return { ask: async (text) => (await session.query(text)).content, close: () => session.close() };
    },
    close: () => client.close(),
  };
}
