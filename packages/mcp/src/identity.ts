/** How this package names itself to the other side, unless the app gives a name. */
export const IDENTITY = { name: "agentyard", version: "0.1.0" };
