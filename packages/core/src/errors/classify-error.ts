import type { ErrorCategory, ErrorMessage, Failure } from "../messages.js";
import { retryDelayIn } from "./retry-delay.js";

export interface ErrorFacts {
  /** The time against which a reset time is read. Default: now. */
  now?: number | Date | string;
  /** The provider's or the CLI's own error type or code, such as `insufficient_quota`. */
  code?: string;
  /** The HTTP status. */
  status?: number;
  /** A delay given as a field or header. It wins over one in the text. */
  retryAfterMs?: number;
}

export interface Classification {
  category: ErrorCategory;
  retryAfterMs?: number;
}

/** A wait this long is a spent allowance, whatever the provider calls it. */
const EXHAUSTED_FROM_MS = 60 * 60 * 1000;
/** A limit that lifts this soon is a rate limit, even if it is called a quota. */
const BRIEF_UNDER_MS = 5 * 60 * 1000;
/** Unless it names an allowance, whose last minutes these may be. */
const NAMED_ALLOWANCE = /(?:usage|session|weekly|monthly|daily|plan|hour) limit/i;
const MAX_READ_CHARS = 8192;
/** `rate-limit.ts` says nothing about a limit. */
const FILE_NAME = /(?<![\w-])[\w-]+\.(?:[cm]?[jt]sx?|py|rs|go|rb|java|json|ya?ml|toml|md|txt)\b/g;

type Rules = [ErrorCategory, RegExp][];

/** Matched against a code in lower case with no separators. */
const CODES: Rules = [
  ["context_exceeded", /context(?:length|window|overflow)|prompttoolong|requesttoolarge|maxprompttokens/],
  [
    "subscription_exhausted",
    /insufficientquota|quotaexceeded|usagelimit|billing|paymentrequired|usagenotincluded/,
  ],
  [
    "auth_expired",
    /authentication|unauthenticated|unauthorized|invalidapikey|apikeyinvalid|tokenexpired|invalidgrant/,
  ],
  ["rate_limit", /ratelimit|resourceexhausted|toomanyrequests/],
  ["server_error", /overloaded|servererror|^apierror$|^internal|^unavailable$|serviceunavailable/],
];

function anyOf(...patterns: RegExp[]): RegExp {
  return new RegExp(patterns.map(({ source }) => source).join("|"), "i");
}

