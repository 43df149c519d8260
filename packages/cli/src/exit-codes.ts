import type { ErrorCategory, PassedOver, ResultMessage } from "@agentyard/core";

export const EXIT = {
  ok: 0,
  failed: 1,
  usage: 2,
  notInstalled: 3,
  notLoggedIn: 4,
  limited: 5,
  providerDown: 6,
  contextFull: 7,
  timedOut: 8,
  store: 9,
  interrupted: 130,
  closedPipe: 141,
} as const;

const BY_CATEGORY: Record<ErrorCategory, number | undefined> = {
  auth_expired: EXIT.notLoggedIn,
  rate_limit: EXIT.limited,
  subscription_exhausted: EXIT.limited,
  server_error: EXIT.providerDown,
  context_exceeded: EXIT.contextFull,
  unknown: undefined,
};

const BY_CODE: [RegExp, number][] = [
  [/^(invalid_|unknown_backend|unsupported|cwd_not_found|session_not_found)/, EXIT.usage],
  [/^(package_not_found|cli_not_found|cli_incompatible)/, EXIT.notInstalled],
  [/^(not_logged_in|auth_expired)/, EXIT.notLoggedIn],
  [/^(rate_limit|subscription_exhausted)/, EXIT.limited],
  [/^\w+_timeout/, EXIT.timedOut],
  [/^store_/, EXIT.store],
];

function byCode(code: unknown): number | undefined {
  return typeof code === "string" ? BY_CODE.find(([pattern]) => pattern.test(code))?.[1] : undefined;
}

export function exitCodeOfResult({ status, error }: ResultMessage): number {
  if (status === "completed") return EXIT.ok;
  if (status === "interrupted") return EXIT.interrupted;
  return byCode(error?.code) ?? BY_CATEGORY[error?.category ?? "unknown"] ?? EXIT.failed;
}

export function exitCodeOfError(error: unknown): number {
  const { code, passedOver } = Object(error) as { code?: unknown; passedOver?: PassedOver[] };
  if (code !== "no_backend_available") return byCode(code) ?? EXIT.failed;
  if (!passedOver) return EXIT.notInstalled;
  // Each reason starts with a code. The backend that is nearest to working decides.
  const codes = passedOver.map(({ reason }) => byCode(reason) ?? EXIT.failed);
  const nearestFirst = [EXIT.limited, EXIT.timedOut, EXIT.failed, EXIT.notLoggedIn, EXIT.notInstalled];
  return nearestFirst.find((each) => codes.includes(each)) ?? EXIT.failed;
}
