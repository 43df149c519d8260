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
const MAX_READ_CHARS = 8192;

type Rules = [ErrorCategory, RegExp][];

/** Matched against a code in lower case with no separators. */
const CODES: Rules = [
  ["context_exceeded", /context(?:length|window)|prompttoolong|requesttoolarge/],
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

const CONTEXT =
  /(?:prompt|input|conversation) (?:is )?too (?:long|large)|context[ _-](?:window|length|limit|size)|maximum context|(?:input|prompt) token count.{0,40}exceeds|too many (?:input )?tokens(?! per|, please wait)/i;
const EXHAUSTED =
  /(?:usage|weekly|monthly|daily|session|spend(?:ing)?|plan|\d+[- ]hour) (?:usage )?(?:limit|quota|cap)|(?:hit|reached) your (?:\w+ )?(?<!rate )limit|credit balance|(?:out of|insufficient|no(?: more| remaining)?|run out of) (?:\w+ )?(?:credits?|quota|funds|balance|usage)|quota.{0,30}(?:exceeded|exhausted|reached|will reset)|(?:exceeded|exhausted).{0,30}(?:quota|allowance)|(?:requests|tokens) per day|payment required|premium requests?/i;
const BRIEF = /not your (?:\w+ )?(?:limit|quota)|per[ _-]?min(?:ute)?|\b[TR]PM\b|\(e\.g\. check quota\)/i;
const TEXTS: Rules = [
  [
    "auth_expired",
    /unauthori[sz]ed|unauthenticated|authentication (?:failed|required|error)|not (?:logged|signed) in|not authenticated|(?:log|sign) ?in again|run \/login|(?:invalid|incorrect|missing|expired) (?:x-)?(?:api[ _-]?key|credentials?|(?:bearer|access|auth) token)|(?:token|api[ _-]?key|credentials?|login).{0,24}(?:expired|revoked|invalid|not valid|missing|could not be refreshed)/i,
  ],
  [
    "rate_limit",
    /rate[ _-]?limit|too many (?:requests|tokens)|throttl|being limited|resource.{0,12}exhausted/i,
  ],
  [
    "server_error",
    /overloaded|(?:at|over|no) capacity|high (?:demand|load)|server (?:had an )?error|internal error|(?:service|temporarily) unavailable|bad gateway|gateway time-?out|connection (?:error|refused|reset|failed|closed)|stream (?:disconnected|closed)|fetch failed|socket hang up|(?:unable to|cannot) connect|request timed out|\bE(?:CONNRESET|CONNREFUSED|TIMEDOUT|NOTFOUND|AI_AGAIN)\b/i,
  ],
];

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
    /(?:^|\b(?:status(?: ?code)?|error|http(?:\/[\d.]+)?|code|returned|responded with)\W{1,4})([45]\d\d)\b(?![.,]\d)/i.exec(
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
  const head = String(text).slice(0, MAX_READ_CHARS);
  const now = new Date(facts.now ?? Date.now()).getTime();
  const spent = EXHAUSTED.test(head) && !BRIEF.test(head);
  const stated = byCode(facts.code, head);
  let category =
    stated ??
    byStatus(facts.status ?? statusIn(head)) ??
    (CONTEXT.test(head) ? "context_exceeded" : spent ? "subscription_exhausted" : match(TEXTS, head)) ??
    (EXHAUSTED.test(head) ? "rate_limit" : "unknown");
  if (category === "context_exceeded" || category === "auth_expired") return { category };

  // Providers send 429 for both kinds of limit, so the length of the wait and the wording tell them apart.
  const written = retryDelayIn(head, now);
  const retryAfterMs =
    written !== undefined && written >= EXHAUSTED_FROM_MS ? written : (facts.retryAfterMs ?? written);
  if (category === "rate_limit" && spent) category = "subscription_exhausted";
  const brief = written !== undefined && written < BRIEF_UNDER_MS;
  if (category === "subscription_exhausted" && stated !== category && brief) category = "rate_limit";
  if (retryAfterMs === undefined) return { category };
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