const CONTEXT = anyOf(
  /(?:prompt|input|conversation|messages?|history|context) (?:is |are |was |has grown )?too (?:long|large|big)/,
  /context[ _-](?:window|length|limit|size|overflow)|context (?:is )?(?:full|exceeded)/,
  /max(?:imum)? (?:context|(?:prompt|input) (?:length|size|tokens))|exceed\w* (?:the )?(?:model's )?context/,
  /(?:input|prompt) (?:token count|tokens?|length).{0,40}exceed|reduce the length of (?:the|your) (?:messages|prompt)/,
  /too many (?:input )?tokens(?! per|, please wait)|model(?:'s)? token limit|tokens > \d+ max/,
);
const EXHAUSTED = anyOf(
  /(?:usage|weekly|monthly|daily|session|spend(?:ing)?|plan|billing|credit|\d+[- ]?(?:h|hour|day)) (?:usage |hard |token |request )?(?:limit|quota|cap|allowance)/,
  /(?:hit|reached|used up) your (?:\w+ )?(?<!rate )(?:limit|quota)|credit balance|payment required|premium requests?/,
  /(?:out of|insufficient|no(?: more| remaining)?|not enough|requires more|used all) (?:\w+ ){0,2}(?:credits?|quota|funds|balance|usage)\b/,
  /(?<!disk )quota.{0,30}(?:exceeded|exhausted|reached|used up|will reset)|(?:exceeded|exhausted).{0,30}(?<!disk )(?:quota|allowance)/,
  /(?:credits?|balance) (?:\w+ ){0,2}(?:exhausted|depleted|used up|run out|too low)|per[ -]?day|\b[TR]PD\b/,
  /(?:weekly|monthly|daily) rate limit|(?:subscription|trial) (?:has |is )?(?:expired|ended|inactive)|key limit exceeded/,
);
const BRIEF = anyOf(
  /(?:not|n't|unrelated to) (?:related to )?(?:your|an?|the) (?:\w+ ){0,2}(?:limit|quota)/,
  /per[ _-]?(?:min(?:ute)?|second)|\b[TR]PM\b|\(e\.g\. check quota\)/,
);
const RATE =
  /rate[ _-]?limit|too many (?:concurrent )?(?:requests|tokens)|throttl|being limited|resource.{0,12}exhausted|slow down|too (?:quickly|fast)|concurrency limit|\b[TR]PM\b/i;
const AUTH = anyOf(
  /unauthori[sz]ed|unauthenticated|(?:authentication|login|sign-in) (?:is )?(?:failed|required|error)|failed to authenticate/,
  /not (?:logged|signed) in|not authenticated|(?:log|sign) ?in again|please (?:log ?in|sign in|re-?authenticate)|run (?:the )?\/?login|an auth method/,
  /\b(?:invalid|incorrect|missing|expired|revoked|bad|no) (?:x-)?(?:api[ _-]?key|credentials?|(?:bearer|access|auth|oauth|refresh) token)/,
  // Not a parser's "Unexpected token", nor a count of "tokens".
  /(?:(?<!unexpected )token\b(?! count)|api[ _-]?key|credentials?|login).{0,24}(?:expired|revoked|invalid|not valid|missing|not set|is required|could not be refreshed|already used)/,
);
const SERVER = anyOf(
  /overloaded|(?:at|over|no|out of) capacity|capacity.{0,30}exhausted|exhausted.{0,12}capacity|(?:high|heavy) (?:demand|load|traffic)/,
  /server (?:had an )?error|internal error|servers? (?:is |are )?(?:too )?busy|(?:service|temporarily|currently) (?:is )?unavailable/,
  /bad gateway|gateway time-?out|upstream (?:connect |request )?(?:error|timeout)|deadline[ _]exceeded|(?:request|connection|operation) timed out/,
  /connection (?:error|refused|reset|failed|closed|lost)|network error|stream (?:disconnected|closed)|fetch failed|socket hang up/,
  /(?:unable to|cannot) connect|error sending request|\bE(?:CONNRESET|CONNREFUSED|TIMEDOUT|NOTFOUND|AI_AGAIN)\b/,
);
const TEXTS: Rules = [
  ["auth_expired", AUTH],
  ["rate_limit", RATE],
  ["server_error", SERVER],
];
/** Without one of these, a date or a span in an unknown error is no wait. */
const ASKS_TO_WAIT = /limit|quota|usage|try again|retry|resets?\b|wait\b|come back/i;

function match(rules: Rules, text: string): ErrorCategory | undefined {
  return rules.find(([, pattern]) => pattern.test(text))?.[0];
}

function byCode(given: string | undefined, text: string): ErrorCategory | undefined {
  const inText = [
    ...text.matchAll(/"(?:type|code|status|reason)\\?"\s*:\s*\\?"(\w+)|\b([a-z]+(?:_[a-z]+)+)\b(?![./]\w)/gi),
  ];
  const codes = [given ?? "", ...inText.map((found) => found[1] ?? found[2] ?? "")].map((code) =>
    code.toLowerCase().replace(/[^a-z]/g, ""),
  );
  return CODES.find(([, pattern]) => codes.some((code) => pattern.test(code)))?.[0];
}

/** A number is a status only at the start or after a word that says so: "line 429" is not one. */
function statusIn(text: string): number | undefined {
  const found =
    /(?:^|\b(?:status(?: ?code)?|[a-z]{0,24}error|http(?:\/[\d.]+)?|code|returned|(?:responded|failed) with)\W{1,4}|(?:^|\s)[[(](?=\d{3}[ )\]]))([45]\d\d)\b(?![.,]\d)/i.exec(
      text,
    );
  return found ? Number(found[1]) : undefined;
}

function byStatus(status: number | undefined): ErrorCategory | undefined {
  if (status === 401 || status === 403) return "auth_expired";
  if (status === 402) return "subscription_exhausted";
  if (status === 413) return "context_exceeded";
  if (status === 429) return "rate_limit";
  return status !== undefined && (status >= 500 || status === 408) ? "server_error" : undefined;
}

/**
 * Says what kind of failure `text` describes: by its code, else its status, else its wording.
 * Give it only what is known to be an error, since an answer may talk about limits too.
 */
export function classifyError(text: string, facts: ErrorFacts = {}): Classification {
  const head = String(text).slice(0, MAX_READ_CHARS).replace(FILE_NAME, "file");
  const now = new Date(facts.now ?? Date.now()).getTime();
  const spent = EXHAUSTED.test(head) && !BRIEF.test(head);
  const stated = byCode(facts.code, head);
  const status = facts.status ?? statusIn(head);
  const worded =
    CONTEXT.test(head) && !BRIEF.test(head)
      ? "context_exceeded"
      : spent
        ? "subscription_exhausted"
        : match(TEXTS, head);
  // Some providers send 403 for a limit, which logging in again would not lift.
  const limited = status === 403 && (worded === "subscription_exhausted" || worded === "rate_limit");
  let category =
    stated ??
    (limited ? worded : byStatus(status)) ??
    worded ??
    (EXHAUSTED.test(head) ? "rate_limit" : "unknown");
  if (category === "context_exceeded" || category === "auth_expired") return { category };
  if (category === "unknown" && facts.retryAfterMs === undefined && !ASKS_TO_WAIT.test(head))
    return { category };

  // Providers send 429 for both kinds of limit, so the length of the wait and the wording tell them apart.
  const written = retryDelayIn(head, now);
  const retryAfterMs =
    written !== undefined && written >= EXHAUSTED_FROM_MS ? written : (facts.retryAfterMs ?? written);
  if (category === "rate_limit" && spent) category = "subscription_exhausted";
  const brief = written !== undefined && written < BRIEF_UNDER_MS && !NAMED_ALLOWANCE.test(head);
  if (category === "subscription_exhausted" && stated !== category && brief) category = "rate_limit";
  if (retryAfterMs === undefined) return { category };
  if (category === "unknown" && /\blimit/i.test(head)) category = "rate_limit";
  return { category: retryAfterMs >= EXHAUSTED_FROM_MS ? "subscription_exhausted" : category, retryAfterMs };
}

/** A failed turn's `error`. */
export function failureOf(message: string, facts?: ErrorFacts): Failure {
  return { message, ...classifyError(message, facts) };
}

/** The message for a CLI's notice that it will try again. */
export function retryNotice(content: string, facts?: ErrorFacts): ErrorMessage {
  return { type: "error", content, ...classifyError(content, facts), willRetry: true };
}
